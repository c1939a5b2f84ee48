package modbus

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"sync"
	"syscall"

	"go.bug.st/serial"
)

// openPorts holds the ports that this process has open, by their real paths. The system's own
// exclusive lock does not stop root from opening a port twice.
var openPorts sync.Map

var parities = map[Parity]serial.Parity{
	NoParity: serial.NoParity, EvenParity: serial.EvenParity, OddParity: serial.OddParity,
	MarkParity: serial.MarkParity, SpaceParity: serial.SpaceParity,
}

// OpenSerial opens a serial port for [Server.ServeStream]; a Client opens its own. Zero arguments
// mean 9600 baud and 8N1. Closing the port ends a Read or Write that is waiting.
func OpenSerial(path string, baud int, format Format) (io.ReadWriteCloser, error) {
	line := Config{Serial: path, Baud: baud, Format: format}.withDefaults()
	mode := &serial.Mode{BaudRate: line.Baud, DataBits: line.Format.DataBits, Parity: parities[line.Format.Parity], StopBits: serial.OneStopBit}
	if line.Format.StopBits == 2 {
		mode.StopBits = serial.TwoStopBits
	}

	realPath, err := filepath.EvalSymlinks(path)
	if err != nil {
		realPath = path // COM3 is no file, and a missing file is reported below
	}
	if holder, taken := openPorts.LoadOrStore(realPath, path); taken {
		return nil, fmt.Errorf("%w: %w",
			newError("cause.serial_port_already_open", "serial port {port} is already open as {other}", "port", path, "other", holder),
			newError("cause.put_all_devices_on_one", "put all its devices on one bus"))
	}

	port, err := openPort(path, mode)
	if err != nil {
		openPorts.Delete(realPath)
		return nil, openError(path, err)
	}

	return &serialPort{ReadWriter: port, close: sync.OnceValue(func() error {
		defer openPorts.Delete(realPath)
		return port.Close()
	})}, nil
}

type serialPort struct {
	io.ReadWriter
	close func() error
}

func (p *serialPort) Close() error { return p.close() }

// openError names the port once, and adds what to do about it.
func openError(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if coded, ok := errors.AsType[codedError](err); ok {
		err = libraryError{coded}
	}

	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = newError("cause.adapter_plugged_in", "{what} (is the adapter plugged in?)", "what", err)
	case errors.Is(err, fs.ErrPermission):
		err = newError("cause.port_group", "{what} (add this user to the port's group, usually dialout)", "what", err)
	case errors.Is(err, syscall.EBUSY):
		err = newError("cause.port_in_use", "{what} (close the other program that has it open)", "what", err)
	}
	return fmt.Errorf("%w: %w", newError("cause.serial_port", "serial port {port}", "port", path), err)
}

// codedError is the serial library's PortError, which has a code but no Unwrap. On Windows, every
// failure to open a port comes as one.
type codedError interface {
	error
	Code() serial.PortErrorCode
}

var systemErrors = map[serial.PortErrorCode]error{
	serial.PortNotFound:     fs.ErrNotExist,
	serial.PermissionDenied: fs.ErrPermission,
	serial.PortBusy:         syscall.EBUSY,
}

// libraryError makes errors.Is find the system's error that a code stands for.
type libraryError struct{ codedError }

func (e libraryError) Is(target error) bool { return errors.Is(systemErrors[e.Code()], target) }

func (e libraryError) Unwrap() error { return e.codedError }

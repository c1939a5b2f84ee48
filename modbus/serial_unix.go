//go:build unix

package modbus

import (
	"errors"
	"io"
	"os"
	"syscall"

	"go.bug.st/serial"
)

// unixPort lets the serial library set up and lock the port, and moves the bytes through a
// descriptor of its own that the Go runtime polls. The library's Read panics on a descriptor of
// 1024 or more, its Close does not end a blocked Write, and its Write after Close goes to whatever
// has the descriptor by then. An os.File has none of these faults.
type unixPort struct {
	*os.File
	settings serial.Port
}

func openPort(path string, mode *serial.Mode) (io.ReadWriteCloser, error) {
	// Open our own descriptor first, because the serial library locks the port against later opens.
	file, err := os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}

	settings, err := serial.Open(path, mode)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}

	port := &unixPort{File: file, settings: settings}
	if err := settings.ResetInputBuffer(); err != nil {
		return nil, errors.Join(err, port.Close())
	}
	return port, nil
}

func (p *unixPort) Close() error {
	// Discard unsent bytes, or Close could wait half a minute for a stalled adapter. The error is ignored,
	// because the call fails if the adapter has been unplugged.
	_ = p.settings.ResetOutputBuffer()
	return errors.Join(p.File.Close(), p.settings.Close())
}

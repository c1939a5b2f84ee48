package modbus

import (
	"errors"
	"io"
	"os"
	"sync/atomic"

	"go.bug.st/serial"
)

// windowsPort keeps a Write after Close from reaching whatever has the handle by then.
type windowsPort struct {
	serial.Port
	closed atomic.Bool
}

func openPort(path string, mode *serial.Mode) (io.ReadWriteCloser, error) {
	port, err := serial.Open(path, mode)
	if err != nil {
		return nil, err
	}
	if err := port.ResetInputBuffer(); err != nil {
		return nil, errors.Join(err, port.Close())
	}
	return &windowsPort{Port: port}, nil
}

func (p *windowsPort) Read(data []byte) (int, error) {
	for !p.closed.Load() {
		// The library reports a timeout as no bytes and no error.
		if n, err := p.Port.Read(data); n > 0 || err != nil {
			return n, err
		}
	}
	return 0, os.ErrClosed
}

func (p *windowsPort) Write(data []byte) (int, error) {
	if p.closed.Load() {
		return 0, os.ErrClosed
	}
	return p.Port.Write(data)
}

func (p *windowsPort) Close() error {
	p.closed.Store(true)
	return p.Port.Close()
}

package wire

import (
	"errors"
	"io"
)

func newTerminal() (io.ReadWriteCloser, string, error) {
	return nil, "", errors.New("there are none on Windows: listen on a TCP address")
}

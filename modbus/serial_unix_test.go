//go:build unix

package modbus_test

import (
	"os"
	"testing"

	"github.com/creack/pty"

	"github.com/coilwatch/coilwatch/modbus"
)

// The serial library's own port neither ends a blocked Write on Close nor rejects a later one.
func TestCloseEndsABlockedWriteAndBarsLaterOnes(t *testing.T) {
	far, near, err := pty.Open()
	must(t, err)
	defer far.Close()
	defer near.Close()
	port, err := modbus.OpenSerial(near.Name(), 0, modbus.Format{})
	must(t, err)

	written := make(chan error)
	go func() { written <- second(port.Write(make([]byte, 8<<20))) }() // far more than a terminal holds
	must(t, second(far.Read(make([]byte, 1))))
	must(t, port.Close())
	wantError(t, <-written, os.ErrClosed)
	wantError(t, second(port.Write([]byte{1})), os.ErrClosed)
}

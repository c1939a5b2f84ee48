package modbus

import (
	"errors"
	"io/fs"
	"syscall"
	"testing"

	"go.bug.st/serial"
)

// fakePortError stands in for the library's PortError, whose code cannot be set from outside.
type fakePortError serial.PortErrorCode

func (e fakePortError) Error() string              { return "refused" }
func (e fakePortError) Code() serial.PortErrorCode { return serial.PortErrorCode(e) }

func TestAPortThatWillNotOpenGetsAdviceOnEverySystem(t *testing.T) {
	cases := map[string]struct {
		cause, is error
		want      string
	}{
		"missing on Windows": {fakePortError(serial.PortNotFound), fs.ErrNotExist, "refused (is the adapter plugged in?)"},
		"busy on Windows":    {&serial.PortError{}, syscall.EBUSY, "Serial port busy (close the other program that has it open)"},
		"denied":             {fakePortError(serial.PermissionDenied), fs.ErrPermission, "refused (add this user to the port's group, usually dialout)"},
		"no advice":          {fakePortError(serial.InvalidSpeed), fakePortError(serial.InvalidSpeed), "refused"},
		"missing on Unix":    {&fs.PathError{Path: "COM3", Err: fs.ErrNotExist}, fs.ErrNotExist, "file does not exist (is the adapter plugged in?)"},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			err := openError("COM3", c.cause)
			if err.Error() != "serial port COM3: "+c.want || !errors.Is(err, c.is) {
				t.Errorf("got %q, want %q and %v as its cause", err, c.want, c.is)
			}
		})
	}
}

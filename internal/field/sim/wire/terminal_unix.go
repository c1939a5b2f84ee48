//go:build unix

package wire

import (
	"errors"
	"io"
	"os"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// terminal is the server's end of a pseudo-terminal.
type terminal struct {
	*os.File
	// clientEnd is held open, or reads would fail whenever no client has it open.
	clientEnd *os.File
}

func newTerminal() (io.ReadWriteCloser, string, error) {
	blocking, clientEnd, err := pty.Open()
	if err != nil {
		return nil, "", err
	}
	defer blocking.Close()
	// Only a file that is non-blocking from the start lets Close end a Read.
	descriptor, err := unix.FcntlInt(blocking.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, "", errors.Join(err, clientEnd.Close())
	}

	_, rawErr := term.MakeRaw(int(clientEnd.Fd()))
	err = errors.Join(rawErr, unix.SetNonblock(descriptor, true))
	t := &terminal{File: os.NewFile(uintptr(descriptor), blocking.Name()), clientEnd: clientEnd}
	if err != nil {
		return nil, "", errors.Join(err, t.Close())
	}
	return t, clientEnd.Name(), nil
}

// Read also clears the client's exclusive lock on the terminal. The server keeps the terminal open, so the
// lock of a killed client would otherwise never be released.
func (t *terminal) Read(dst []byte) (int, error) {
	n, err := t.File.Read(dst)
	if raw, rawErr := t.clientEnd.SyscallConn(); rawErr == nil {
		// If clearing the lock fails, the next client is told that the port is busy.
		_ = raw.Control(func(fd uintptr) { _ = unix.IoctlSetInt(int(fd), unix.TIOCNXCL, 0) })
	}
	return n, err
}

func (t *terminal) Close() error { return errors.Join(t.File.Close(), t.clientEnd.Close()) }

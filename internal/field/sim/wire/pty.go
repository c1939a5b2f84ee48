package wire

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// OpenPTY serves the Line on a pseudo-terminal, and returns the path that a client opens as its
// serial port. That is a symbolic link: at the given path, or in a temporary folder if it is empty.
// Like a USB adapter's name, it vanishes while the Line is unplugged.
func (l *Line) OpenPTY(path string) (string, error) {
	cleanUp := func() {}
	if path == "" {
		folder, err := os.MkdirTemp("", "coilwatch-")
		if err != nil {
			return "", fmt.Errorf("make a folder for the pseudo-terminal's link: %w", err)
		}
		path = filepath.Join(folder, "tty")
		cleanUp = func() { _ = os.Remove(folder) } // an empty temporary folder does no harm
	}

	closed, err := l.plugPTY(path)
	if err != nil {
		cleanUp()
		return "", err
	}

	l.workers.Go(func() {
		defer cleanUp()
		for {
			if closed != nil {
				<-closed
				_ = os.Remove(path) // a link that stays is replaced next time
			}
			if !timespec.Sleep(l.ctx, 10*time.Millisecond) {
				return
			}
			closed = nil
			if l.plugged() {
				closed, _ = l.plugPTY(path) // tried again on the next turn
			}
		}
	})
	return path, nil
}

func (l *Line) plugPTY(path string) (<-chan struct{}, error) {
	if info, err := os.Lstat(path); err == nil {
		if info.Mode()&fs.ModeSymlink == 0 {
			return nil, fmt.Errorf("%s exists and is not a symbolic link: choose another path for the pseudo-terminal", path)
		}
		if err := os.Remove(path); err != nil {
			return nil, fmt.Errorf("replace the old link: %w", err)
		}
	}

	terminal, name, err := newTerminal()
	if err != nil {
		return nil, fmt.Errorf("open a pseudo-terminal: %w", err)
	}
	if err := os.Symlink(name, path); err != nil {
		return nil, errors.Join(fmt.Errorf("link to the pseudo-terminal: %w", err), terminal.Close())
	}

	closed, err := l.attach(terminal)
	if err != nil {
		return nil, errors.Join(err, os.Remove(path))
	}
	return closed, nil
}

//go:build linux

package main

import (
	"encoding/binary"
	"os"
	"slices"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"github.com/coilwatch/coilwatch/modbus"
)

const (
	// character is the time to send one character (11 bits) at 9600 baud.
	character = 11 * time.Second / 9600
	// silence is the idle time that ends an RTU frame.
	silence = 7 * character / 2
)

// transaction is a request on the line, and when its reply had left.
type transaction struct {
	unit     uint8
	function modbus.Function
	address  uint16
	from, to time.Time
}

// wire is the devices' end of a serial line, on which they answer as soon as the protocol allows. It keeps
// time to the microsecond, unlike the simulator, because its own delays would count against the server.
type wire struct {
	*os.File
	request []byte
	heardAt time.Time

	mu  sync.Mutex
	log []transaction
}

func (w *wire) Read(dst []byte) (int, error) {
	n, err := w.File.Read(dst)
	if len(w.request) == 0 {
		w.heardAt = time.Now()
	}
	w.request = append(w.request, dst[:n]...)
	return n, err
}

// Write takes a whole reply, and sends it one byte at a time at the speed of the simulated line.
func (w *wire) Write(reply []byte) (int, error) {
	due := w.heardAt.Add(time.Duration(len(w.request))*character + silence)
	for i := range reply {
		for due = due.Add(character); time.Now().Before(due); {
			left := unix.NsecToTimespec(int64(time.Until(due)))
			_ = unix.Nanosleep(&left, nil) // the loop makes up for an interruption
		}
		if _, err := w.File.Write(reply[i : i+1]); err != nil {
			return i, err
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.log = append(w.log, transaction{w.request[0], modbus.Function(w.request[1]), binary.BigEndian.Uint16(w.request[2:]), w.heardAt, due})
	w.request = w.request[:0]
	return len(reply), nil
}

// since returns the transactions that ended after a time.
func (w *wire) since(t time.Time) []transaction {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(w.log), func(past transaction) bool { return !past.to.After(t) })
}

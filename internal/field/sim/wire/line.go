// Package wire is a simulated Modbus link: a server behind a line that takes time and can misbehave
// in each way that real ones do. Clients reach it in memory, over TCP or on a pseudo-terminal.
package wire

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/modbus"
)

var errUnplugged = errors.New("the simulated link is unplugged")

// Config describes a Line.
type Config struct {
	Mode    modbus.Mode
	Handler modbus.Handler

	Baud   int // paces the frames, unless it is zero
	Format modbus.Format
	Think  time.Duration // how long a device takes before it answers

	Faults []Fault
	Seed   uint64 // of every random choice
}

// Line is one bus. It owns its goroutines until Close.
type Line struct {
	config  Config
	server  modbus.Server
	faults  *schedule
	ctx     context.Context //nolint:containedctx // the life of the Line, not of a call
	stop    context.CancelFunc
	workers sync.WaitGroup

	mu        sync.Mutex
	taps      map[*tap]struct{}
	unplugged bool
	backAt    time.Time // the end of an Unplug fault
}

// NewLine returns a Line that nothing is connected to yet. The times of its faults count from now.
func NewLine(config Config) (*Line, error) {
	if _, err := modbus.ParseMode(config.Mode.String()); err != nil {
		return nil, err
	}

	l := &Line{config: config, faults: newSchedule(config.Mode, config.Seed), taps: map[*tap]struct{}{}}
	if err := l.SetFaults(config.Faults...); err != nil {
		return nil, err
	}

	l.server.Mode = config.Mode
	l.server.Handler = modbus.HandlerFunc(func(ctx context.Context, request modbus.Request) ([]byte, error) {
		return ctx.Value(tapKey{}).(*tap).handle(ctx, request)
	})
	l.ctx, l.stop = context.WithCancel(context.Background())
	return l, nil
}

// SetFaults replaces the faults. Their times count from now.
func (l *Line) SetFaults(faults ...Fault) error { return l.faults.set(faults) }

// Injected returns how many times each kind of fault has been injected.
func (l *Line) Injected() map[Kind]int { return l.faults.injected() }

// Connections returns how many clients are connected.
func (l *Line) Connections() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.taps)
}

// Unplug breaks every connection and refuses new ones until Plug.
func (l *Line) Unplug() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.unplugged = true
	l.breakAll()
}

// Plug undoes Unplug.
func (l *Line) Plug() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.unplugged = false
}

func (l *Line) unplugFor(duration time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.backAt = time.Now().Add(duration)
	l.breakAll()
}

func (l *Line) breakAll() {
	for t := range l.taps {
		t.hangUp()
	}
}

func (l *Line) plugged() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return !l.unplugged && !time.Now().Before(l.backAt)
}

// Close breaks every connection and waits for all of the Line's goroutines.
func (l *Line) Close() {
	l.mu.Lock() // so that attach adds no worker from here on
	l.stop()
	l.mu.Unlock()
	l.workers.Wait()
}

// Dial connects in memory, which works on the fake time of testing/synctest. It fits modbus.Config.Dial.
func (l *Line) Dial(context.Context) (net.Conn, error) {
	near, far := net.Pipe()
	if _, err := l.attach(far); err != nil {
		return nil, errors.Join(err, near.Close())
	}
	return near, nil
}

// Listen serves the Line on a TCP address, and returns the address that it got.
func (l *Line) Listen(address string) (net.Addr, error) {
	listener, err := new(net.ListenConfig).Listen(l.ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("serve the simulated line: %w", err)
	}

	l.workers.Go(func() {
		<-l.ctx.Done()
		_ = listener.Close() // it only ends the loop below
	})
	l.workers.Go(func() {
		for l.ctx.Err() == nil {
			if conn, err := listener.Accept(); err == nil {
				_, _ = l.attach(conn) // a refused client sees its connection close
			} else {
				timespec.Sleep(l.ctx, 50*time.Millisecond) // out of descriptors, or closing
			}
		}
	})
	return listener.Addr(), nil
}

// attach starts to serve a client's link, and returns a channel that is closed when the link ends. If the Line
// refuses the link, attach closes it and returns an error.
func (l *Line) attach(link io.ReadWriteCloser) (<-chan struct{}, error) {
	plugged := l.plugged()
	l.mu.Lock()
	defer l.mu.Unlock()
	if !plugged || l.ctx.Err() != nil {
		return nil, errors.Join(errUnplugged, link.Close())
	}

	if _, single := l.faults.standing(SingleConnection); single && l.liveTap() != nil {
		l.faults.note(SingleConnection)
		return nil, errors.Join(errors.New("the simulated gateway takes one connection"), link.Close())
	}

	t := newTap(l, link)
	l.taps[t] = struct{}{}
	done := make(chan struct{})
	l.workers.Go(func() {
		defer close(done)
		t.serve()
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.taps, t)
	})
	return done, nil
}

// connected returns the connection of one client that is connected, or nil.
func (l *Line) connected() *tap {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.liveTap()
}

// liveTap returns the tap of a connected client, or nil. The caller holds mu.
func (l *Line) liveTap() *tap {
	for t := range l.taps {
		if t.ctx.Err() == nil {
			return t
		}
	}
	return nil
}

func (l *Line) wireTime(characters int) time.Duration {
	return l.config.Format.Duration(characters, l.config.Baud)
}

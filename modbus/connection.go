package modbus

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"
)

const (
	firstRedialDelay = 100 * time.Millisecond
	maxRedialDelay   = 5 * time.Second

	// After silentTimeouts timeouts with no byte from any unit, the link may be half-open or stalled, and
	// is reopened. The number doubles each time that this does not help, so that a device which ignores
	// requests for a while after each connect is reached in the end.
	silentTimeouts    = 3
	maxSilentDoubling = 4
)

// connection is a Client's link and its state.
type connection struct {
	stream    *stream     // nil while there is none
	unwatch   func() bool // stops Close from interrupting the stream
	everUp    bool
	echo      echoState
	warmUp    warmUp
	readyAt   time.Time // the end of the pause after connecting
	busyUntil time.Time // when the line last carried a byte, either way

	listenUntil time.Time // the end of Config.ListenFirst
	// held says that the link has opened and no attempt has failed since. A redial after the peer
	// has closed an idle connection then does not wait for Config.ListenFirst again.
	held bool

	dialErr     error
	redialAt    time.Time
	redialDelay time.Duration

	silentRun     int
	futileReopens int
}

// connect opens the link if needed, and reports whether it did. During a backoff it returns the last error
// at once.
func (c *Client) connect(ctx context.Context) (fresh bool, err error) {
	if c.stream != nil {
		return false, nil
	}
	if time.Now().Before(c.redialAt) {
		return false, c.dialErr
	}

	dialing, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(c.closed, cancel)()
	link, err := c.config.open(dialing)
	if err != nil {
		if interruption := c.interruption(ctx); interruption != nil {
			return false, interruption
		}
		c.backOff(linkDown(err))
		return false, c.dialErr
	}

	c.stream = newStream(link)
	c.unwatch = context.AfterFunc(c.closed, c.stream.interrupt)
	c.busyUntil = time.Now()
	c.readyAt = c.busyUntil.Add(c.config.ConnectPause)
	if !c.held {
		c.listenUntil = c.busyUntil.Add(c.config.ListenFirst)
		c.held = true
	}

	c.warmUp.begin()
	c.silentRun = 0
	c.setEcho(echoUnknown) // it may be another adapter
	c.count(func(s *Stats) {
		s.Connected = true
		if c.everUp {
			s.Redials++
		}
	})
	c.everUp = true
	return true, nil
}

func linkDown(cause error) error {
	switch {
	case errors.Is(cause, io.EOF):
		return fmt.Errorf("%w: %w", ErrLinkDown, newError("cause.other_end_closed", "the other end closed it"))
	case errors.Is(cause, context.DeadlineExceeded):
		// Do not wrap the cause, or errors.Is would mistake it for the deadline of the caller's context.
		return fmt.Errorf("%w: %s", ErrLinkDown, cause.Error())
	default:
		return fmt.Errorf("%w: %w", ErrLinkDown, cause)
	}
}

func (c *Client) backOff(err error) {
	c.held = false // another process may have the link meanwhile
	c.redialDelay = min(max(2*c.redialDelay, firstRedialDelay), maxRedialDelay)
	c.redialAt, c.dialErr = time.Now().Add(c.redialDelay), err
}

func (c *Client) disconnect() {
	if c.stream != nil {
		c.unwatch()
		c.stream.close()
		c.stream = nil
		c.count(func(s *Stats) { s.Connected = false })
	}
}

func (c *Client) setEcho(state echoState) {
	if c.echo != state {
		c.echo = state
		c.count(func(s *Stats) { s.Echo = state == echoPresent })
	}
}

// noteSilence counts a timeout in which nothing came at all.
func (c *Client) noteSilence() {
	if c.silentRun++; c.silentRun >= silentTimeouts<<c.futileReopens {
		c.futileReopens = min(c.futileReopens+1, maxSilentDoubling)
		c.disconnect()
	}
}

// collect adds what has come to c.received, and returns the error that has ended the link, if any.
func (c *Client) collect() (err error) {
	var heardAt time.Time
	c.received, heardAt, err = c.stream.take(c.received)
	if len(c.received) > 0 {
		c.busyUntil = latest(c.busyUntil, heardAt)
		c.silentRun, c.futileReopens, c.redialDelay = 0, 0, 0
	}
	if err != nil {
		return linkDown(err)
	}
	return nil
}

// pause waits until the given time, or until bytes or an error arrive.
func (c *Client) pause(ctx context.Context, until time.Time) error {
	if c.timer == nil {
		c.timer = time.NewTimer(time.Until(until))
	} else {
		c.timer.Reset(time.Until(until))
	}
	defer c.timer.Stop()
	select {
	case <-c.timer.C:
	case <-c.stream.changed:
	case <-ctx.Done():
	case <-c.closed.Done():
	}
	return c.interruption(ctx)
}

func latest(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

func earliest(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}

package wire

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/modbus"
)

type tapKey struct{}

// tap sits between one client's connection and the server, and injects the faults. The server reads and
// writes the tap, and writes each reply whole, right after its handler returns.
type tap struct {
	line     *Line
	link     io.ReadWriteCloser
	ctx      context.Context //nolint:containedctx // the life of the connection, not of a call
	hangUp   context.CancelFunc
	openedAt time.Time
	inbox    chan []byte
	unread   []byte
	workers  sync.WaitGroup

	mu           sync.Mutex
	repliedAt    time.Time
	stalledUntil time.Time
	replying     bool // part of a reply has been sent, and the rest has not
	rival        rival

	// The next fields are used only by the server's goroutine.
	strikes     strikes
	request     modbus.Request
	heldRequest modbus.Request
	heldReply   []byte
	heldDelay   time.Duration
	lastReply   []byte
}

func newTap(line *Line, link io.ReadWriteCloser) *tap {
	t := &tap{line: line, link: link, openedAt: time.Now(), inbox: make(chan []byte, 64)}
	t.ctx, t.hangUp = context.WithCancel(line.ctx)
	return t
}

func (t *tap) serve() {
	defer t.workers.Wait()
	t.workers.Go(t.pump)
	_ = t.line.server.ServeStream(context.WithValue(t.ctx, tapKey{}, t), t) // a broken link is routine here
}

// pump carries the client's bytes to the server, which may be busy with an earlier request.
func (t *tap) pump() {
	defer t.hangUp()
	buffer := make([]byte, 1024)
	for {
		n, err := t.readUntilIdle(buffer)
		if err != nil {
			return
		}
		chunk := bytes.Clone(buffer[:n])
		stalled, ignored := t.deafness()
		if !timespec.Sleep(t.ctx, t.line.wireTime(n)) {
			return
		}
		if _, echo := t.line.faults.standing(Echo); echo && !stalled {
			t.line.faults.note(Echo)
			if _, err := t.link.Write(chunk); err != nil {
				return
			}
		}
		if stalled || ignored {
			continue
		}
		select {
		case t.inbox <- chunk:
		case <-t.ctx.Done():
			return
		}
	}
}

func (t *tap) readUntilIdle(buffer []byte) (int, error) {
	if limit, ok := t.line.faults.standing(IdleClose); ok {
		defer time.AfterFunc(limit, func() {
			t.line.faults.note(IdleClose)
			t.hangUp()
		}).Stop()
	}
	return t.link.Read(buffer)
}

// deafness reports whether bytes sent now are lost on the way (stalled), or arrive but are ignored.
func (t *tap) deafness() (stalled, ignored bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for kind, since := range map[Kind]time.Time{DeafAfterConnect: t.openedAt, NeedsGap: t.repliedAt} {
		if delay, ok := t.line.faults.standing(kind); ok && time.Since(since) < delay {
			t.line.faults.note(kind)
			ignored = true
		}
	}
	return time.Now().Before(t.stalledUntil), ignored
}

func (t *tap) Read(dst []byte) (int, error) {
	if len(t.unread) == 0 {
		select {
		case t.unread = <-t.inbox:
		case <-t.ctx.Done():
			return 0, io.EOF
		}
	}
	n := copy(dst, t.unread)
	t.unread = t.unread[n:]
	return n, nil
}

func (t *tap) Close() error {
	t.hangUp()
	return t.link.Close()
}

// handle picks the faults of a request, and applies those that stop it from reaching the device.
func (t *tap) handle(ctx context.Context, request modbus.Request) ([]byte, error) {
	t.strikes = t.line.faults.draw(request.Unit)
	t.request = request
	t.request.Data = bytes.Clone(request.Data)
	t.imitate(t.request)

	switch {
	case t.strikes.has(Unplug):
		t.line.unplugFor(t.strikes[Unplug])
		return nil, modbus.ErrNoReply
	case t.strikes.has(Stall):
		t.mu.Lock()
		defer t.mu.Unlock()
		t.stalledUntil = time.Now().Add(t.strikes[Stall])
		return nil, modbus.ErrNoReply
	case t.strikes.has(ShortException):
		return nil, modbus.DeviceFailure
	default:
		return t.line.config.Handler.Handle(ctx, request)
	}
}

// Write takes a reply from the server, and applies the faults that damage, delay or lose it.
func (t *tap) Write(frame []byte) (int, error) {
	reply := t.distort(bytes.Clone(frame))
	t.lastReply = append(t.lastReply[:0], frame...)
	held, retried := t.heldReply, sameRequest(t.request, t.heldRequest)
	t.heldReply = nil

	think := t.line.config.Think + t.strikes[Late] + t.line.faults.between(t.strikes[Slow]/2, t.strikes[Slow])
	switch {
	case t.strikes.has(HangUp):
		t.hangUp()
	case t.strikes.has(Drop):
	case held != nil && retried:
		t.transmit(t.line.config.Think, held)
		t.transmit(max(think, t.heldDelay), reply)
	case t.strikes.has(AnswerBoth):
		t.heldRequest, t.heldReply, t.heldDelay = t.request, reply, t.strikes[AnswerBoth]
	default:
		t.transmit(think, reply)
		if delay, twice := t.line.faults.standing(AnswerTwice); twice {
			t.line.faults.note(AnswerTwice)
			t.transmit(delay, reply)
		}
	}
	return len(frame), t.ctx.Err()
}

func sameRequest(a, b modbus.Request) bool {
	return a.Unit == b.Unit && a.Function == b.Function && bytes.Equal(a.Data, b.Data)
}

// transmit sends a reply after a wait, at the line's pace.
func (t *tap) transmit(wait time.Duration, reply []byte) {
	const mostPieces, serialBuffer = 4, 32
	pause, fragmented := t.strikes[Fragments]
	ctx := t.ctx
	_, passThrough := t.line.faults.standing(PassThrough)
	if passThrough {
		ctx = t.line.ctx // the reply outlives the connection
	}

	for piece := 1; len(reply) > 0; piece++ {
		size := len(reply)
		if fragmented && piece < mostPieces {
			size = 1 + t.line.faults.pick(max(1, size/2))
		}
		if t.line.config.Baud > 0 {
			size = min(size, serialBuffer, max(1, t.line.config.Baud/300)) // the line is never silent for long
		}
		if !timespec.Sleep(ctx, wait+t.line.wireTime(size)) {
			return
		}

		t.mu.Lock()
		t.repliedAt = time.Now()
		t.replying = size < len(reply)
		t.mu.Unlock()

		receiver := t
		if passThrough && t.ctx.Err() != nil {
			t.line.faults.note(PassThrough)
			receiver = cmp.Or(t.line.connected(), t)
		}
		if _, err := receiver.link.Write(reply[:size]); err != nil {
			receiver.hangUp()
			return
		}

		reply, wait = reply[size:], 0
		if fragmented && piece < mostPieces {
			wait = t.line.faults.between(pause/3, pause)
		}
	}
}

package modbus

import (
	"context"
	"errors"
	"sync"
	"time"
)

// Broadcast is the unit that addresses every device in RTU and ASCII mode. They act on a write and
// do not answer. In TCP mode it is a unit like any other.
const Broadcast uint8 = 0

const (
	// ambiguousRetries is how often a read is repeated when its reply may have been another master's.
	ambiguousRetries = 2
	// shortestIdleTimeout is how long a connection must have lasted for its closing to count as a gateway's
	// idle timeout, and not as a refusal.
	shortestIdleTimeout = 250 * time.Millisecond
)

// Client is the master of one link. Its methods may be called from many goroutines, and take turns.
type Client struct {
	config  Config
	turn    chan struct{}   // holds a token while a request is under way
	closed  context.Context //nolint:containedctx // the life of the Client, not of a call
	onClose context.CancelFunc

	// The next fields are used only by the goroutine whose request is in progress.
	connection
	guard         lateGuard
	repeats       repeatGuard
	others        otherMasters
	unparsed      []byte // overheard bytes that may be the start of a frame
	timer         *time.Timer
	transaction   uint16
	sent          []byte
	received      []byte
	delimiters    map[uint8]byte // of the units whose ASCII delimiter has been changed
	carriedSecret bool

	statsMu sync.Mutex
	stats   Stats
}

// NewClient checks the Config and opens nothing: the first request does that.
func NewClient(config Config) (*Client, error) {
	if err := config.Validate(); err != nil {
		return nil, err
	}
	c := &Client{config: config.withDefaults(), turn: make(chan struct{}, 1), delimiters: map[uint8]byte{}}
	c.guard.period = c.config.Guard
	c.closed, c.onClose = context.WithCancel(context.Background())
	return c, nil
}

// Connect opens the link now, if it is not open, for a caller that wants to know its state
// without making a request.
func (c *Client) Connect(ctx context.Context) error {
	if err := c.acquire(ctx); err != nil {
		return err
	}
	defer c.release()
	_, err := c.connect(ctx)
	return err
}

// Close ends any request in flight and closes the link for good.
func (c *Client) Close() error {
	c.onClose()
	c.turn <- struct{}{}
	defer c.release()
	c.disconnect()
	return nil
}

func (c *Client) acquire(ctx context.Context) error {
	select {
	case c.turn <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	err := c.interruption(ctx)
	if err != nil {
		c.release()
	}
	return err
}

func (c *Client) release() { <-c.turn }

func (c *Client) interruption(ctx context.Context) error {
	if c.closed.Err() != nil {
		return ErrClosed
	}
	return ctx.Err()
}

// call is a request in progress.
type call struct {
	Option
	unit       uint8
	pdu        []byte
	unanswered bool // no reply is due
	sent       bool
}

// onWire returns the PDU as it is sent. For a wide read, the sent count is in addresses, while the pdu field
// counts registers so that the reply can be matched like any other.
func (c *call) onWire() []byte {
	function := Function(c.pdu[0])
	readsRegisters := function == FuncReadHoldingRegisters || function == FuncReadInputRegisters
	if !c.wide || !readsRegisters || len(c.pdu) != requestLength(c.pdu) {
		return c.pdu
	}
	return newPDU(function, word(c.pdu, 1), word(c.pdu, 3)/2)
}

func (c *Client) isBroadcast(unit uint8) bool { return unit == Broadcast && c.config.Mode != TCP }

// query makes a request that needs a reply, and so cannot be broadcast. It appends the reply's data to
// dst.
func (c *Client) query(ctx context.Context, dst []byte, unit uint8, pdu []byte, options []Option) ([]byte, error) {
	if c.isBroadcast(unit) {
		return nil, invalid(unit, Function(pdu[0]),
			newError("cause.unit_0_broadcast_address", "unit 0 is the broadcast address in {mode} mode, and no device answers it", "mode", c.config.Mode))
	}
	return c.do(ctx, dst, unit, pdu, options)
}

// command makes a request whose reply only confirms it, so that it can be broadcast.
func (c *Client) command(ctx context.Context, unit uint8, pdu []byte, options []Option) error {
	_, err := c.do(ctx, nil, unit, pdu, options)
	return err
}

func (c *Client) do(ctx context.Context, dst []byte, unit uint8, pdu []byte, options []Option) ([]byte, error) {
	function := Function(pdu[0])
	if len(pdu) > maxPDU {
		return nil, invalid(unit, function,
			newError("cause.has_bytes_and_frame", "it has {count} bytes, and a frame holds {most}", "count", len(pdu), "most", maxPDU))
	}
	if err := c.acquire(ctx); err != nil {
		return nil, &Error{Unit: unit, Function: function, Err: err}
	}
	defer c.release()

	request := call{Option: c.merge(options), unit: unit, pdu: pdu, unanswered: c.isBroadcast(unit) || isDiagnostic(pdu, DiagListenOnly)}
	c.carriedSecret = c.carriedSecret || request.secret
	reply, err := c.deliver(ctx, &request)
	if err == nil && reply != nil && reply[0]&exceptionFlag != 0 {
		c.count(func(s *Stats) { s.Exceptions++ })
		err = Exception(reply[1])
	}
	if err != nil {
		return nil, &Error{Unit: unit, Function: function, Sent: request.sent, Err: err}
	}
	if isDiagnostic(pdu, DiagChangeASCIIDelimiter) && len(pdu) > 3 {
		c.delimiters[unit] = pdu[3]
	}
	if reply == nil {
		return dst, nil
	}
	return append(dst, reply[1:]...), nil
}

// deliver connects and makes the exchange. It sends again only where that can do no harm: a read
// whose reply may have been another master's, and a request whose connection the peer had closed.
func (c *Client) deliver(ctx context.Context, request *call) ([]byte, error) {
	for ambiguousReplies := 0; ; {
		fresh, err := c.connect(ctx)
		if err != nil {
			return nil, err
		}
		connectedAt := time.Now()

		var reply []byte
		if err = c.learnEcho(ctx, request); err == nil {
			reply, err = c.exchange(ctx, request)
		}
		if errors.Is(err, errAmbiguousReply) && onlyReads(request.pdu) && ambiguousReplies < ambiguousRetries {
			ambiguousReplies++
			continue
		}
		if !errors.Is(err, ErrLinkDown) {
			return reply, err
		}

		c.disconnect()
		if interruption := c.interruption(ctx); interruption != nil {
			return nil, interruption
		}

		// A gateway may close the connection as idle during the ListenFirst wait. In that case reconnect and
		// go on waiting, instead of failing.
		closedAsIdle := connectedAt.Before(c.listenUntil) && time.Since(connectedAt) >= shortestIdleTimeout
		if fresh && !closedAsIdle {
			c.backOff(err)
			return nil, err
		}
		if request.sent && !onlyReads(request.pdu) {
			return nil, err
		}
	}
}

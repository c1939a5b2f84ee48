package snmp

import (
	"cmp"
	"context"
	"errors"
	"math"
	"net"
	"os"
	"sync"
	"time"

	"github.com/gosnmp/gosnmp"
)

// MaxMessageSize is the most that a UDP datagram holds.
const MaxMessageSize = 65535

// Clients share their buffers, since most of them are idle at any moment.
var buffers = sync.Pool{New: func() any { return new([MaxMessageSize]byte) }}

// Event is something that a Client tells its observer.
type Event uint8

// The events.
const (
	Sent       Event = iota
	Answered         // with the time that it took
	TimedOut         // or the host said that nothing listens
	Damaged          // a datagram could not be decoded or verified
	Late             // a reply to an earlier request
	Mismatched       // a reply with other OIDs than those asked for
	Rejected         // a reply with an error status, or a report
)

// Client talks to one agent. It is not safe for concurrent use.
type Client struct {
	// Dial replaces UDP, if it is set before the first request.
	Dial Dialer
	// Observe is told of each event, unless it is nil.
	Observe func(event Event, took time.Duration)

	settings Settings
	address  string
	conn     net.Conn
	lastID   uint32

	session *session // nil until an SNMPv3 agent has told its engine id
	proven  bool     // the agent has answered a request of this session
	limits  limits
}

// NewClient returns a client of the agent at a host, or host:port. It opens nothing yet.
func NewClient(settings Settings, address string) *Client {
	settings.Timeout = cmp.Or(settings.Timeout, DefaultTimeout)
	settings.MaxOIDs = cmp.Or(settings.MaxOIDs, DefaultMaxOIDs)
	address, _ = ParseAddress(address, DefaultPort) // a wrong one is reported by each request

	return &Client{
		Dial:     dialUDP,
		settings: settings,
		address:  address,
		lastID:   uint32(randomNumber()),
		limits:   newLimits(settings.MaxOIDs),
	}
}

// Close releases the socket. A later request opens a new one.
func (c *Client) Close() {
	if c.conn != nil {
		_ = c.conn.Close() // nothing is buffered
		c.conn = nil
	}
}

// Set sends a value once. After ErrUnreachable, ErrDenied or ErrRefused, nothing has changed.
// After any other error the agent may have taken the value.
func (c *Client) Set(ctx context.Context, value Value) error {
	binding, err := value.Binding()
	if err != nil {
		return failure{ErrUnreachable, err}
	}

	reply, err := c.request(ctx, gosnmp.SnmpPacket{PDUType: gosnmp.SetRequest, Variables: []gosnmp.SnmpPDU{binding}}, 0)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return fail(ErrNoAnswer, "cause.snmp_set_silent")
	}
	if err != nil {
		return err
	}
	if reply.status != gosnmp.NoError {
		return setError(reply.status)
	}
	return nil
}

// response is a reply that no longer refers to the buffer that it arrived in.
type response struct {
	status gosnmp.SNMPError
	index  int // of the value that status is about, from 1; 0 for none
	values []Value
	header *gosnmp.SnmpPacket // without its Variables
}

func (c *Client) observe(event Event, took time.Duration) {
	if c.Observe != nil {
		c.Observe(event, took)
	}
}

// request sends a request, and again up to retries times while there is no answer.
func (c *Client) request(ctx context.Context, message gosnmp.SnmpPacket, retries int) (reply response, err error) {
	message.Version = c.settings.Version.wire()
	message.Community = c.settings.Community
	if message.PDUType == gosnmp.SetRequest {
		message.Community = cmp.Or(c.settings.WriteCommunity, c.settings.Community)
	}

	send := c.exchange
	if c.settings.Version == V3 {
		send = c.exchangeSecurely
	}
	for range retries + 1 {
		reply, err = send(ctx, message)
		if !errors.Is(err, ErrNoAnswer) {
			break
		}
	}
	return reply, err
}

// exchange sends one datagram and waits for its reply.
func (c *Client) exchange(ctx context.Context, message gosnmp.SnmpPacket) (response, error) {
	// Every try has its own id. It is never 0, and always takes four bytes.
	c.lastID++
	message.RequestID = (c.lastID | 1<<30) & math.MaxInt32
	message.MsgID = message.RequestID
	data, err := message.MarshalMsg()
	if err != nil {
		return response{}, fail(ErrUnreachable, "cause.snmp_not_encoded")
	}

	err = c.connect(ctx)
	if err != nil {
		return response{}, err
	}

	// Close the socket when ctx is done, because that is the only sure way to interrupt a read.
	conn := c.conn
	keepOpen := context.AfterFunc(ctx, func() { _ = conn.Close() })
	reply, err := c.roundTrip(data, &message)
	if !keepOpen() {
		c.conn = nil
	}
	if err != nil && ctx.Err() != nil {
		return response{}, ctx.Err()
	}
	return reply, err
}

func (c *Client) connect(ctx context.Context) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case c.address == "":
		return fail(ErrUnreachable, "cause.snmp_address")
	case c.conn != nil:
		return nil
	}

	const lookupTimeout = 5 * time.Second
	limited, cancel := context.WithTimeout(ctx, lookupTimeout)
	defer cancel()

	conn, err := c.Dial(limited, c.address)
	if err != nil {
		return cmp.Or(ctx.Err(), unreachable(err))
	}
	c.conn = conn
	return nil
}

func (c *Client) roundTrip(data []byte, request *gosnmp.SnmpPacket) (response, error) {
	sent := time.Now()
	err := c.conn.SetDeadline(sent.Add(c.settings.Timeout))
	if err == nil {
		_, err = c.conn.Write(data)
	}
	if err != nil {
		c.Close()
		return response{}, unreachable(err)
	}
	c.observe(Sent, 0)

	buffer := buffers.Get().(*[MaxMessageSize]byte)
	defer buffers.Put(buffer)
	for {
		size, err := c.conn.Read(buffer[:])
		if err != nil {
			c.observe(TimedOut, 0)
			return response{}, c.silence(err)
		}

		message, err := decode(buffer[:size], func(string) *session { return c.session })
		switch {
		case err != nil:
			c.observe(Damaged, 0)
		case !answers(message, request):
			c.observe(Late, 0)
		default:
			c.observe(Answered, time.Since(sent))
			return c.responseOf(message), nil
		}
	}
}

// silence returns the error for a reply that could not be read. For a timeout, it also matches
// os.ErrDeadlineExceeded.
func (c *Client) silence(err error) error {
	if !errors.Is(err, os.ErrDeadlineExceeded) {
		return fail(ErrNoAnswer, "cause.snmp_port_closed") // an ICMP message came back
	}

	message := "cause.snmp_silent"
	if c.settings.Version == V3 {
		message = "cause.snmp_silent_v3"
	}
	return failure{os.ErrDeadlineExceeded, fail(ErrNoAnswer, message)}
}

// answers reports whether a message is the reply to a request and has the same security level. An SNMPv3
// report may have a lower level, because it says that the agent could not verify the request.
func answers(message, request *gosnmp.SnmpPacket) bool {
	isResponse := message.PDUType == gosnmp.GetResponse && message.RequestID == request.RequestID
	if request.Version != gosnmp.Version3 {
		// Some SNMPv1 agents answer an SNMPv2c request in their own version.
		return isResponse && message.Version != gosnmp.Version3
	}

	if message.Version != gosnmp.Version3 || message.MsgID != request.MsgID {
		return false
	}
	return message.PDUType == gosnmp.Report || (isResponse && levelOf(message) == levelOf(request))
}

func (c *Client) responseOf(message *gosnmp.SnmpPacket) response {
	reply := response{status: message.Error, index: int(message.ErrorIndex), header: message}
	if reply.status != gosnmp.NoError {
		c.observe(Rejected, 0)
	}

	reply.values = make([]Value, len(message.Variables))
	for i, binding := range message.Variables {
		reply.values[i] = ValueOf(binding)
	}
	message.Variables = nil
	return reply
}

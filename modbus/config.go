package modbus

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"strconv"
	"strings"
	"time"
)

// Mode is a framing.
type Mode uint8

// The framings. Each works on any link: RTU with a network address is "RTU over TCP".
const (
	RTU Mode = iota + 1
	ASCII
	TCP
)

var modeNames = [...]string{RTU: "rtu", ASCII: "ascii", TCP: "tcp"}

// ParseMode reads a name that String gives, in either case.
func ParseMode(name string) (Mode, error) {
	for mode := RTU; mode <= TCP; mode++ {
		if strings.EqualFold(modeNames[mode], name) {
			return mode, nil
		}
	}
	return 0, fmt.Errorf("%w: %w",
		newError("cause.unknown_mode", "unknown mode {mode}", "mode", strconv.Quote(name)), newError("cause.use_rtu_ascii_or_tcp", "use rtu, ascii or tcp"))
}

// String returns "rtu", "ascii" or "tcp".
func (m Mode) String() string {
	if !m.valid() {
		return fmt.Sprintf("mode(%d)", uint8(m))
	}
	return modeNames[m]
}

func (m Mode) valid() bool { return m >= RTU && m <= TCP }

// Defaults for the zero fields of a Config.
const (
	DefaultBaud       = 9600
	DefaultTimeout    = time.Second
	DefaultTurnaround = 200 * time.Millisecond // serial line, section 2.4.1
)

// Config describes a link. It needs a Mode and one of Serial, Address and Dial.
type Config struct {
	Mode Mode

	Serial  string // the path of a serial port
	Address string // host:port; a host alone means port 502
	UDP     bool   // send datagrams to Address, in place of making a TCP connection
	// Dial makes the connection in place of Serial and Address, which then only name the link.
	Dial func(context.Context) (net.Conn, error)

	// Baud is DefaultBaud if zero on a serial port. On a network link it is the speed of the line
	// behind the gateway, and zero means that frames take no time.
	Baud   int
	Format Format // 8N1 if zero

	// Timeout is how long a device may take to answer. The wire time of both frames is added.
	Timeout time.Duration
	// Gap is the least silence before a request. RTU and ASCII always keep 3.5 characters.
	Gap time.Duration
	// ConnectPause is a wait after connecting, for devices that ignore early requests.
	ConnectPause time.Duration
	// Guard is how long to listen and discard after a failed exchange, so that a late reply is not
	// taken for the next one. It is half of Timeout if zero, and unused where transaction ids do the job.
	Guard time.Duration
	// ListenFirst is how long to listen and discard before the first request, so that a reply to
	// the link's previous user is not taken. It applies again when the link opens after a failed
	// attempt. Set it to ReplyWindow if another process may have used the link just before.
	// Unless it is zero, the client also pauses for 80 ms after each unit's first reply, to see
	// whether the unit answers twice.
	ListenFirst time.Duration
	// Turnaround is the time that devices get to act on a broadcast.
	Turnaround time.Duration

	// IgnoreTransactionID accepts TCP replies from a device that does not copy the request's id.
	IgnoreTransactionID bool
	// ASCIIDelimiter ends an ASCII request, after its CR. It is LF if zero.
	ASCIIDelimiter byte

	// Trace is called with all bytes sent and received, on the goroutine that made the request.
	Trace func(TraceEvent)
}

// Validate returns the first reason why NewClient would refuse the Config.
func (c Config) Validate() error {
	switch {
	case !c.Mode.valid():
		return fmt.Errorf("%w: %w", newError("cause.no_mode", "no mode"), newError("cause.use_rtu_ascii_or_tcp", "use rtu, ascii or tcp"))
	case c.Serial != "" && c.Address != "":
		return newError("cause.both_serial_port_and_network", "both a serial port and a network address: give one of them")
	case c.Serial == "" && c.Address == "" && c.Dial == nil:
		return newError("cause.no_link_give_serial", "no link: give a serial port or a network address")
	case c.Baud < 0:
		return newError("cause.baud_rate_negative", "baud rate {baud} is negative", "baud", c.Baud)
	case min(c.Timeout, c.Gap, c.ConnectPause, c.Guard, c.ListenFirst, c.Turnaround) < 0:
		return newError("cause.timeout_gap_pause_guard", "a timeout, gap, pause, guard or turnaround is negative")
	}

	format := c.withDefaults().Format
	if !format.valid() {
		return fmt.Errorf("%w: %w",
			newError("cause.serial_format_does_not_exist", "serial format {format} does not exist", "format", format), errFormatAdvice)
	}
	if format.DataBits < 8 && c.Mode != ASCII {
		return newError("cause.mode_needs_8_data", "mode {mode} needs 8 data bits, but format {format} has {bits}", "mode", c.Mode, "format", format, "bits", format.DataBits)
	}
	if c.Address != "" && c.Dial == nil {
		return validateAddress(c.Address)
	}
	return nil
}

func (c Config) withDefaults() Config {
	if c.Serial != "" {
		c.Baud = cmp.Or(c.Baud, DefaultBaud)
	}
	c.Format = cmp.Or(c.Format, Format{DataBits: 8, Parity: NoParity, StopBits: 1})
	c.Timeout = cmp.Or(c.Timeout, DefaultTimeout)
	c.Guard = cmp.Or(c.Guard, c.Timeout/2)
	c.Turnaround = cmp.Or(c.Turnaround, DefaultTurnaround)
	c.ASCIIDelimiter = cmp.Or(c.ASCIIDelimiter, '\n')
	return c
}

// WireTime returns how long the frame around a PDU of that many bytes, function code included, is
// on the line. It is zero on a network link without a Baud.
func (c Config) WireTime(pduBytes int) time.Duration {
	characters := pduBytes + rtuOverhead // a TCP gateway speaks RTU on its far side
	if c.Mode == ASCII {
		characters = 2*pduBytes + asciiOverhead
	}
	c = c.withDefaults()
	return c.Format.Duration(characters, c.Baud)
}

// ReplyWindow returns how long after a request its reply could be taken for the reply to another:
// Timeout, Guard and the wire time of the longest frame. It is zero where transaction ids tell
// replies apart.
func (c Config) ReplyWindow() time.Duration {
	if c.Mode == TCP && !c.IgnoreTransactionID {
		return 0
	}
	c = c.withDefaults()
	return c.Timeout + c.Guard + c.WireTime(maxPDU)
}

// Silence returns the pause before each request: Gap, or 3.5 characters if that is longer.
func (c Config) Silence() time.Duration {
	c = c.withDefaults()
	if c.Baud == 0 || c.Mode == TCP {
		return c.Gap
	}
	const floor = 1750 * time.Microsecond // above 19200 baud: serial line, section 2.5.1.1
	return max(c.Gap, c.Format.Duration(7, c.Baud)/2, floor)
}

// ReadTime returns how long a read of count addresses holds the link, leaving out the time that the
// device takes to think: the silence, the request and the reply.
func (c Config) ReadTime(table Table, count int) time.Duration {
	return c.Silence() + c.WireTime(5) + c.WireTime(2+table.byteCount(count))
}

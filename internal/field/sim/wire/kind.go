package wire

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// Kind is the name of a way in which a link misbehaves.
type Kind string

// The kinds. Kinds describes each.
const (
	Late             Kind = "late"
	AnswerBoth       Kind = "answer-both"
	Slow             Kind = "slow"
	Drop             Kind = "drop"
	Truncate         Kind = "truncate"
	BadChecksum      Kind = "bad-checksum"
	StrayBytes       Kind = "stray-bytes"
	Fragments        Kind = "fragments"
	Heartbeat        Kind = "heartbeat"
	ShortException   Kind = "exception"
	WrongUnit        Kind = "wrong-unit"
	AngleStart       Kind = "angle-start"
	LowerCase        Kind = "lower-case"
	NoLineEnd        Kind = "no-line-end"
	StaleID          Kind = "stale-id"
	ZeroID           Kind = "zero-id"
	SwappedID        Kind = "swapped-id"
	SpareByte        Kind = "spare-byte"
	AbsurdLength     Kind = "absurd-length"
	HangUp           Kind = "hang-up"
	Stall            Kind = "stall"
	Unplug           Kind = "unplug"
	Random           Kind = "random"
	Echo             Kind = "echo"
	NeedsGap         Kind = "needs-gap"
	DeafAfterConnect Kind = "deaf-after-connect"
	IdleClose        Kind = "idle-close"
	SingleConnection Kind = "single-connection"
	PassThrough      Kind = "pass-through"
	AnswerTwice      Kind = "answer-twice"
	SecondMaster     Kind = "second-master"
)

// Description tells what a Kind does.
type Description struct {
	Kind     Kind
	Summary  string
	Modes    []modbus.Mode // empty for all
	Delay    time.Duration // the default of Fault.Delay; zero if the kind has no use for one
	Standing bool          // a property of the link, not something that strikes one request
}

var (
	serialModes = []modbus.Mode{modbus.RTU, modbus.ASCII}
	asciiOnly   = []modbus.Mode{modbus.ASCII}
	tcpOnly     = []modbus.Mode{modbus.TCP}
)

var descriptions = []Description{
	{Kind: Late, Delay: 1300 * time.Millisecond, Summary: "answers after the delay, past a 1 s timeout"},
	{Kind: AnswerBoth, Delay: 200 * time.Millisecond, Summary: "stays silent until the request is repeated, then answers both, the delay apart"},
	{Kind: Slow, Delay: 600 * time.Millisecond, Summary: "takes from half the delay to all of it to answer"},
	{Kind: Drop, Summary: "acts on the request and loses the reply"},
	{Kind: Truncate, Summary: "loses the second half of the reply"},
	{Kind: BadChecksum, Modes: serialModes, Summary: "changes a byte of the reply"},
	{Kind: StrayBytes, Modes: serialModes, Summary: "puts 0x00 or 0xFF before and after the reply"},
	{Kind: Fragments, Delay: 50 * time.Millisecond, Summary: "delivers the reply in pieces, from a third of the delay to all of it apart"},
	{Kind: Heartbeat, Summary: "puts a modem's heartbeat before and after the reply"},
	{Kind: ShortException, Summary: "answers with exception 04"},
	{Kind: WrongUnit, Summary: "answers as another unit"},
	{Kind: AngleStart, Modes: asciiOnly, Summary: "starts the reply with '>'"},
	{Kind: LowerCase, Modes: asciiOnly, Summary: "answers in lower-case hex"},
	{Kind: NoLineEnd, Modes: asciiOnly, Summary: "leaves out CR LF"},
	{Kind: StaleID, Modes: tcpOnly, Summary: "sends the previous reply again, in one segment with the right one"},
	{Kind: ZeroID, Modes: tcpOnly, Summary: "answers with transaction id 0"},
	{Kind: SwappedID, Modes: tcpOnly, Summary: "swaps the bytes of the transaction id"},
	{Kind: SpareByte, Modes: tcpOnly, Summary: "counts a spare byte in the header's length, and may send it"},
	{Kind: AbsurdLength, Modes: tcpOnly, Summary: "gives an impossible length in the header"},
	{Kind: HangUp, Summary: "acts on the request and closes the connection"},
	{Kind: Stall, Delay: 30 * time.Second, Summary: "leaves the connection half-open: dead until it is reopened or the delay has passed"},
	{Kind: Unplug, Delay: 3 * time.Second, Summary: "vanishes for the delay"},
	{Kind: Random, Summary: "any of the above that the mode has"},
	{Kind: Echo, Standing: true, Modes: serialModes, Summary: "returns all that is sent, as a two-wire adapter does"},
	{Kind: NeedsGap, Standing: true, Delay: 20 * time.Millisecond, Summary: "ignores a request that comes within the delay of the last reply"},
	{Kind: DeafAfterConnect, Standing: true, Delay: 2 * time.Second, Summary: "ignores requests for the delay after each connect"},
	{Kind: IdleClose, Standing: true, Delay: 5 * time.Second, Summary: "closes a connection that has been idle for the delay"},
	{Kind: SingleConnection, Standing: true, Summary: "refuses a second connection"},
	{Kind: PassThrough, Standing: true, Modes: serialModes, Summary: "sends a reply to whoever is connected by then, as a transparent gateway does"},
	{Kind: AnswerTwice, Standing: true, Modes: serialModes, Delay: 30 * time.Millisecond, Summary: "sends every reply again after the delay"},
	{Kind: SecondMaster, Standing: true, Modes: serialModes, Delay: 300 * time.Millisecond, Summary: "another master repeats the last read one address higher, about once every delay"},
}

// Kinds describes every Kind.
func Kinds() []Description { return slices.Clone(descriptions) }

func describe(kind Kind) (Description, bool) {
	i := slices.IndexFunc(descriptions, func(d Description) bool { return d.Kind == kind })
	if i < 0 {
		return Description{}, false
	}
	return descriptions[i], true
}

// AppliesTo reports whether the kind exists in a framing.
func (d Description) AppliesTo(mode modbus.Mode) bool {
	return len(d.Modes) == 0 || slices.Contains(d.Modes, mode)
}

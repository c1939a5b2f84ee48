package counter

import "time"

// Kind says what happened at a break.
type Kind string

// The kinds of break. After a Spike, Dip or Zero the counter returned to normal, and its net rise is counted.
const (
	Spike     Kind = "spike"     // it read too high
	Dip       Kind = "dip"       // it read too low
	Zero      Kind = "zero"      // it read 0, as some meters do while they start
	Reset     Kind = "reset"     // it began again from about 0
	Jump      Kind = "jump"      // it went on from a higher count, as a swapped meter does
	Drop      Kind = "drop"      // it went on from a lower count
	TooFast   Kind = "too_fast"  // it rose faster than max_rate
	Changed   Kind = "changed"   // the point got another address, type, scale or unit
	Unsettled Kind = "unsettled" // no later reading has shown yet what the step was
)

// Break is a change in a counter's value that was not counted as consumption.
type Break struct {
	Time    time.Time `json:"time"`
	Kind    Kind      `json:"kind" enum:"spike,dip,zero,reset,jump,drop,too_fast,changed,unsettled"`
	Before  float64   `json:"before" doc:"The last reading that was believed."`
	Reading float64   `json:"reading" doc:"The reading that broke away from it."`
	After   *float64  `json:"after" doc:"The reading with which the counter came back, if it did."`
}

// Listener receives the consumption and the breaks found in a counter's readings. A call may come long after
// the time that it refers to.
type Listener interface {
	// Gain reports the consumption up to the reading at a time. A negative amount takes back the most recent
	// gains.
	Gain(at time.Time, amount float64)
	Break(Break)
	// Retract withdraws the breaks from a time on, because the counter came back from them.
	Retract(since time.Time)
}

// glitch returns the Break for a stray reading between two accepted ones.
func glitch(before, stray, after Reading) Break {
	b := Break{Time: stray.At, Kind: Dip, Before: before.Value, Reading: stray.Value, After: &after.Value}

	switch {
	case stray.Value == 0:
		b.Kind = Zero
	case stray.Value > before.Value:
		b.Kind = Spike
	}
	return b
}

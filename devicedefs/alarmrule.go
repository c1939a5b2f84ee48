package devicedefs

import "time"

// Priority is how urgent an alarm is. A greater one is more urgent.
type Priority uint8

// The priorities. The zero Priority is none of them.
const (
	Low Priority = iota + 1
	Medium
	High
	Critical
)

var priorityNames = [...]string{"", "low", "medium", "high", "critical"}

// String returns "low", "medium", "high" or "critical".
func (p Priority) String() string { return priorityNames[p] }

// ParsePriority reads a name that String gives.
func ParsePriority(name string) (Priority, bool) {
	for priority := Low; priority <= Critical; priority++ {
		if priorityNames[priority] == name {
			return priority, true
		}
	}
	return 0, false
}

// AlarmRule says when an alarm is raised. Exactly one condition is set.
type AlarmRule struct {
	ID    string
	Point string // in a profile, a key; in a site, a point's id or a glob; may be "" with When

	Above, Below *Decimal
	Equals       *Decimal      // a bit that is on equals 1
	NotEquals    *Decimal      // for codes where all but one value is a fault
	Bit          *int          // this bit of the point is on
	Deviation    *Deviation    // too far from another point
	Rate         *Rate         // changing too fast
	Stuck        time.Duration // unchanged for this long
	When         string        // an expression

	Deadband          Decimal
	OnDelay, OffDelay time.Duration
	Latching          bool // stays active until it is acknowledged
	Priority          Priority
	Message, Advice   Text     // an empty Message is made from the point's name and the condition
	Suppresses        []string // ids or globs of the alarms that this one explains
}

// Deviation is an alarm condition that is true while a point differs from the point From by more than By.
type Deviation struct {
	From string
	By   Decimal
}

// Rate is an alarm condition that is true while a point has changed by more than By within the last period
// Per.
type Rate struct {
	By  Decimal
	Per time.Duration
}

package counter

import "time"

// Released is a counter's state as version 0.1 stored it.
type Released struct {
	Sum     float64   `json:"sum"`
	Source  string    `json:"source"`
	Started bool      `json:"started"`
	Last    float64   `json:"last"`
	Changed time.Time `json:"changed"`
	Rate    float64   `json:"rate"` // per second
	Step    float64   `json:"step"`
	Before  float64   `json:"before"` // the reading before a fall that was still open
	Taken   float64   `json:"taken"`  // what was counted at that fall
}

// Upgrade converts the state that version 0.1 stored into a Counter that continues from it.
func (old Released) Upgrade(m Meter) Counter {
	if !old.Started {
		return Counter{}
	}

	c := Counter{Started: true, Start: old.Sum, Source: old.Source}
	if old.Changed.IsZero() { // its source had changed, and it had no reading of the new one
		c.Source = ""
		return c
	}

	c.Level = m.readingAt(old.Last, old.Changed)
	c.Latest = c.Level
	c.Changed = old.Changed
	c.Pace.Step = old.Step
	// The old rate may stem from a spike, so it gets the weight of one second and is soon forgotten.
	c.Pace.Previous = usage{Used: old.Rate, Seconds: 1}

	if old.Before > 0 {
		before := c.track
		before.Level = m.readingAt(old.Before, old.Changed)
		before.Counted = -old.Taken
		c.Checkpoints = []checkpoint{{track: before, Start: c.Start, Step: c.Level, Broke: true}}
	}
	if old.Sum == 0 && old.Last == 0 {
		c.First = new(c.Level)
	}
	return c
}

package report

import (
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/counter"
)

// Report is the figures of one period. Lengths of time are in seconds.
type Report struct {
	Site      string    `json:"site"`
	Locations []string  `json:"locations" doc:"Empty for the whole site."`
	From      time.Time `json:"from"`
	To        time.Time `json:"to" doc:"Not included, and never later than the present."`
	Seconds   float64   `json:"seconds"`

	Summary
	Previous     *Previous       `json:"previous"`
	Findings     []PeriodFinding `json:"findings" doc:"The most serious first."`
	FindingsFrom time.Time       `json:"findings_from" doc:"Later than from if only the end of a long period was searched for findings."`

	Assumed []EnvelopeResult `json:"assumed_envelope" doc:"The inlet probes of rooms for which the site file names no temperatures, from 18 °C to the room's limit."`

	Envelope     []EnvelopeResult `json:"envelope" doc:"Empty if the site file names no envelope points in these locations."`
	Availability []Availability   `json:"availability"`
	Duty         []Duty           `json:"duty"`
	Energy       []MeterEnergy    `json:"energy"`
	Counters     []MeterEnergy    `json:"counters" doc:"The other points that are given to total(), such as run hours."`
	Alarms       AlarmSummary     `json:"alarms"`
	Changes      []SettingChange  `json:"setpoint_changes" doc:"Oldest first."`
	MoreChanges  bool             `json:"more_setpoint_changes" doc:"There were too many, and only the newest are listed."`

	period Period // "" for a range that is not one day, week or month
}

// Envelopes returns the parts of the envelope that the site file names, and then the assumed ones.
func (r *Report) Envelopes() []EnvelopeResult { return slices.Concat(r.Envelope, r.Assumed) }

// Subject is the device, or the point, that a figure is about.
type Subject struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Location string `json:"location"`
}

// Compliance splits a length of time into the seconds inside, above and below the limits, and those without
// data.
type Compliance struct {
	Inside float64 `json:"inside_seconds"`
	Above  float64 `json:"above_seconds"`
	Below  float64 `json:"below_seconds"`
	NoData float64 `json:"no_data_seconds"`
}

// Whole returns the total number of seconds.
func (c Compliance) Whole() float64 { return c.Inside + c.Above + c.Below + c.NoData }

// EnvelopeResult is how well some points stayed within one range of the envelope. The times of its Compliance
// are summed over the points.
type EnvelopeResult struct {
	Measure string   `json:"measure" enum:"temperature,humidity,dew_point"`
	Unit    string   `json:"unit"`
	Min     *float64 `json:"min"`
	Max     *float64 `json:"max"`
	Compliance
	AllInside  float64         `json:"all_inside_seconds" doc:"The time in which every one of the points had a good reading inside the limits."`
	AnyOutside float64         `json:"any_outside_seconds" doc:"The time in which at least one of them had a good reading outside."`
	Points     []EnvelopePoint `json:"points"`
	Spread     []Spread        `json:"-"` // in equal columns of time, for a chart
}

// Spread is the lowest and highest good reading of some time.
type Spread struct {
	Known           bool
	Lowest, Highest float64
}

func (s *Spread) include(lowest, highest float64) {
	if s.Known {
		lowest, highest = min(lowest, s.Lowest), max(highest, s.Highest)
	}
	*s = Spread{true, lowest, highest}
}

// EnvelopePoint is how one point kept to its limits.
type EnvelopePoint struct {
	Subject
	Compliance
	Lowest         *float64    `json:"lowest"`
	Highest        *float64    `json:"highest"`
	ExcursionCount int         `json:"excursion_count"`
	Excursions     []Excursion `json:"excursions" doc:"Oldest first. Of too many, the longest."`
}

// Excursion is an unbroken time of good readings on one side outside the limits.
type Excursion struct {
	Start   time.Time `json:"start"`
	End     time.Time `json:"end"`
	Seconds float64   `json:"seconds"`
	Side    string    `json:"side" enum:"above,below"`
	Peak    float64   `json:"peak"`
	Ending  string    `json:"ending" enum:"returned,no_data,period_end,approximate" doc:"approximate: only rollups are left, so its times are those of quarter hours."`
}

// Availability is for how long a device answered.
type Availability struct {
	Subject
	Online  float64 `json:"online_seconds"`
	Offline float64 `json:"offline_seconds"`
	NoData  float64 `json:"no_data_seconds" doc:"Nothing was recorded, as while the server was stopped."`
	Outages int     `json:"outages"`
}

// Duty is how much a unit, or a part of one, ran.
type Duty struct {
	Subject
	Running float64 `json:"running_seconds"`
	Stopped float64 `json:"stopped_seconds"`
	NoData  float64 `json:"no_data_seconds"`
	Starts  int64   `json:"starts" doc:"Those that were seen: a good off, then a good on."`
}

// MeterEnergy is what one counter counted.
type MeterEnergy struct {
	Subject
	Unit   string       `json:"unit"`
	Used   *float64     `json:"used" doc:"Null without a good reading."`
	Resets int          `json:"resets" doc:"The breaks of the kinds reset and drop."`
	NoData float64      `json:"no_data_seconds"`
	Parts  []EnergyPart `json:"parts" doc:"By hour, day or month. What was counted during a gap is in the part in which the gap ends."`

	BreakCount int            `json:"break_count"`
	Breaks     []CounterBreak `json:"breaks" doc:"The steps that were not counted as use, oldest first. Of too many, the first."`
	CarriedIn  *CarriedIn     `json:"carried_in,omitempty" doc:"What was used in a gap that began before the period. It is included in used."`
}

// CounterBreak is a step of a counter that was not counted as use.
type CounterBreak struct {
	counter.Break
	Approximate bool `json:"approximate" doc:"Only rollups are left, so the time and readings are those of a quarter hour."`
}

// CarriedIn is what a counter gained in a gap that crosses the start of a period.
type CarriedIn struct {
	Since time.Time `json:"since"`
	Until time.Time `json:"until"`
	Used  float64   `json:"used"`
}

// EnergyPart is what a counter counted in an hour, a day or a month.
type EnergyPart struct {
	Start time.Time `json:"start"`
	End   time.Time `json:"end"`
	Used  *float64  `json:"used"`
}

// AlarmSummary counts the alarms that called for attention.
type AlarmSummary struct {
	Total    int          `json:"total"`
	Critical int          `json:"critical"`
	High     int          `json:"high"`
	Medium   int          `json:"medium"`
	Low      int          `json:"low"`
	Frequent []AlarmCount `json:"most_frequent"`
}

// AlarmCount is how often one alarm was raised.
type AlarmCount struct {
	Alarm      string `json:"alarm"`
	Device     string `json:"device"`
	DeviceName string `json:"device_name" doc:"Its id, if the site no longer has the device."`
	Message    string `json:"message"`
	Priority   string `json:"priority"`
	Count      int    `json:"count"`
}

// SettingChange is a write that took or may have taken effect, or a change made at the device.
type SettingChange struct {
	Subject
	Time    time.Time `json:"time"`
	Old     string    `json:"old"`
	New     string    `json:"new"`
	Unit    string    `json:"unit"`
	By      string    `json:"by"`
	Outcome string    `json:"outcome" enum:"confirmed,different,unknown,outside"`
	Reason  string    `json:"reason"`

	oldText, newText string // Old and New as tables show them
}

func seconds(length time.Duration) float64 { return float64(length.Milliseconds()) / 1000 }

// addSeconds keeps a sum to whole milliseconds.
func addSeconds(sum *float64, more float64) { *sum = math.Round((*sum+more)*1000) / 1000 }

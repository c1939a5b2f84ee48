package alarm

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// The thresholds that ISA-18.2 gives for measuring an alarm system's performance.
const (
	Period        = 10 * time.Minute // rates are counted in periods that start at :00, :10 and so on
	FloodRate     = 10               // a period with more alarms than this is a flood
	StandingAfter = 24 * time.Hour
	worstCount    = 10
)

// Figures say how well the alarm system served its operators over a time. Only alarms that were
// annunciated count: not those raised while shelved, suppressed or out of service.
type Figures struct {
	From, To      time.Time
	Total         int
	Periods       map[time.Time]int // alarms by the start of their period, in UTC; quiet periods are left out
	MeanRate      float64           // alarms per period
	PeakRate      int
	Flood         time.Duration
	ByPriority    [devicedefs.Critical + 1]int
	Frequent      []Tally // the ten most frequent
	Chattering    []Tally // the ten that most often began to chatter
	Standing      []Alarm // active now, and for more than 24 hours; the oldest first
	ToAcknowledge Times
	ToClear       Times
}

// Tally is how many times one alarm was raised, or began to chatter.
type Tally struct {
	Alarm, Device string
	Message       devicedefs.Text
	MessageData   i18n.Data
	Priority      devicedefs.Priority
	Count         int
}

// Times holds summary statistics of some durations.
type Times struct {
	Count                 int
	Median, Mean, Longest time.Duration
}

// Figures calculates the alarm system's performance figures from the alarm log. Locations filters the events
// as in [Engine.Events].
func (e *Engine) Figures(ctx context.Context, from, to time.Time, locations []string) (Figures, error) {
	f := Figures{From: from, To: to, Periods: map[time.Time]int{}}
	frequent, chattering := tallies{}, tallies{}
	var toAcknowledge, toClear []time.Duration

	for event, err := range e.Events(ctx, records.AlarmEventFilter{From: from, To: to, Locations: locations}) {
		if err != nil {
			return Figures{}, err
		}
		if event.Annunciated {
			f.Total++
			f.ByPriority[min(event.Priority, devicedefs.Critical)]++
			f.Periods[event.Time.UTC().Truncate(Period)]++
			frequent.count(event)
		}
		switch {
		case event.Kind == EventChattering:
			chattering.count(event)
		case event.Kind == EventAcknowledged && event.Elapsed > 0:
			toAcknowledge = append(toAcknowledge, event.Elapsed)
		case event.Kind == EventCleared && event.Elapsed > 0:
			toClear = append(toClear, event.Elapsed)
		}
	}

	for start, count := range f.Periods {
		f.PeakRate = max(f.PeakRate, count)
		if count > FloodRate {
			f.Flood += min(to.Sub(start), Period) - max(from.Sub(start), 0)
		}
	}
	f.MeanRate = float64(f.Total) / max(1, float64(to.Sub(from))/float64(Period))
	f.Frequent = frequent.worst()
	f.Chattering = chattering.worst()
	f.ToAcknowledge = summarize(toAcknowledge)
	f.ToClear = summarize(toClear)

	for _, a := range e.List() {
		if a.Active && a.Age() > StandingAfter && a.At(locations) {
			f.Standing = append(f.Standing, a.For(auth.From(ctx).Rights))
		}
	}
	slices.SortStableFunc(f.Standing, func(a, b Alarm) int { return a.activeFrom.Compare(b.activeFrom) })
	return f, nil
}

type tallies map[string]Tally

func (t tallies) count(event records.AlarmEvent) {
	tally, found := t[event.Alarm]
	if !found {
		tally = Tally{Alarm: event.Alarm, Device: event.Device, Message: event.Message, MessageData: event.MessageData, Priority: event.Priority}
	}
	tally.Count++
	t[event.Alarm] = tally
}

func (t tallies) worst() []Tally {
	sorted := slices.SortedFunc(maps.Values(t), func(a, b Tally) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Alarm, b.Alarm)) })
	return sorted[:min(worstCount, len(sorted))]
}

func summarize(durations []time.Duration) Times {
	count := len(durations)
	if count == 0 {
		return Times{}
	}
	slices.Sort(durations)
	var milliseconds int64 // a sum of nanoseconds would overflow at 292 years
	for _, duration := range durations {
		milliseconds += duration.Milliseconds()
	}
	return Times{
		Count:   count,
		Median:  (durations[(count-1)/2] + durations[count/2]) / 2,
		Mean:    time.Duration(milliseconds/int64(count)) * time.Millisecond,
		Longest: durations[count-1],
	}
}

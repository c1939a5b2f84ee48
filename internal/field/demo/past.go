package demo

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// eras are the periods of the generated history. Steps are long for most of the month, so that it is quick
// to generate, and shorter towards the present, which the pages show first.
var eras = []struct{ length, step time.Duration }{
	{30 * day, 30 * time.Minute},
	{23 * time.Hour, 5 * time.Minute},
	{time.Hour, 10 * time.Second},
}

// Past holds the stores that receive the generated history.
type Past struct {
	Store    *records.Store
	History  *history.History
	Operator auth.Principal // who acknowledged its alarms
}

// recorder feeds the generated history to the same components that take a running server's scans.
type recorder struct {
	*Past
	*model
	site       *site.Site
	live       *live.Table
	calculator *calc.Engine
	alarms     *alarm.Replay
	episodes   []episode
	unanswered []answer                                  // the earliest first
	slowed     map[*devicedefs.Device]*devicedefs.Device // as the history knows each device in this era
}

// answer is an acknowledgement that the simulated operator will make later.
type answer struct {
	alarm string
	at    time.Time
}

// record runs the model through the month before now, and stores the readings as if they had been polled.
func (p *Past) record(ctx context.Context, m *model, hall *site.Site, now time.Time) (err error) {
	at := now
	for _, era := range eras {
		at = at.Add(-era.length)
	}

	r := &recorder{Past: p, model: m, site: hall, live: live.NewTable(hall.Devices), episodes: m.planEpisodes(at, now)}
	if r.calculator, err = calc.New(ctx, r.live, p.Store); err != nil {
		return err
	}
	if r.alarms, err = alarm.NewReplay(ctx, p.Store, alarm.Config{Devices: hall.Devices, Rules: hall.Alarms}); err != nil {
		return err
	}

	for _, e := range r.episodes {
		e.unit.suffer(e.fault, false)
	}
	for _, era := range eras {
		if err := r.recordEra(ctx, at, at.Add(era.length), era.step); err != nil {
			return err
		}
		at = at.Add(era.length)
	}

	if err := r.alarms.Save(ctx); err != nil {
		return err
	}
	return p.History.Maintain(ctx)
}

func (r *recorder) recordEra(ctx context.Context, at, end time.Time, step time.Duration) error {
	r.slowed = map[*devicedefs.Device]*devicedefs.Device{}
	for _, device := range r.site.Devices {
		r.slowed[device] = polledEvery(device, step)
	}

	for at.Before(end) {
		if err := r.answerUntil(at); err != nil {
			return err
		}
		// End each era with a scan one second before the next era's first scan.
		next := stage(r.episodes, at, at.Add(min(step, max(end.Sub(at)-time.Second, time.Second))))
		r.advance(at, next.Sub(at))
		for _, device := range r.site.Devices {
			r.poll(device, at)
		}
		r.noticeAlarms(at)
		at = next
	}
	return r.History.Flush(ctx)
}

// polledEvery returns a copy of a device with the given interval. The history uses the interval to tell a
// gap from an unchanged reading.
func polledEvery(device *devicedefs.Device, interval time.Duration) *devicedefs.Device {
	slower := *device
	slower.Rounds = slices.Clone(device.Rounds)
	for i := range slower.Rounds {
		slower.Rounds[i].Interval = interval
	}
	return &slower
}

// poll publishes the round with the shortest interval last, because that one triggers the calculated
// points.
func (r *recorder) poll(device *devicedefs.Device, at time.Time) {
	simulated := r.devices[device.ID]
	offline := slices.ContainsFunc(r.cracs, func(unit *crac) bool { return unit.device == simulated && unit.silent })
	for number, round := range slices.Backward(device.Rounds) {
		isNumber := func(index int) bool { return device.Points[index].Type != devicedefs.String }
		if round.Calculated || !slices.ContainsFunc(round.Points, isNumber) { // names need no past
			continue
		}
		scan := &devicedefs.Scan{Device: device, Round: number, Time: at, Readings: make([]devicedefs.Reading, len(round.Points)), Offline: offline}
		for place, index := range round.Points {
			if scan.Readings[place].Quality = devicedefs.Offline; !offline {
				scan.Readings[place] = r.read(device.ID, device.Points[index].Key).Reading
			}
		}
		r.take(scan)
	}
}

func (r *recorder) take(scan *devicedefs.Scan) {
	slowed := *scan
	slowed.Device = r.slowed[scan.Device]
	r.History.Record(&slowed)
	r.live.Observe(scan)
	r.alarms.Observe(scan)
	if calculated := r.calculator.After(scan); calculated != nil {
		r.take(calculated)
	}
}

// noticeAlarms schedules an acknowledgement for each new alarm, except those that are still active when
// the demo starts.
func (r *recorder) noticeAlarms(at time.Time) {
	for _, a := range r.alarms.List() {
		lasts := func(e episode) bool { return e.end.IsZero() && a.Point == e.unit.id()+"."+e.fault }
		if a.Annunciated.Equal(at) && !slices.ContainsFunc(r.episodes, lasts) {
			patience := time.Duration(devicedefs.Critical+1-a.Priority) * 3 * time.Minute
			r.unanswered = append(r.unanswered, answer{a.ID, at.Add(between(r.random, 20*time.Second, patience))})
			slices.SortStableFunc(r.unanswered, func(a, b answer) int { return a.at.Compare(b.at) })
		}
	}
}

func (r *recorder) answerUntil(at time.Time) error {
	for ; len(r.unanswered) > 0 && r.unanswered[0].at.Before(at); r.unanswered = r.unanswered[1:] {
		if err := r.alarms.Acknowledge(r.unanswered[0].at, r.unanswered[0].alarm, r.Operator); err != nil {
			return err
		}
	}
	return nil
}

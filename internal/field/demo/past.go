package demo

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// era is a period of the generated history with one interval between scans. It starts at a given age, and
// lasts until the next era.
type era struct{ age, step time.Duration }

// twoMonths lists the eras of the generated history, which covers all of last month. Scans are far apart for
// most of it, so that it is quick to generate, and closer towards the present, which the pages show first.
var twoMonths = []era{
	{62 * day, time.Hour},
	{8 * day, 15 * time.Minute},
	{day, 2 * time.Minute},
	{time.Hour, 20 * time.Second},
}

// HistoryOptions returns the options with which to open a Past's history. Its scans are far apart, so
// segments of the usual length would hold only one or two each.
func HistoryOptions() history.Options { return history.Options{SegmentTime: day} }

// Past holds the stores that receive the generated history.
type Past struct {
	Store    *records.Store
	History  *history.History
	Operator auth.Principal // who acknowledged its alarms and changed its settings
}

// recorder feeds the generated history to the same components that take a running server's scans.
type recorder struct {
	*Past
	*model
	site       *site.Site
	live       *live.Table
	calculator *calc.Engine
	alarms     *alarm.Replay
	story      *story
	needed     []time.Time                               // the times of scans besides the regular ones, the earliest first
	unanswered []answer                                  // the earliest first
	slowed     map[*devicedefs.Device]*devicedefs.Device // as the history knows each device in this era
}

// answer is an acknowledgement that the simulated operator will make later.
type answer struct {
	alarm string
	at    time.Time
}

// record runs the model up to the present, and stores the readings as if they had been polled.
func (p *Past) record(ctx context.Context, m *model, hall *site.Site, eras []era) (err error) {
	m.settle(m.started.Add(-eras[0].age))
	r := &recorder{Past: p, model: m, site: hall, live: live.NewTable(hall.Devices), story: newStory(m)}
	r.needed = append(r.story.times(), aroundMidnights(m.now.In(hall.Zone), m.started)...)
	slices.SortFunc(r.needed, time.Time.Compare)

	if r.calculator, err = calc.New(ctx, r.live, p.Store); err != nil {
		return err
	}
	if r.alarms, err = alarm.NewReplay(ctx, p.Store, alarm.Config{Devices: hall.Devices, Rules: hall.Alarms, CooledRooms: rooms.Cooled(hall.Rooms)}); err != nil {
		return err
	}

	for i, era := range eras {
		end := m.started
		if i+1 < len(eras) {
			end = end.Add(-eras[i+1].age)
		}
		if err := r.recordEra(ctx, m.started.Add(-era.age), end, era.step); err != nil {
			return err
		}
	}

	if err := r.leaveNotes(ctx); err != nil {
		return err
	}
	if err := p.History.Maintain(ctx); err != nil {
		return err
	}

	// Generating the history took some seconds. Record those too, so that there is no gap before the server's
	// first poll.
	now := time.Now()
	if err := r.recordEra(ctx, m.started, now, eras[len(eras)-1].step); err != nil {
		return err
	}
	m.step(now)
	return r.alarms.Save(ctx)
}

// aroundMidnights returns times just before and at each midnight, so that each day's energy is counted in
// that day.
func aroundMidnights(from, to time.Time) (times []time.Time) {
	days := timespec.Every(day, from.Location())
	for _, midnight := days.Bucket(from); midnight.Before(to); _, midnight = days.Bucket(midnight) {
		times = append(times, midnight.Add(-time.Second), midnight)
	}
	return times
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
		r.advance(at)
		for _, c := range r.story.play(at) {
			if err := r.change(ctx, c); err != nil {
				return err
			}
		}
		r.show()

		for _, device := range r.site.Devices {
			r.poll(device, at)
		}
		r.readRooms(at)
		r.noticeAlarms(at)

		// End each era with a scan one second before the next era's first scan.
		at = r.nextScan(at, at.Add(min(step, max(end.Sub(at)-time.Second, time.Second))))
	}
	return r.History.Flush(ctx)
}

// nextScan returns the first time after at that needs a scan, or latest if that is earlier.
func (r *recorder) nextScan(at, latest time.Time) time.Time {
	for len(r.needed) > 0 && !r.needed[0].After(at) {
		r.needed = r.needed[1:]
	}
	if len(r.needed) > 0 && r.needed[0].Before(latest) {
		return r.needed[0]
	}
	return latest
}

// change changes a setting, and enters that in the audit log as the server would have.
func (r *recorder) change(ctx context.Context, c change) error {
	entry := records.AuditEntry{
		Time: c.at, Action: audit.OutsideChange, Device: c.unit.id(), Target: c.unit.id() + "." + c.key,
		Old: c.unit.device.Get(c.key).String(),
	}
	c.unit.device.SetNumber(c.key, c.value)
	entry.New = c.unit.device.Get(c.key).String()

	if c.reason != "" {
		entry.Action = audit.Write
		entry.Actor = r.Operator.Name
		entry.Outcome = string(control.Confirmed)
		entry.Reason = c.reason
	}
	_, err := r.Store.AppendAudit(ctx, entry)
	return err
}

func (r *recorder) leaveNotes(ctx context.Context) error {
	for _, n := range notes {
		entry := r.Operator.Entry(audit.Note, r.site.Rooms[0].Location)
		entry.Time = r.started.Add(-n.age)
		entry.Reason = n.text
		if _, err := r.Store.AppendAudit(ctx, entry); err != nil {
			return err
		}
	}
	return nil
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
	offline := r.story.isSilent(device.ID, at)
	for number, round := range slices.Backward(device.Rounds) {
		isNumber := func(index int) bool { return device.Points[index].Type != devicedefs.String }
		if round.Calculated || !slices.ContainsFunc(round.Points, isNumber) { // skip calculated rounds and those without numbers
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

// readRooms records the figures of the rooms, as the server does after its polls.
func (r *recorder) readRooms(at time.Time) {
	readings := rooms.Live(r.live, func(string) bool { return false }, at)
	for _, room := range r.site.Rooms {
		status := room.Read(readings)
		r.take(status.Scan(at))
		r.alarms.SetCooling(at, room.ID, status.Condition(0))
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

// noticeAlarms schedules the simulated operator's acknowledgement of each unacknowledged alarm, except those
// that are still active when the demo starts.
func (r *recorder) noticeAlarms(at time.Time) {
	for _, a := range r.alarms.List() {
		lasts := func(e episode) bool {
			return e.end.IsZero() && !at.Before(e.start) && a.Point == e.unit.id()+"."+e.fault
		}
		isPlanned := func(planned answer) bool { return planned.alarm == a.ID }
		if !a.Acknowledged && !slices.ContainsFunc(r.unanswered, isPlanned) && !slices.ContainsFunc(r.story.episodes, lasts) {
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

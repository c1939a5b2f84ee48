package report

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func (j *job) availability(ctx context.Context, r *Report) error {
	r.Availability = []Availability{}
	for _, device := range j.devices {
		if len(device.Polled()) == 0 {
			continue
		}

		var w uptime
		if point, found := representativePoint(device); found {
			if err := j.walk(ctx, point, j.From, j.To, &w); err != nil {
				return err
			}
		}

		r.Availability = append(r.Availability, Availability{
			Subject: Subject{ID: device.ID, Name: device.Name.In(j.Language), Location: device.Location},
			Online:  seconds(w.online), Offline: seconds(w.offline), NoData: seconds(j.length() - w.online - w.offline), Outages: w.outages,
		})
	}
	return nil
}

// representativePoint returns the point whose history shows when its device answered. It is one of
// those that are polled most often, and if possible a bit, since a bit has no sensor faults.
func representativePoint(device *devicedefs.Device) (expression.Point, bool) {
	for _, round := range device.Rounds {
		public := slices.DeleteFunc(slices.Clone(round.Points), func(index int) bool { return device.Points[index].Secret })
		if len(public) > 0 && !round.Calculated {
			bit := slices.IndexFunc(public, func(index int) bool { return device.Points[index].Type == devicedefs.Bool })
			return expression.Point{Device: device, Index: public[max(bit, 0)]}, true
		}
	}
	return expression.Point{}, false
}

// uptime adds up the time in which a device was online. A reply with a sensor fault or a refusal still counts
// as online.
type uptime struct {
	online, offline time.Duration
	outages         int
	down            bool
}

func (p *uptime) rollupSuffices(b history.Bucket) bool { return b.Fault == devicedefs.Good }

func (p *uptime) addRollup(b history.Bucket, _ bool) {
	p.online += b.Good
	if b.Fault == devicedefs.Offline || b.Good > 0 {
		p.set(b.Fault == devicedefs.Offline)
	}
}

func (p *uptime) addReading(s history.Hold) {
	p.set(s.Value.Quality == devicedefs.Offline)

	if p.down {
		p.offline += s.End.Sub(s.Start)
	} else {
		p.online += s.End.Sub(s.Start)
	}
}

func (p *uptime) set(down bool) {
	if down && !p.down {
		p.outages++
	}
	p.down = down
}

func (j *job) duty(ctx context.Context, r *Report) error {
	r.Duty = []Duty{}
	for point := range j.pointsWith(devicedefs.RunState) {
		duty := Duty{Subject: j.subject(point)}
		var good, on time.Duration
		for b, err := range j.query.Buckets(ctx, point.ID(), j.From, j.To, timespec.Every(quarter, time.UTC)) {
			if err != nil {
				return err
			}
			if b.IsBit() {
				// If the clock stepped back, the same time was recorded twice. Count it only once.
				known := min(b.Good, earlier(b.End, j.To).Sub(later(b.Start, j.From)))
				good += known
				on += min(b.On(), known)
				duty.Starts += b.Starts
			}
		}

		duty.Running = seconds(on)
		duty.Stopped = seconds(good - on)
		duty.NoData = seconds(j.length() - good)
		r.Duty = append(r.Duty, duty)
	}
	return nil
}

package snmpdriver

import (
	"context"
	"log/slog"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

const (
	// maxPingInterval is how long an offline device waits at most to be tried again.
	maxPingInterval = 10 * time.Second
	// minHurryInterval keeps a storm of traps from becoming a storm of polls.
	minHurryInterval = 500 * time.Millisecond
)

// round is the schedule of one of a device's Rounds.
type round struct {
	plan
	index    int
	interval time.Duration
	due      time.Time
}

// schedule is the state of a device's goroutine.
type schedule struct {
	*device
	rounds    []*round
	offline   bool
	pings     int
	lastHurry time.Time
}

// poll reads the device's rounds until ctx is done. The first scan comes after delay.
func (d *device) poll(ctx context.Context, delay time.Duration) {
	s := schedule{device: d}
	for index, r := range d.Rounds {
		if !r.Calculated && len(r.Points) > 0 {
			due := time.Now().Add(delay % d.Rounds[0].Interval)
			s.rounds = append(s.rounds, &round{plan: planOf(d.Device, r.Points), index: index, interval: r.Interval, due: due})
		}
	}
	if len(s.rounds) == 0 {
		return
	}

	timer := time.NewTimer(0)
	defer timer.Stop()
	for {
		next := slices.MinFunc(s.rounds, func(a, b *round) int { return a.due.Compare(b.due) })
		timer.Reset(time.Until(next.due))
		select {
		case <-ctx.Done():
			return
		case <-d.hurried:
			s.bringForward()
		case <-timer.C:
			s.scan(ctx, next)
		}
	}
}

// bringForward makes every round due as soon as minHurryInterval allows.
func (s *schedule) bringForward() {
	now := time.Now()
	if s.lastHurry.After(now) {
		return // the poll that was asked for before has yet to start
	}

	s.lastHurry = s.lastHurry.Add(minHurryInterval)
	if s.lastHurry.Before(now) {
		s.lastHurry = now
	}
	for _, r := range s.rounds {
		if r.due.After(s.lastHurry) {
			r.due = s.lastHurry
		}
	}
}

func (s *schedule) scan(ctx context.Context, r *round) {
	// Keep the client locked until the scan is published, so that a scan with an old value cannot be published
	// after a write.
	if s.acquire(ctx) != nil {
		return
	}
	defer s.release()

	scan := &devicedefs.Scan{Device: s.Device, Round: r.index, Time: time.Now()}
	err := s.pingIfOffline(ctx, r)
	if err == nil {
		scan.Readings, scan.Texts, err = s.read(ctx, r.plan)
	}

	switch {
	case ctx.Err() != nil:
	case err != nil:
		s.goOffline(scan.Time, err)
	default:
		s.goOnline(scan.Time)
		s.record(driver.Online, nil, r.advance())
		s.publish(scan)
	}
}

// pingIfOffline spends one small request on a device that is probably still dead. It alternates
// between two OIDs, because an agent may ignore either.
func (s *schedule) pingIfOffline(ctx context.Context, r *round) error {
	if !s.offline {
		return nil
	}

	s.pings++
	if s.pings%2 == 0 {
		return s.client.Ping(ctx, r.oids[0])
	}
	return s.client.Ping(ctx, snmp.SysUpTime)
}

// goOffline publishes every round as offline, since no value of the device is current any more.
func (s *schedule) goOffline(tried time.Time, cause error) {
	if !s.offline {
		slog.Warn("a device is offline", "device", s.ID, "cause", cause)
	}
	s.offline = true

	next := tried.Add(min(s.rounds[0].interval, maxPingInterval))
	for _, r := range s.rounds {
		r.due = next
	}
	s.record(driver.Offline, cause, 0)
	driver.PublishOffline(s.publish, s.Device, cause)
}

func (s *schedule) goOnline(tried time.Time) {
	if !s.offline {
		return
	}

	slog.Info("a device answers again", "device", s.ID)
	s.offline = false
	for _, r := range s.rounds {
		r.due = tried
	}
}

// advance sets the time of the round's next scan, and returns how many there was no time for.
func (r *round) advance() (missed uint64) {
	late := time.Since(r.due)
	r.due = r.due.Add(late.Truncate(r.interval) + r.interval)
	return uint64(late / r.interval)
}

func (s *schedule) record(status driver.Status, problem error, missed uint64) {
	requests := 0
	for _, r := range s.rounds {
		requests += (len(r.oids) + s.client.MaxOIDs() - 1) / s.client.MaxOIDs()
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.stats.Status = status
	s.stats.Problem = problem
	s.stats.PlannedRequests = requests
	s.stats.MissedScans += missed
	if status == driver.Online {
		s.stats.Scans++
	}
}

package poller

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// The wait before a dead device or link is tried again doubles from firstWait up to these.
const (
	firstWait      = time.Second
	lastLinkWait   = 5 * time.Second
	lastDeviceWait = 8 * time.Second
)

// A probe that is not answered holds the bus for a timeout. Once a device's wait has stopped
// growing, the probes that delay live devices get probeShare of the bus's time between them,
// but no device goes longer than longestProbeWait without one.
const (
	probeShare       = 0.07
	longestProbeWait = 2 * time.Minute
)

// redialGrace lets a link that has just broken be opened again before its devices count as offline.
const redialGrace = 250 * time.Millisecond

// health is whether a device answers, and when to try it again if not.
type health struct {
	status    Status
	pingPoint int // index of the point that a ping asks for
	wait      time.Duration
	failedAt  time.Time
	probeAt   time.Time
	probeCost time.Duration // the bus time of the last failed probe
	settled   bool          // it has been dead for long enough to be rationed
}

// ping asks for one point, once. Any answer, an exception too, proves that the device is alive.
func (d *device) ping(ctx context.Context) error {
	_, err := d.ask(ctx, blockOf(d.Points[d.health.pingPoint]), d.AddressOffset, 0, 0)
	if !unanswered(err) {
		return nil
	}
	// Some devices ignore what they do not have, so the next ping asks for something else.
	d.health.pingPoint = (d.health.pingPoint + 1) % len(d.Polled())
	return err
}

// nextProbe returns the offline device to try now, or else nil and when to ask again.
func (b *bus) nextProbe(now, idleUntil time.Time) (next *device, at time.Time) {
	at = now.Add(never)
	for _, d := range b.devices {
		h := &d.health
		if h.status != Offline {
			continue
		}
		allowed := h.probeAt
		if h.settled && b.nextCostlyProbe.After(allowed) && idleUntil.Before(later(now, allowed).Add(h.probeCost)) {
			allowed = earlier(b.nextCostlyProbe, h.failedAt.Add(longestProbeWait))
		}
		at = earlier(at, allowed)
		if !allowed.After(now) && (next == nil || h.probeAt.Before(next.health.probeAt)) {
			next = d
		}
	}
	// However many are dead, a live device that has waited through a probe goes before the next.
	if b.probedLast && !idleUntil.After(now) {
		return nil, at
	}
	return next, at
}

func (b *bus) probe(ctx context.Context, d *device, idleUntil time.Time) {
	start, jobTime := time.Now(), b.jobTime
	err := d.ping(ctx)
	switch {
	case ctx.Err() != nil:
	case err == nil:
		b.found(d)
	default:
		h := &d.health
		h.probeCost = time.Since(start) - (b.jobTime - jobTime) + guardAfter(b.Link, err)
		if h.settled && idleUntil.Before(start.Add(h.probeCost)) {
			b.nextCostlyProbe = start.Add(time.Duration(float64(h.probeCost) / probeShare))
		}
		b.probedLast = true
		b.lost(d, err)
	}
}

// found records that a device answers.
func (b *bus) found(d *device) {
	if d.health.status == Online {
		return
	}
	if d.health.status == Offline {
		d.start()
		d.lessons.doubtRefusals()
		// Devices often return together, as after a power cut, so the next is tried at once.
		b.nextCostlyProbe = time.Time{}
	}
	d.health = health{status: Online, pingPoint: d.health.pingPoint}
	b.linkWait = 0
	b.recordLink(Online, "")
	d.recordStatus(Online, "")
}

// lost records that a device does not answer, or that none can since the link is down.
func (b *bus) lost(d *device, cause error) {
	if linkFailed(cause) {
		b.linkLost(cause)
		return
	}
	b.linkWait = 0
	b.recordLink(Online, "")
	h := &d.health
	h.wait = min(max(2*h.wait, firstWait), lastDeviceWait)
	h.settled = h.wait == lastDeviceWait
	d.goOffline(h.wait, cause)
	b.recordLoad(b.load())
}

func (b *bus) linkLost(cause error) {
	b.linkWait = min(max(2*b.linkWait, firstWait), lastLinkWait)
	b.recordLink(Offline, cause.Error())
	for _, d := range b.devices {
		if len(d.rounds) > 0 {
			d.health.settled = false
			d.goOffline(b.linkWait, cause)
		}
	}
	b.recordLoad(b.load())
}

// goOffline reports that the device is offline, and sets the next probe.
func (d *device) goOffline(wait time.Duration, cause error) {
	now := time.Now()
	d.health.status, d.health.failedAt, d.health.probeAt = Offline, now, now.Add(wait)
	d.reportOffline(now, cause, d.bus.publish)
}

// reportOffline says of every round that it has no values. Any goroutine may call it.
func (d *device) reportOffline(now time.Time, cause error, publish func(*devicedefs.Scan)) {
	problem := cause.Error()
	d.recordStatus(Offline, problem)
	for _, r := range d.rounds {
		readings := make([]devicedefs.Reading, len(r.points))
		for place := range readings {
			readings[place].Quality = devicedefs.Offline
		}
		publish(&devicedefs.Scan{
			Device: d.Device, Round: r.index, Time: now, Readings: readings,
			Offline: true, LinkDown: linkFailed(cause), Problem: problem,
		})
	}
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

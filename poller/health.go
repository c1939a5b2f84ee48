package poller

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// The wait before an offline device or link is tried again starts at firstWait, and doubles up to
// lastDeviceWait or lastLinkWait.
const (
	firstWait      = time.Second
	lastLinkWait   = 5 * time.Second
	lastDeviceWait = 8 * time.Second
)

// An unanswered probe blocks the bus for a whole timeout. So once the wait of an offline device has
// reached its maximum, such probes together may take only probeShare of the bus's time away from online
// devices. Each device is still probed at least every longestProbeWait.
const (
	probeShare       = 0.07
	longestProbeWait = 2 * time.Minute
)

// redialGrace is the time that a broken link gets to reopen before its devices are reported offline.
const redialGrace = 250 * time.Millisecond

// health is whether a device answers, and when to try it again if not.
type health struct {
	status    Status
	pingPoint int // index of the point that a ping asks for
	wait      time.Duration
	failedAt  time.Time
	probeAt   time.Time
	probeCost time.Duration // the bus time of the last failed probe
	throttled bool          // it has been offline for so long that probeShare limits its probes
}

// ping asks for one point, once. Any answer, an exception too, proves that the device is alive.
func (d *device) ping(ctx context.Context) error {
	// A device with nothing but commands has no rounds, and is never pinged.
	for d.Points[d.health.pingPoint].Command {
		d.health.pingPoint = (d.health.pingPoint + 1) % len(d.Polled())
	}

	_, err := d.ask(ctx, blockOf(d.Device, d.Points[d.health.pingPoint]), d.AddressOffset, 0, 0)
	if !unanswered(err) {
		return nil
	}
	// Some devices ignore requests for addresses that they lack, so the next ping asks for another point.
	d.health.pingPoint = (d.health.pingPoint + 1) % len(d.Polled())
	return err
}

// nextProbe returns the offline device to probe now, if any, and the time at which the next probe is due.
func (b *bus) nextProbe(now, idleUntil time.Time) (next *device, at time.Time) {
	at = now.Add(never)
	for _, d := range b.devices {
		h := &d.health
		if h.status != Offline {
			continue
		}
		allowed := h.probeAt
		if h.throttled && b.nextCostlyProbe.After(allowed) && idleUntil.Before(later(now, allowed).Add(h.probeCost)) {
			allowed = earlier(b.nextCostlyProbe, h.failedAt.Add(longestProbeWait))
		}
		at = earlier(at, allowed)
		if !allowed.After(now) && (next == nil || h.probeAt.Before(next.health.probeAt)) {
			next = d
		}
	}

	// After a failed probe, a poll that is due goes first, so that many dead devices cannot starve the
	// others.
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
		b.markOnline(d)
	default:
		h := &d.health
		h.probeCost = time.Since(start) - (b.jobTime - jobTime) + guardAfter(b.Link, err)
		if h.throttled && idleUntil.Before(start.Add(h.probeCost)) {
			b.nextCostlyProbe = start.Add(time.Duration(float64(h.probeCost) / probeShare))
		}
		b.probedLast = true
		b.markOffline(d, err)
	}
}

// markOnline records that a device answers.
func (b *bus) markOnline(d *device) {
	if d.health.status == Online {
		return
	}

	if d.health.status == Offline {
		d.start()
		d.limits.retryRefusals()
		// Devices often return together, as after a power cut, so the next is tried at once.
		b.nextCostlyProbe = time.Time{}
	}

	d.health = health{status: Online, pingPoint: d.health.pingPoint}
	b.linkWait = 0
	b.recordLink(Online, nil)
	d.recordStatus(Online, nil)
}

// markOffline records that a device does not answer. If the link is down, that goes for all its devices.
func (b *bus) markOffline(d *device, cause error) {
	if linkFailed(cause) {
		b.linkLost(cause)
		return
	}
	b.linkWait = 0
	b.recordLink(Online, nil)
	h := &d.health
	h.wait = min(max(2*h.wait, firstWait), lastDeviceWait)
	h.throttled = h.wait == lastDeviceWait
	d.goOffline(h.wait, cause)
	b.recordLoad(b.load())
}

func (b *bus) linkLost(cause error) {
	b.linkWait = min(max(2*b.linkWait, firstWait), lastLinkWait)
	b.recordLink(Offline, cause)
	for _, d := range b.devices {
		if len(d.rounds) > 0 {
			d.health.throttled = false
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

// reportOffline publishes an offline scan for each round of the device. Any goroutine may call it.
func (d *device) reportOffline(now time.Time, cause error, publish func(*devicedefs.Scan)) {
	problem := cause.Error()
	d.recordStatus(Offline, cause)
	for _, r := range d.rounds {
		readings := make([]devicedefs.Reading, len(r.points))
		for i := range readings {
			readings[i].Quality = devicedefs.Offline
		}
		publish(&devicedefs.Scan{
			Device: d.Device, Round: r.index, Time: now, Readings: readings,
			Offline: true, LinkDown: linkFailed(cause), Problem: problem, Cause: cause,
		})
	}
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

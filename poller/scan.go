package poller

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// silentScansToSplit is the number of consecutive scans in which an online device must ignore a request
// before that is treated as a refusal, and not as a lost frame.
const silentScansToSplit = 2

// scan reads a round and publishes it. It returns false if the device went offline or the poller stopped.
func (b *bus) scan(ctx context.Context, r *round) bool {
	d := r.device
	d.updateCosts()
	d.limits.expire()
	if r.version != d.limits.version {
		r.plan()
	}

	b.runUrgentJobs()
	start := time.Now()
	p := d.newPass(r.points, d.AddressOffset, &d.limits)
	p.pingOnSilence = true
	b.scanning = p
	err := p.fetchRound(ctx, r)
	b.scanning = nil
	if err != nil {
		if ctx.Err() == nil {
			b.markOffline(d, err)
		}
		return false
	}

	b.markOnline(d)
	p.hideSecrets()
	b.publish(&devicedefs.Scan{Device: d.Device, Round: r.index, Time: start, Readings: p.readings, Texts: p.texts})
	return true
}

func (p *readPass) fetchRound(ctx context.Context, r *round) error {
	for _, b := range r.blocks {
		if _, err := p.fetch(ctx, b, b.silentScans+1 >= silentScansToSplit); err != nil {
			return err
		}
	}

	// Retry at most one refused value in a scan. If all values are refused, always retry one, to find out
	// whether the device is still online.
	var oldest *block
	for _, b := range r.skipped {
		p.mark(b, b.refusal.quality)
		if oldest == nil || b.refusal.retryAt.Before(oldest.refusal.retryAt) {
			oldest = b
		}
	}

	if oldest == nil || (len(r.blocks) > 0 && time.Now().Before(oldest.refusal.retryAt)) {
		return nil
	}
	oldest.refusal.retryAt = time.Now().Add(firstRefusalWait) // so that the other refused values get their turn
	_, err := p.fetch(ctx, oldest, true)
	return err
}

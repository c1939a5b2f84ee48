package poller

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// silentScansToSplit is in how many scans in a row a live device must ignore a request before
// that counts as a refusal and not as bad luck.
const silentScansToSplit = 2

// scan reads a round and publishes it. It reports false if the device or the poller has gone.
func (b *bus) scan(ctx context.Context, r *round) bool {
	d := r.device
	d.reprice()
	d.lessons.expire()
	if r.edition != d.lessons.edition {
		r.plan()
	}
	b.giveWay()
	start := time.Now()
	p := d.newPass(r.points, d.AddressOffset, &d.lessons)
	p.patient = true
	b.scanning = p
	err := p.fetchRound(ctx, r)
	b.scanning = nil
	if err != nil {
		if ctx.Err() == nil {
			b.lost(d, err)
		}
		return false
	}
	b.found(d)
	p.hideSecrets()
	b.publish(&devicedefs.Scan{Device: d.Device, Round: r.index, Time: start, Readings: p.readings, Texts: p.texts})
	return true
}

func (p *pass) fetchRound(ctx context.Context, r *round) error {
	for _, b := range r.blocks {
		if _, err := p.fetch(ctx, b, b.silentScans+1 >= silentScansToSplit); err != nil {
			return err
		}
	}
	// Of the refused values one at most is tried, and one always if nothing else shows life.
	var oldest *block
	for _, b := range r.parked {
		p.mark(b, b.refusal.quality)
		if oldest == nil || b.refusal.retryAt.Before(oldest.refusal.retryAt) {
			oldest = b
		}
	}
	if oldest == nil || (len(r.blocks) > 0 && time.Now().Before(oldest.refusal.retryAt)) {
		return nil
	}
	oldest.refusal.retryAt = time.Now().Add(firstRefusalWait) // whatever the answer, the others get their turn
	_, err := p.fetch(ctx, oldest, true)
	return err
}

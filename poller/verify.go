package poller

import "context"

// Holds reads the point of a write, and reports whether it has the written value. Read hides secret values, so
// this is the only way to confirm later that a write to a secret point took effect.
func (p *Poller) Holds(ctx context.Context, w Write) (bool, error) {
	d, err := p.find(w.Device, w.Point)
	if err != nil {
		return false, err
	}

	point := d.Points[w.Point]
	c := &pendingWrite{device: d, point: point, block: blockOf(d.Device, point)}
	var readErr error
	err = d.bus.submit(ctx, d.bus.reads, func() { readErr = c.read(ctx) })
	if err != nil {
		return false, err
	}
	return readErr == nil && sameValue(c.found, w.Value), readErr
}

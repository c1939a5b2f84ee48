package poller

import (
	"context"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Read reads some points of a device now, ahead of the polls. It adds addressOffset to their
// addresses in place of the device's own offset. A point that the device refuses has that quality;
// an error says that it did not answer. Nothing is published or learnt, and no health changes.
// A command is not read, and has no value.
//
// A secret point is hidden, and so is any point that the offset moves onto one.
func (p *Poller) Read(ctx context.Context, device *devicedefs.Device, points []int, addressOffset int) ([]devicedefs.Value, error) {
	d, err := p.find(device, points...)
	if err != nil {
		return nil, err
	}

	wanted := pointsAt(device, points)
	if err := checkAddresses(&device.Protocol, wanted, addressOffset); err != nil {
		return nil, err
	}

	var values []devicedefs.Value
	if err := d.bus.submit(ctx, d.bus.reads, func() { values, err = d.readNow(ctx, wanted, addressOffset) }); err != nil {
		return nil, err
	}
	return values, err
}

func (d *device) readNow(ctx context.Context, points []*devicedefs.Point, offset int) ([]devicedefs.Value, error) {
	p := d.newPass(points, offset, &learnedLimits{})
	blocks, _ := planBlocks(d.Device, points, p.limits, d.costs)
	for _, b := range blocks {
		if _, err := p.fetch(ctx, b, false); err != nil {
			return nil, err
		}
	}

	p.hideSecrets()
	values := make([]devicedefs.Value, len(points))
	for index, point := range points {
		if point.Command {
			p.readings[index].Quality = devicedefs.NoValue
		}
		values[index] = point.Value(p.readings[index], p.texts[index])
		values[index].Hidden = p.hides(index)
	}
	return values, nil
}

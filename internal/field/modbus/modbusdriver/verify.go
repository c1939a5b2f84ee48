package modbusdriver

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/poller"
)

func (d *modbusDriver) Holds(ctx context.Context, write driver.Write) (bool, error) {
	holds, err := d.poller.Holds(ctx, poller.Write{Device: write.Device, Point: write.Point, Value: write.Value})
	return holds, classify(err)
}

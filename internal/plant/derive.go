package plant

import (
	"context"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// deriving is the parts that make calculated points and reports from the readings.
type deriving struct{}

func (p *Plant) startDeriving(context.Context) error { return nil }

// observe runs on a bus's goroutine. None of these waits for the disk or the network.
func (p *Plant) observe(scan *devicedefs.Scan) {
	p.Live.Observe(scan)
	p.Alarms.Observe(scan)
	p.Writer.Observe(scan)
}

package sim

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// carryOutLater queues a write that has been acknowledged. The caller holds the lock.
func (d *Device) carryOutLater(ctx context.Context, request modbus.Request, lag time.Duration) {
	ctx = context.WithoutCancel(ctx)
	request.Data = slices.Clone(request.Data)
	d.late = append(d.late, request)

	// Each timer takes the oldest write, so that they keep their order.
	time.AfterFunc(lag, func() {
		d.mu.Lock()
		defer d.mu.Unlock()

		d.image.frozen = false
		_, _ = d.serve(ctx, d.late[0]) // it passed the same checks when it was acknowledged
		d.late = d.late[1:]
	})
}

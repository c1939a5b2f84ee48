package poller_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func TestAReservedReadAndWriteWaitForOneTransactionBetweenThem(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(8, "1s"), func(r *rig) {
		r.start()
		device, point := r.find(setpoint)
		for wait := range 60 {
			r.watch(time.Duration(100+7*wait) * time.Millisecond)
			release := r.Reserve(device)
			_, err := r.Read(context.Background(), device, []int{point}, 0)
			r.must(err)
			time.Sleep(30 * time.Millisecond) // as for the audit log's disk
			r.write(setpoint, "23.3", poller.Confirmed)
			release()
			_, requests := r.drain()
			at := slices.IndexFunc(requests, func(q request) bool { return q.function == modbus.FuncWriteRegister })
			r.check(at <= 2 && requests[at-1].String() == "03:3500+1", "requests %v", requests)
		}
	})
}

func TestAReservationThatIsNeverReleasedEndsByItself(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(8, "1s"), func(r *rig) {
		r.start()
		r.watch(time.Second)
		device, _ := r.find(setpoint)
		defer r.Reserve(device)()
		_, held := r.watch(490 * time.Millisecond)
		_, after := r.watch(time.Second)
		r.check(len(held) <= 1 && len(after) > 10, "%d requests while it was reserved, and %d in the next second", len(held), len(after))
	})
}

package poller_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// askAbsentUnits borrows the bus again and again for a minute, and returns how often.
func (r *rig) askAbsentUnits() (loans int) {
	for end := time.Now().Add(time.Minute); time.Now().Before(end); loans++ {
		err := r.Borrow(r.Context(), r.bus.ID, func(client *modbus.Client) error {
			_, err := client.ReadHoldingRegisters(r.Context(), uint8(50+loans%100), 0, 1, modbus.WithTimeout(250*time.Millisecond))
			return err
		})
		r.check(errors.Is(err, modbus.ErrTimeout), "an absent unit gave %v", err)
	}
	return loans
}

func TestLoansAndPollsBothGetOn(t *testing.T) {
	for _, c := range []struct {
		devices    int
		interval   string
		leastShare float64 // of the scans that there are with no loans
	}{{1, "2s", 0.96}, {1, "500ms", 0.6}, {8, "1s", 0.6}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			onFakeTime(t, serialBus, haiwus(c.devices, c.interval), func(r *rig) {
				r.start()
				undisturbed, _ := r.watch(time.Minute)
				loans := r.askAbsentUnits()
				scans, _ := r.drain()
				r.Logf("%d loans, and %d scans in place of %d", loans, len(scans), len(undisturbed))
				r.check(loans >= 20, "only %d loans", loans)
				r.check(float64(len(scans)) >= c.leastShare*float64(len(undisturbed)), "%d scans in place of %d", len(scans), len(undisturbed))
				stats := r.Stats()[0]
				r.check(len(scans.offline()) == 0 && stats.Devices[0].Timeouts == 0, "a live device took the blame: %+v", stats.Devices[0])
				r.check(stats.Link.Redials == 0, "the link was reopened %d times", stats.Link.Redials)
			})
		})
	}
}

func TestALoanThatCannotBeMadeSaysWhy(t *testing.T) {
	onFakeTime(t, tcpBus, haiwus(1, "1s"), func(r *rig) {
		r.start()
		unused := func(*modbus.Client) error { return errors.New("it ran") }
		err := r.Borrow(r.Context(), "other", unused)
		r.check(errors.Is(err, poller.ErrNoBus), "got %v", err)
		r.stop()
		err = r.Borrow(context.Background(), r.bus.ID, unused)
		r.check(errors.Is(err, poller.ErrStopped), "got %v", err)
	})
}

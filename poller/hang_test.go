package poller_test

import (
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// hang blocks the bus's goroutine, as a serial driver can, until the returned function is called.
func (r *rig) hang() (release func()) {
	held, released := make(chan struct{}), make(chan struct{})
	go func() {
		_ = r.Borrow(r.Context(), "line", func(*modbus.Client) error {
			close(held)
			<-released
			return nil
		})
	}()
	<-held
	release = sync.OnceFunc(func() { close(released); synctest.Wait() })
	r.Cleanup(release)
	return release
}

func TestTheDevicesOfAHungBusAreOfflineUntilItWakes(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(2, "1h"), func(r *rig) {
		rounds := len(poller.PlanBus(r.bus, r.defs).Rounds)
		r.start()
		scans, _ := r.watch(10 * time.Minute)
		r.check(len(scans.offline()) == 0, "a bus that only rests counts as hung")
		release := r.hang()
		scans, _ = r.watch(time.Minute)
		r.check(len(scans) == rounds && len(scans.offline()) == rounds, "%d scans, %d of them offline", len(scans), len(scans.offline()))
		stats := r.Stats()[0]
		r.check(scans[0].LinkDown && strings.Contains(scans[0].Problem, "hung"), "the scan is %+v", scans[0])
		r.check(stats.Status == poller.Offline && stats.Devices[1].Status == poller.Offline, "the stats are %+v", stats)
		release()
		scans, _ = r.watch(10 * time.Second)
		r.check(len(scans.online()) == rounds && r.Stats()[0].Status == poller.Online, "%d of %d rounds were read again", len(scans.online()), rounds)
	})
}

func TestAHungBusHoldsUpNeitherAChangeNorTheEnd(t *testing.T) {
	for name, leave := range map[string]func(*rig){
		"change": func(r *rig) { r.must(r.Apply(nil, nil)) },
		"end":    func(r *rig) { r.stop() },
	} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, serialBus, haiwus(2, "1s"), func(r *rig) {
				r.start()
				release := r.hang()
				leave(r)
				r.drain()
				release()
				time.Sleep(time.Minute)
				scans, _ := r.drain()
				r.check(len(scans) == 0, "%d scans came from a bus that was left", len(scans))
			})
		})
	}
}

func TestALongTimeoutIsNoHang(t *testing.T) {
	onFakeTime(t, serialBus+", timeout: 1m", haiwus(1, "1s"), func(r *rig) {
		r.onRequest(func(request) { time.Sleep(55 * time.Second) })
		r.start()
		scans, _ := r.watch(time.Hour)
		r.check(len(scans) > 0 && len(scans.offline()) == 0, "%d of %d scans are offline", len(scans.offline()), len(scans))
	})
}

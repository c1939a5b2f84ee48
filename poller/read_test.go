package poller_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func (r *rig) readSettings(offset int) ([]devicedefs.Value, error) {
	var indexes []int
	for _, key := range r.defs[0].Profile.Alignment {
		_, index := r.find("crac-1." + key)
		indexes = append(indexes, index)
	}
	return r.Read(r.Context(), r.defs[0], indexes, offset)
}

func TestReadUsesItsOwnOffsetAndTeachesNothing(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1s"), func(r *rig) {
		r.start()
		started := time.Now()
		_, planned := r.settle(5 * time.Second)
		values, err := r.readSettings(0)
		r.check(err == nil && fmt.Sprint(values) == "[24 18 24 50 32 15 70 30 1 0  2]", "got %v, error %v", values, err)
		values, err = r.readSettings(1)
		r.check(err == nil && values[0].String() == "18" && values[11].Quality == devicedefs.Refused, "got %v, error %v", values, err)
		_, err = r.readSettings(65000)
		r.check(err != nil, "want an error for addresses past the end")

		time.Sleep(time.Second - time.Since(started)%time.Second)
		scan, requests := r.settle(time.Second)
		r.wantTrue(scan, nil)
		r.check(fmt.Sprint(requests) == fmt.Sprint(planned), "the plan went from %v to %v", planned, requests)
	})
}

func TestAFailedReadChangesNoHealth(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1h"), func(r *rig) {
		r.start()
		r.watch(time.Second)
		r.sims["crac-1"].SetFaults(sim.Faults{Dead: true})
		values, err := r.readSettings(0)
		scans, _ := r.drain()
		r.check(err != nil && values == nil && len(scans) == 0 && r.Stats()[0].Devices[0].Status == poller.Online, "%v, %v, %v", values, err, scans)
	})
}

func TestAWriteGoesAheadOfALongRead(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1h"), func(r *rig) {
		r.start()
		time.Sleep(time.Second)
		var reader sync.WaitGroup
		defer reader.Wait()
		reader.Go(func() { _, _ = r.readSettings(100) }) // all refused, so it splits for a long time
		r.watch(100 * time.Millisecond)
		r.write(setpoint, "23.3", poller.Confirmed)
		_, requests := r.drain()
		r.check(len(requests) <= 3, "requests %v", requests)
	})
}

func TestASecretIsWrittenAndVerifiedButNeverLeaves(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1s"), func(r *rig) {
		var trace bytes.Buffer
		r.bus.Link.Trace = func(event modbus.TraceEvent) { fmt.Fprintf(&trace, "%v % X\n", event, event.Bytes) }
		r.start("late:every=13")
		w := r.order("crac-1.user_password", "7351") // 0x1CB7
		w.Expect = new(r.order("crac-1.user_password", "1234").Value)
		results := []poller.WriteResult{r.expect(r.Write(r.Context(), w), poller.Confirmed)}
		r.check(r.sims["crac-1"].Get("user_password").String() == "7351", "the password did not arrive")
		r.sims["crac-1"].SetFaults(sim.Faults{ForgetWrites: true})
		results = append(results, r.write("crac-1.user_password", "1", poller.Different))

		var left []devicedefs.Value
		for _, result := range results {
			r.check(result.ReadBack.Hidden && result.ReadBack.Quality == devicedefs.Good, "%#v", result)
			left = append(left, result.ReadBack)
		}
		for offset := -1; offset <= 2; offset++ {
			values, err := r.readSettings(offset)
			r.must(err)
			r.check(values[10-offset].Hidden, "at an offset of %d the point on the password is not hidden", offset)
			left = append(left, values...)
		}
		scans, _ := r.watch(30 * time.Second)
		for _, scan := range scans {
			left = append(left, valueIn(scan, "user_password"))
		}
		r.stop()
		r.check(left[len(left)-1].Quality == devicedefs.Good, "its quality is not passed on")
		r.check(!slices.ContainsFunc(left, func(v devicedefs.Value) bool { return v.Raw == 7351 }), "the password has left the poller")
		r.check(trace.Len() > 0 && !strings.Contains(trace.String(), "1C B7"), "the password is in the trace")
	})
}

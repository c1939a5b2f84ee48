package poller_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

const (
	setpoint     = "crac-1.return_temp_setpoint"
	setpointSent = "06:3500=[233]"
)

func TestEachOutcomeIsToldTrulyAndNothingUncertainIsResent(t *testing.T) {
	cases := []struct {
		name     string
		faults   sim.Faults
		outcome  poller.Outcome
		readBack string
		sent     int
	}{
		{"sound", sim.Faults{}, poller.Confirmed, "23.3", 1},
		{"reply lost", sim.Faults{MuteWrites: true}, poller.Confirmed, "23.3", 1},
		{"forgotten", sim.Faults{ForgetWrites: true}, poller.Different, "24", 1},
		{"request lost", sim.Faults{ForgetWrites: true, MuteWrites: true}, poller.Unknown, "24", 1},
		{"just died", sim.Faults{Dead: true}, poller.Unknown, "", 1},
		{"illegal value", sim.Faults{Exception: modbus.IllegalDataValue}, poller.Refused, "", 1},
		{"always busy", sim.Faults{Exception: modbus.DeviceBusy}, poller.Refused, "", 3},
		{"acknowledged", sim.Faults{Exception: modbus.Acknowledge}, poller.Unknown, "", 1},
		{"gateway has no path", sim.Faults{Exception: modbus.GatewayPathUnavailable}, poller.NotSent, "", 1},
		{"gateway heard nothing", sim.Faults{Exception: modbus.GatewayTargetSilent}, poller.Unknown, "", 1},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			onFakeTime(t, serialBus+", retries: 3", haiwus(1, "1m"), func(r *rig) {
				r.start()
				time.Sleep(time.Second)
				r.sims["crac-1"].SetFaults(c.faults)
				result := r.write(setpoint, "23.3", c.outcome)
				r.check(result.ReadBack.String() == c.readBack && result.Time.Equal(time.Now()), "%+v", result)
				r.check((result.Err == nil) == (c.outcome == poller.Confirmed || c.outcome == poller.Different), "error %v", result.Err)
				r.sims["crac-1"].SetFaults(sim.Faults{})
				time.Sleep(2 * time.Minute)
				r.wantWrites("crac-1", slices.Repeat([]string{setpointSent}, c.sent)...)
			})
		})
	}
}

func TestAWriteWaitsForOneTransactionAtMostAndIsReadBackAtOnce(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(8, "1s"), func(r *rig) {
		r.start()
		for wait := range 60 {
			r.watch(time.Duration(100+7*wait) * time.Millisecond)
			r.write(setpoint, "23.3", poller.Confirmed)
			_, requests := r.drain()
			at := slices.IndexFunc(requests, func(q request) bool { return q.function == modbus.FuncWriteRegister })
			r.check(at <= 1 && requests[at+1].String() == "03:3500+1", "requests %v", requests)
		}
	})
}

func TestNoScanAfterAWriteCarriesTheOldValue(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1h"), func(r *rig) {
		settingsRead := make(chan struct{}, 2)
		r.onRequest(func(q request) {
			if q.first == 8101 {
				settingsRead <- struct{}{}
			}
		})
		r.start()
		<-settingsRead
		r.write(setpoint, "23.3", poller.Confirmed)
		scans, _ := r.watch(time.Second)
		r.check(len(scans) == 1, "%d scans", len(scans))
		r.wantTrue(scans[0], nil)

		r.write(setpoint, "25", poller.Confirmed)
		scans, _ = r.watch(time.Second)
		r.check(len(scans) == 1 && valueIn(scans[0], "return_temp_setpoint").String() == "25", "%d scans follow a write between scans", len(scans))
	})
}

func TestAWriteThatExpiresBeforeItsFrameLeavesIsNeverSent(t *testing.T) {
	// The bus is busy for 1 s with a timeout, and then for 0.5 s waiting for a late reply.
	for name, patience := range map[string]time.Duration{"already": 0, "in the queue": 500 * time.Millisecond, "in the guard": 1200 * time.Millisecond} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, serialBus, haiwus(1, "10s"), func(r *rig) {
				r.start("drop:after=9s,count=1")
				time.Sleep(10020 * time.Millisecond)
				ctx, cancel := context.WithTimeout(r.Context(), patience)
				defer cancel()
				result := r.expect(r.Write(ctx, r.order(setpoint, "23.3")), poller.NotSent)
				r.check(errors.Is(result.Err, context.DeadlineExceeded), "error %v", result.Err)
				time.Sleep(time.Minute)
				r.wantWrites("crac-1")
			})
		})
	}
}

func TestAWriteThatHasLeftIsSeenThroughWhateverEnds(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "10s"), func(r *rig) {
		r.start()
		time.Sleep(time.Second)
		ctx, cancel := context.WithCancel(r.Context())
		var stopping sync.WaitGroup
		r.onRequest(func(request) { cancel(); stopping.Go(r.stop) })
		r.expect(r.Write(ctx, r.order(setpoint, "23.3")), poller.Confirmed)
		stopping.Wait()
		r.check(errors.Is(r.write(setpoint, "20", poller.NotSent).Err, poller.ErrStopped), "want ErrStopped after Run")
		r.wantWrites("crac-1", setpointSent)
	})
}

func TestNothingIsSentToAnOfflineDeviceOrDownALostLink(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1s"), func(r *rig) {
		r.sims["crac-1"].SetFaults(sim.Faults{Dead: true})
		r.start()
		time.Sleep(time.Minute)
		r.write(setpoint, "20", poller.NotSent)
		r.sims["crac-1"].SetFaults(sim.Faults{})
		r.write(setpoint, "23.3", poller.Confirmed)
		scans, _ := r.watch(time.Second)
		r.check(len(scans.online()) > 0, "the device that has just taken a write stays offline")
		r.line.Unplug()
		time.Sleep(10 * time.Millisecond)
		r.write(setpoint, "21", poller.NotSent)
		r.wantWrites("crac-1", setpointSent)
	})
}

func TestThePollerItselfRefusesWhatMayNotBeWritten(t *testing.T) {
	onFakeTime(t, tcpBus, haiwus(1, "1s")+"- {id: locked, unit: 2, profile: haiwu-crac}", func(r *rig) {
		r.start()
		for _, id := range []string{"locked.return_temp_setpoint", "crac-1.return_temp"} {
			r.check(errors.Is(r.write(id, "23", poller.NotSent).Err, poller.ErrNotWritable), "%s: want ErrNotWritable", id)
		}
		for _, spoil := range []func(*poller.Write){
			func(w *poller.Write) { w.Value.Raw = 401 },
			func(w *poller.Write) { w.Value.Raw += 1 << 16 },
			func(w *poller.Write) { w.Value = devicedefs.Value{} },
			func(w *poller.Write) { w.Value = r.order("crac-1.start_delay", "20").Value },
			func(w *poller.Write) { w.Point = 137 },
			func(w *poller.Write) { w.Device = new(*w.Device) },
			func(w *poller.Write) { w.Device = nil },
		} {
			w := r.order(setpoint, "23")
			spoil(&w)
			r.expect(r.Write(r.Context(), w), poller.NotSent)
		}
		r.wantWrites("crac-1")
		r.wantWrites("locked")
	})
}

func TestExpectIsCheckedAgainstAFreshRead(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1h"), func(r *rig) {
		r.start()
		time.Sleep(time.Second)
		r.must(r.sims["crac-1"].Set("return_temp_setpoint", "26"))
		w := r.order(setpoint, "23.3")
		w.Expect = new(r.order(setpoint, "24").Value)
		found := r.expect(r.Write(r.Context(), w), poller.Changed).ReadBack
		r.check(found.String() == "26", "found %s", found)
		r.wantWrites("crac-1")

		w.Expect = &found
		r.sims["crac-1"].SetFaults(sim.Faults{Lacks: []modbus.Function{modbus.FuncReadHoldingRegisters}})
		r.expect(r.Write(r.Context(), w), poller.NotSent)
		r.sims["crac-1"].SetFaults(sim.Faults{})
		r.expect(r.Write(r.Context(), w), poller.Confirmed)
		r.wantWrites("crac-1", setpointSent)
	})
}

func TestASettingThatTakesAMomentToShowIsConfirmed(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1h"), func(r *rig) {
		r.sims["crac-1"].SetFaults(sim.Faults{ForgetWrites: true})
		r.start()
		time.Sleep(time.Second)
		time.AfterFunc(300*time.Millisecond, func() { r.sims["crac-1"].SetNumber("return_temp_setpoint", 23.3) })
		r.write(setpoint, "23.3", poller.Confirmed)
	})
}

func TestAFloodOfWritesDoesNotStopThePolls(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(2, "1s"), func(r *rig) {
		r.start()
		ctx, cancel := context.WithCancel(r.Context())
		var writers sync.WaitGroup
		w := r.order(setpoint, "23.3")
		for range 4 {
			writers.Go(func() {
				for ctx.Err() == nil {
					r.Write(ctx, w)
				}
			})
		}
		scans, _ := r.watch(time.Minute)
		cancel()
		writers.Wait()
		r.check(len(scans.of("crac-2").online()) >= 2, "%d scans in a minute", len(scans.of("crac-2")))
	})
}

package poller_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

var soakLength = flag.Duration("soak", 10*time.Minute, "fake time that each run with random faults lasts")

// In the soak test, the high half of a reading encodes its unit and point, and the low half the time of the
// request in tenths of a second. That exposes a value that is stale or belongs to another point.
const soakPoints = 12

func soakClock(at time.Time) uint64 { return uint64(at.UnixMilli() / 100 % (1 << 32)) }

func soakName(unit uint8, point int) uint64 { return uint64(unit)<<8 | uint64(point) }

func soakDevices() (text string) {
	for unit := 1; unit <= 4; unit++ {
		points := "{key: setting, table: holding, address: 5000, type: uint16, writable: true}"
		for i := range soakPoints {
			// Use requests of equal length, whose replies are the hardest to tell apart.
			points += fmt.Sprintf(", {key: r%d, table: holding, address: %d, type: uint64}", i, i/3*500+i%3*4)
		}
		text += fmt.Sprintf("- {id: d%d, unit: %[1]d, interval: 2s, writable: true, points: [%s]}\n", unit, points)
	}
	return text
}

func TestRandomFaultsYieldNoWrongValueNoStrayWriteAndRecovery(t *testing.T) {
	for _, bus := range []string{serialBus, "mode: ascii, baud: 19200", tcpBus} {
		t.Run(bus, func(t *testing.T) { onFakeTime(t, bus, soakDevices(), soak) })
	}
}

func soak(r *rig) {
	r.onRequest(func(q request) {
		for i := range soakPoints {
			value := soakName(q.unit, i)<<32 | soakClock(q.at)
			r.sims[fmt.Sprint("d", q.unit)].SetNumber(fmt.Sprint("r", i), float64(value))
		}
	})
	r.start("random:chance=0.05")
	random := rand.New(rand.NewPCG(*seed, 1))
	deviceFaults := []sim.Faults{
		{}, {}, {}, {}, {}, {}, {Dead: true}, {Exception: modbus.GatewayTargetSilent}, {Exception: modbus.DeviceBusy, ExceptionEvery: 3},
		{Holes: holes(504)}, {MaxCount: 8}, {MuteWrites: true}, {Lacks: []modbus.Function{modbus.FuncWriteRegister}},
	}
	var mu sync.Mutex
	var writers sync.WaitGroup
	outcomes, good := map[uint16]poller.Outcome{}, 0
	for turn := range uint16(*soakLength / (10 * time.Second)) {
		id := r.defs[random.IntN(len(r.defs))].ID
		r.sims[id].SetFaults(deviceFaults[random.IntN(len(deviceFaults))])
		w := r.order(id+".setting", strconv.Itoa(int(turn+1)))
		writers.Go(func() {
			result := r.Write(r.Context(), w)
			mu.Lock()
			defer mu.Unlock()
			outcomes[turn+1] = result.Outcome
		})
		scans, _ := r.watch(10 * time.Second)
		good += checkSoakScans(r, scans)
	}
	writers.Wait()
	checkSoakWrites(r, outcomes)
	stats := r.Stats()[0].Link
	r.Logf("%d requests, %d good values, faults %v", stats.Requests, good, r.line.Injected())
	r.check(uint64(good) > stats.Requests, "only %d good values from %d requests", good, stats.Requests)

	r.lineFaults()
	for _, device := range r.sims {
		device.SetFaults(sim.Faults{})
	}
	time.Sleep(11 * time.Minute) // the longest wait of a refused point
	scans, _ := r.watch(10 * time.Second)
	r.check(len(scans) == 20 && checkSoakScans(r, scans) == 20*soakPoints, "no full recovery: %+v", r.Stats())
}

func checkSoakScans(r *rig, scans scanLog) (good int) {
	for _, scan := range scans {
		for i, reading := range scan.Readings[1:] {
			if reading.Quality != devicedefs.Good {
				r.check(reading.Raw == 0 && !reading.Quality.HasValue(), "reading %+v", reading)
				continue
			}
			good++
			r.check(reading.Raw>>32 == soakName(scan.Device.Unit, i), "%s.r%d has the value of %#x", scan.Device.ID, i, reading.Raw>>32)
			r.check(reading.Raw%(1<<32) >= soakClock(scan.Time), "%s.r%d is older than its scan of %v", scan.Device.ID, i, scan.Time)
		}
	}
	return good
}

func checkSoakWrites(r *rig, outcomes map[uint16]poller.Outcome) {
	arrived := map[uint16]int{}
	for _, device := range r.sims {
		for _, write := range device.Writes() {
			value := write.Values[0]
			r.check(write.Address == 5000 && outcomes[value] != 0, "nobody asked for %+v", write)
			arrived[value]++
		}
	}
	for value, outcome := range outcomes {
		r.check(outcome != poller.Different, "write %d read back as another", value)
		r.check(outcome != poller.NotSent || arrived[value] == 0, "write %d arrived, though called not sent", value)
		r.check(outcome != poller.Confirmed || arrived[value] > 0, "write %d is confirmed, but never arrived", value)
	}
}

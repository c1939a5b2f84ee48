//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

const (
	lineUnits  = 8
	lineWrites = 100
)

// measureLine measures polling on a 9600-baud line. It configures more polls than the line can carry, so that
// the server never pauses.
func (b *bench) measureLine(ctx context.Context) (err error) {
	dir, err := os.MkdirTemp("", "coilwatch-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	devicesEnd, port, err := pty.Open()
	if err != nil {
		return err
	}
	// The simulated devices stop reading only when every user has closed the port, so close it before waiting
	// for them.
	var serving sync.WaitGroup
	defer serving.Wait()
	defer port.Close()
	_, rawErr := term.MakeRaw(int(port.Fd()))
	hall, err := writeLineSite(dir, port.Name())
	if err := errors.Join(rawErr, err); err != nil {
		return errors.Join(err, devicesEnd.Close())
	}
	var units []*sim.Device
	for _, device := range hall.Devices {
		units = append(units, sim.New(device))
	}
	line := &wire{File: devicesEnd}
	serving.Go(func() { _ = (&modbus.Server{Mode: modbus.RTU, Handler: sim.Units(units...)}).ServeStream(ctx, line) })

	s, err := b.serve(ctx, dir)
	if err != nil {
		return err
	}
	defer s.kill()
	if err := b.timeCycles(ctx, line, lineUnits*leastScanTime(hall.Devices[0])); err != nil {
		return s.explain(err)
	}
	return s.explain(b.timeWrites(ctx, s, line))
}

func writeLineSite(dir, port string) (*site.Site, error) {
	text := fmt.Appendf(nil, "buses: [{id: line, serial: %s, baud: 9600, format: 8N2}]\ndevices:\n", port)
	for unit := 1; unit <= lineUnits; unit++ {
		text = fmt.Appendf(text, "  - {id: crac-%[1]d, profile: haiwu-crac, bus: line, unit: %[1]d, interval: 1s, writable: true}\n", unit)
	}
	path := filepath.Join(dir, "site.yaml")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		return nil, err
	}
	return site.Load(path)
}

// leastScanTime is the wire time of the best set of requests for a device's one-address points
// inside its documented ranges. It is worked out here, not taken from the planner that it judges.
func leastScanTime(device *devicedefs.Device) (total time.Duration) {
	for _, documented := range device.Protocol.Ranges {
		var addresses []int
		for _, point := range device.Polled() {
			if point.Table == documented.Table && documented.First <= point.Address && point.Address <= documented.Last {
				addresses = append(addresses, int(point.Address))
			}
		}
		slices.Sort(addresses)
		least := make([]time.Duration, len(addresses)+1) // to read the first so many
		for end, last := range addresses {
			least[end+1] = math.MaxInt64
			for start, first := range addresses[:end+1] {
				least[end+1] = min(least[end+1], least[start]+readTime(documented.Table, last-first+1))
			}
		}
		total += least[len(addresses)]
	}
	return total
}

func readTime(table modbus.Table, count int) time.Duration {
	const requestBytes, replyOverhead = 8, 5
	dataBytes := 2 * count
	if table.HoldsBits() {
		dataBytes = (count + 7) / 8
	}
	return time.Duration(requestBytes+replyOverhead+dataBytes)*character + 2*silence
}

// timeCycles measures the mean time of eight scans on the serial line. Each scan reads one unit's settings.
func (b *bench) timeCycles(ctx context.Context, line *wire, least time.Duration) error {
	const settings = 3500
	from := time.Now().Add(b.WarmUp)
	if err := sleep(ctx, b.WarmUp+b.Window); err != nil {
		return err
	}
	scans := slices.DeleteFunc(line.since(from), func(t transaction) bool { return t.address != settings })
	if len(scans) <= lineUnits {
		return fmt.Errorf("there were only %d scans", len(scans))
	}
	cycle := scans[len(scans)-1].from.Sub(scans[0].from) * lineUnits / time.Duration(len(scans)-1)
	excess := 100 * (float64(cycle)/float64(least) - 1)
	b.results.judge("A cycle of 8 Haiwu units at 9600 baud", "5% over the least", excess <= 5,
		fmt.Sprintf("%d ms, %.1f%% over %d ms", cycle.Milliseconds(), excess, least.Milliseconds()))
	return nil
}

// timeWrites counts how many polls ran on the serial line between an API request and its Modbus write.
func (b *bench) timeWrites(ctx context.Context, s *server, line *wire) error {
	const ownReads = 1 // of the settings, which are checked before each write
	var waits []time.Duration
	mostPolls := 0
	for i := range lineWrites {
		// Pause for uneven times, so that the writes arrive at every stage of every kind of poll.
		if err := sleep(ctx, time.Duration(100+i*37%200)*time.Millisecond); err != nil {
			return err
		}
		path := fmt.Sprintf("/api/v1/devices/crac-%d/points/return_temp_setpoint", 1+i%lineUnits)
		asked := time.Now()
		if err := s.call(ctx, http.MethodPut, path, fmt.Sprintf(`{"value": 23.%d}`, i%7), io.Discard); err != nil {
			return err
		}
		passed := line.since(asked)
		place := slices.IndexFunc(passed, func(t transaction) bool { return t.function == modbus.FuncWriteRegister })
		if place < 0 {
			return errors.New("a write was confirmed that the line never carried")
		}
		// A poll that ends before the HTTP request has arrived did not delay the write.
		const onItsWay = 2 * time.Millisecond
		polls := slices.DeleteFunc(slices.Clone(passed[:place]), func(t transaction) bool { return t.to.Sub(asked) < onItsWay })
		mostPolls, waits = max(mostPolls, len(polls)-ownReads), append(waits, passed[place].from.Sub(asked))
	}
	b.results.judge(fmt.Sprintf("%d writes on that line", lineWrites), "each waits for one transaction at most", mostPolls <= 1,
		fmt.Sprintf("at most %d; from the request to the wire, with the check of the settings, median %d ms, longest %d ms",
			mostPolls, percentile(waits, 0.5).Milliseconds(), percentile(waits, 1).Milliseconds()))
	return nil
}

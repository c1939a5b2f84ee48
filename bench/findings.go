//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A room has roomSize devices: a UPS, then probes up to firstUnit, and then cooling units.
const roomSize, firstUnit = 20, 4

// meanings has each model's points that findings read, by register. They lie far apart, as in a maker's map.
var meanings = map[string]map[int]string{
	"cooling": {
		2:  "means: supply_air_temperature, unit: °C, scale: 0.01, offset: 10",
		4:  "means: return_air_temperature, unit: °C, scale: 0.01, offset: 20",
		5:  "means: return_air_humidity, unit: '%', scale: 0.1",
		17: "means: cooling, bit: 8", 18: "means: heating, bit: 15", 19: "means: humidifying, bit: 15", 20: "means: dehumidifying, bit: 15",
		21: "means: available, bit: 8", 35: "means: running, bit: 8",
		56: "means: compressor_running, bit: 8", 72: "means: compressor_running, bit: 8",
		90: "means: return_air_temperature_setpoint, unit: °C, scale: 0.01, offset: 20",
		91: "means: supply_air_temperature_setpoint, unit: °C, scale: 0.01, offset: 10",
		93: "means: return_air_humidity_setpoint, unit: '%', scale: 0.1",
	},
	"sensor": {
		0: "means: inlet_temperature, unit: °C, scale: 0.01, offset: 18", 1: "means: inlet_humidity, unit: '%', scale: 0.1",
		50: "means: inlet_temperature, unit: °C, scale: 0.01, offset: 18", 51: "means: inlet_humidity, unit: '%', scale: 0.1",
	},
	"ups": {
		3: "means: battery_runtime, unit: min, scale: 0.1", 4: "means: battery_charge, unit: '%', scale: 0.01, offset: 91",
		40: "means: output_load, unit: '%', scale: 0.1", 80: "means: on_battery, bit: 15",
	},
}

func modelOf(number int) string {
	switch place := number % roomSize; {
	case place == 0:
		return "ups"
	case place < firstUnit:
		return "sensor"
	default:
		return "cooling"
	}
}

// writeRooms describes a fleet as rooms of equipment.
func writeRooms(f *fleet) error {
	var site strings.Builder
	site.WriteString("site: {name: Bench, timezone: UTC}\nprofiles: ./profiles\nbuses:\n")
	for link, address := range f.addresses {
		fmt.Fprintf(&site, "  - {id: b%d, mode: tcp, address: %q}\n", link, address)
	}
	site.WriteString("devices:\n")
	for number := range f.devices() {
		fmt.Fprintf(&site, "  - {id: %s, location: Hall %d, bus: b%d, unit: 1, interval: 1s, profile: bench-%s}\n",
			deviceID(number), number/roomSize, number, modelOf(number))
	}

	errs := []error{os.MkdirAll(filepath.Join(f.dir, "profiles"), 0o700), os.WriteFile(filepath.Join(f.dir, "site.yaml"), []byte(site.String()), 0o600)}
	for model, meant := range meanings {
		var profile strings.Builder
		fmt.Fprintf(&profile, "id: bench-%s\nname: %[1]s\nkind: %[1]s\npoints:\n", model)
		for r := range registers {
			fmt.Fprintf(&profile, "  - {key: r%d, table: holding, address: %[1]d, type: uint16, %s}\n", r, meant[r])
		}
		errs = append(errs, os.WriteFile(filepath.Join(f.dir, "profiles", "bench-"+model+".yaml"), []byte(profile.String()), 0o600))
	}
	return errors.Join(errs...)
}

// measureFindings asks a polling server for a day's findings, while a room's page is loaded again and again.
func (b *bench) measureFindings(ctx context.Context) error {
	return withFleet(ctx, b.RoomDevices, 1, func(f *fleet) error {
		if err := writeRooms(f); err != nil {
			return err
		}
		log.Printf("writing the past of %d devices", f.devices())
		if err := writePast(ctx, f.dir, b.PastInterval); err != nil {
			return err
		}

		s, err := b.serve(ctx, f.dir)
		if err != nil {
			return err
		}
		defer s.kill()
		return s.explain(b.judgeFindings(ctx, s, f))
	})
}

func (b *bench) judgeFindings(ctx context.Context, s *server, f *fleet) error {
	if _, err := f.awaitPolls(ctx, allRead); err != nil {
		return err
	}

	// The first request is answered once the server's first run has ended, which has to read all of the history.
	first, err := s.watchFindings(ctx, f, func() error { return s.get(ctx, "/api/v1/findings", io.Discard) })
	if err != nil {
		return err
	}
	sinceStart := time.Since(s.started)

	idle, err := watchLoad(ctx, s.process, f, b.WarmUp)
	if err != nil {
		return err
	}
	day, err := s.watchFindings(ctx, f, func() error { return s.findDay(ctx, f) })
	if err != nil {
		return err
	}

	cost := day.cpuAfter - day.cpuBefore - idle.cores*day.tally.Length.Seconds()
	b.results.judge(fmt.Sprintf("A day's findings of %s devices", count(f.devices())), "5 s of CPU", cost < 5,
		fmt.Sprintf("%.1f s; the start and its first run took %.1f s", cost, first.cpuAfter-idle.cores*sinceStart.Seconds()))

	pages := slices.Concat(first.pages, day.pages)
	slow := percentile(pages, 0.95)
	b.results.judge("A room's page during both", "100 ms", slow < 100*time.Millisecond,
		fmt.Sprintf("%d ms at the 95th percentile of %d", slow.Milliseconds(), len(pages)))

	missed, scans := first.tally.Missed+day.tally.Missed, (first.tally.Registers+day.tally.Registers)/registers
	b.results.judge("Scans during both", "none missed", missed == 0, fmt.Sprintf("%s missed of %s", count(missed), count(scans)))
	return nil
}

// findDay asks for a day's findings. It fails unless they are those that the past was written to have.
func (s *server) findDay(ctx context.Context, f *fleet) error {
	answer, err := getJSON[struct{ Findings []struct{ ID string } }](ctx, s.api, "/api/v1/findings?from=-24h")
	if want := (f.devices() + faultyEvery - 1 - firstFaulty) / faultyEvery; err == nil && len(answer.Findings) != want {
		return fmt.Errorf("want %d findings, got %v", want, answer.Findings)
	}
	return err
}

// findingsLoad is what was measured while findings were worked out.
type findingsLoad struct {
	cpuBefore, cpuAfter float64         // the server's, in seconds
	pages               []time.Duration // that each load of a room's page took
	tally               Tally
}

// watchFindings loads a room's page five times a second until a request for findings has been answered.
func (s *server) watchFindings(ctx context.Context, f *fleet, request func() error) (measured findingsLoad, err error) {
	_, countErr := f.count(true)
	before, usageErr := s.usage()
	if err := errors.Join(countErr, usageErr); err != nil {
		return measured, err
	}

	answered := make(chan error, 1)
	go func() { answered <- request() }()

	for {
		began := time.Now()
		if err := s.get(ctx, "/rooms/hall-0", io.Discard); err != nil {
			return measured, err
		}
		measured.pages = append(measured.pages, time.Since(began))

		select {
		case err := <-answered:
			after, usageErr := s.usage()
			measured.cpuBefore, measured.cpuAfter = before.cpuSeconds, after.cpuSeconds
			measured.tally, countErr = f.count(true)
			return measured, errors.Join(err, usageErr, countErr)
		case <-time.After(200 * time.Millisecond):
		}
	}
}

//go:build linux

package main

import (
	"context"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// pastLength covers the longest window of a built-in rule.
	pastLength = 16 * timespec.Day
	// rawLength is just short of the day after which readings get rollups, which is when findings cost the most.
	rawLength = 23 * time.Hour
	// From device firstFaulty on, one in faultyEvery is a cooling unit whose return air is too warm.
	firstFaulty, faultyEvery = 7, 100
)

// writePast gives the site in a folder a history. Rollups cost the same however many readings they sum up, so
// only the readings that have none yet are an interval apart.
func writePast(ctx context.Context, dir string, interval time.Duration) error {
	loaded, err := site.Load(filepath.Join(dir, "site.yaml"))
	if err != nil {
		return err
	}

	now := time.Now()
	rolled := era{from: now.Add(-pastLength), to: now.Add(-rawLength), step: time.Hour, segment: timespec.Day}
	raw := era{from: rolled.to, to: now, step: interval, segment: time.Hour, isLatest: true}
	for _, e := range []era{rolled, raw} {
		if err := e.write(ctx, filepath.Join(dir, "data"), loaded.Devices); err != nil {
			return err
		}
	}
	return nil
}

// era is a part of the past.
type era struct {
	from, to      time.Time
	step, segment time.Duration
	isLatest      bool
}

func (e era) write(ctx context.Context, dir string, devices []*devicedefs.Device) (err error) {
	store, err := records.Open(ctx, dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, store.Close()) }()

	h, err := store.OpenHistory(ctx, history.Options{SegmentTime: e.segment})
	if err != nil {
		return err
	}

	random := rand.New(rand.NewPCG(1, 2)) //nolint:gosec // A run must be repeatable.
	var scans []*devicedefs.Scan
	for _, device := range devices {
		if device.Kind != meaning.Room {
			scans = append(scans, steadyScan(device, e.step))
		}
	}

	// Flush often enough that the history's buffer never overflows.
	const flushEvery = 120
	for turn, at := 1, e.from; at.Before(e.to); turn, at = turn+1, at.Add(e.step) {
		for number, scan := range scans {
			moveScan(scan, at, random, e.isLatest && number%faultyEvery == firstFaulty)
			h.Record(scan)
		}
		if turn%flushEvery == 0 {
			if err := h.Flush(ctx); err != nil {
				return err
			}
		}
	}

	// Stopping seals what is still open.
	stopped, stop := context.WithCancel(ctx)
	stop()
	if err := h.Run(stopped); err != nil {
		return err
	}
	return h.Maintain(ctx)
}

// usual is the raw value around which a number moves. It puts each temperature at its setpoint.
const usual = 400

// steadyScan returns a scan of a healthy device that is polled at an interval.
func steadyScan(device *devicedefs.Device, interval time.Duration) *devicedefs.Scan {
	polled := *device
	polled.Rounds = slices.Clone(device.Rounds)
	polled.Rounds[0].Interval = interval

	scan := &devicedefs.Scan{Device: &polled}
	for _, index := range polled.Rounds[0].Points {
		reading := devicedefs.Reading{Raw: usual, Quality: devicedefs.Good}
		switch device.Points[index].Means {
		case meaning.Running, meaning.Available, meaning.Cooling:
			reading.Raw = 1
		case meaning.Heating, meaning.Humidifying, meaning.Dehumidifying, meaning.OnBattery:
			reading.Raw = 0
		default:
		}
		scan.Readings = append(scan.Readings, reading)
	}
	return scan
}

// moveScan prepares a device's next scan, up to 20 ms late. Each sensor that findings read has noise in every
// scan, the compressors start three times an hour, and one other register changes.
func moveScan(scan *devicedefs.Scan, at time.Time, random *rand.Rand, isTooWarm bool) {
	scan.Time = at.Add(time.Duration(random.IntN(20)) * time.Millisecond)
	other := random.IntN(registers)

	for place, index := range scan.Device.Rounds[0].Points {
		raw := &scan.Readings[place].Raw
		switch means := scan.Device.Points[index].Means; means {
		case "":
			if place == other {
				*raw = usual + random.Uint64N(4)
			}
		case meaning.CompressorRunning:
			*raw = min(1, uint64(at.Unix()%1200/300))
		case meaning.ReturnAirTemperature, meaning.SupplyAirTemperature, meaning.ReturnAirHumidity, meaning.InletTemperature,
			meaning.InletHumidity, meaning.OutputLoad, meaning.BatteryRuntime:
			*raw = usual + random.Uint64N(8)
			if isTooWarm && means == meaning.ReturnAirTemperature {
				*raw += usual
			}
		default:
		}
	}
}

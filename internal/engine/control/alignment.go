package control

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

const (
	alignmentLookInterval = time.Second
	// offsetSearchInterval keeps a unit that stays misaligned from loading its bus.
	offsetSearchInterval = 5 * time.Minute
)

// offsetFits holds, for each misaligned device, what the search for a better offset found.
type offsetFits struct {
	mu    sync.Mutex
	found map[*devicedefs.Device]offsetFit
}

type offsetFit struct {
	searched time.Time
	fits     bool
	offset   int
}

func (f *offsetFits) get(device *devicedefs.Device) offsetFit {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.found[device]
}

func (f *offsetFits) set(device *devicedefs.Device, fit offsetFit) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.found == nil {
		f.found = map[*devicedefs.Device]offsetFit{}
	}
	f.found[device] = fit
}

// Misalignment explains why a device's addresses seem not to line up with its profile, and
// reports false if they do.
func (w *Writer) Misalignment(snapshot live.Snapshot) (devicedefs.Text, bool) {
	polled := freshValues{}
	for _, index := range alignmentPoints(snapshot.Device) {
		polled[index] = snapshot.Point(index).Value
	}
	misfits := misfitsAmong(snapshot.Device, polled)
	if len(misfits) == 0 {
		return devicedefs.Text{}, false
	}
	return w.misaligned(snapshot.Device, misfits).why, true
}

func (w *Writer) checkAlignment(request Request, fresh freshValues) *objection {
	if misfits := misfitsAmong(request.Device, fresh); len(misfits) > 0 && !request.OverrideAlignment {
		return w.misaligned(request.Device, misfits)
	}
	return nil
}

// misaligned names no values: shifted by one, any of them could be a secret.
func (w *Writer) misaligned(device *devicedefs.Device, misfits []*devicedefs.Point) *objection {
	advice := i18n.Text("alignment.searching")
	if fit := w.fits.get(device); fit.fits {
		advice = i18n.Text("alignment.fits", "offset", strconv.Itoa(fit.offset), "id", device.ID)
	} else if !fit.searched.IsZero() {
		advice = i18n.Text("alignment.nothing_fits")
	}
	const mostNamed = 3
	return objectIn(Misaligned, "alignment.failed", func(language devicedefs.Language) []string {
		var names []string
		for _, point := range misfits[:min(len(misfits), mostNamed)] {
			names = append(names, point.Name.In(language))
		}
		if len(misfits) > mostNamed {
			names = append(names, "…")
		}
		return []string{"points", strings.Join(names, ", "), "advice", advice.In(language)}
	})
}

func alignmentPoints(device *devicedefs.Device) []int {
	var points []int
	for _, key := range device.Profile.Alignment {
		if index, fitted := device.PointIndex(key); fitted {
			points = append(points, index)
		}
	}
	return points
}

// misfitsAmong returns the alignment points whose values the profile does not allow.
func misfitsAmong(device *devicedefs.Device, values freshValues) []*devicedefs.Point {
	var misfits []*devicedefs.Point
	for _, index := range alignmentPoints(device) {
		if point := device.Points[index]; !plausible(device.Profile, point.Key, values[index]) {
			misfits = append(misfits, point)
		}
	}
	return misfits
}

// plausible goes by the profile's limits. A site may have narrowed them, and a setting that is
// merely outside the site's range says nothing about addresses.
func plausible(profile *devicedefs.Profile, key string, value devicedefs.Value) bool {
	switch {
	case value.Quality == devicedefs.Good || value.Quality == devicedefs.Pending || value.Quality == devicedefs.Offline:
		return true
	case !value.Known():
		return false
	}
	point := profile.Points[slices.IndexFunc(profile.Points, func(p *devicedefs.Point) bool { return p.Key == key })]
	return (point.Min == nil || value.Compare(*point.Min) >= 0) && (point.Max == nil || value.Compare(*point.Max) <= 0)
}

// seekOffsets looks for an address offset that fits each misaligned device. It only reads.
func (w *Writer) seekOffsets(ctx context.Context) {
	devices := slices.DeleteFunc(slices.Clone(w.config.Live.Devices()), func(d *devicedefs.Device) bool { return len(d.Profile.Alignment) == 0 })
	repeat(ctx, alignmentLookInterval, func() {
		for _, device := range devices {
			snapshot, _ := w.config.Live.Device(device.ID)
			if _, failed := w.Misalignment(snapshot); !failed {
				w.fits.set(device, offsetFit{})
			} else if time.Since(w.fits.get(device).searched) > offsetSearchInterval {
				w.fits.set(device, w.searchOffset(ctx, device))
			}
		}
	})
}

func (w *Writer) searchOffset(ctx context.Context, device *devicedefs.Device) offsetFit {
	own := device.AddressOffset
	tried := []int{own}
	for _, offset := range []int{0, own + 1, own - 1, 1, -1, own + 2, own - 2} {
		if slices.Contains(tried, offset) {
			continue
		}
		tried = append(tried, offset)
		values, err := w.read(ctx, device, alignmentPoints(device), offset)
		if err == nil && len(misfitsAmong(device, values)) == 0 {
			return offsetFit{searched: time.Now(), fits: true, offset: offset}
		}
	}
	return offsetFit{searched: time.Now()}
}

// repeat calls work now and after each period, until ctx ends.
func repeat(ctx context.Context, period time.Duration, work func()) {
	ticker := time.NewTicker(period)
	defer ticker.Stop()
	for ctx.Err() == nil {
		work()
		select {
		case <-ctx.Done():
		case <-ticker.C:
		}
	}
}

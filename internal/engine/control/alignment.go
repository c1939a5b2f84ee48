package control

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

const (
	alignmentCheckInterval = time.Second
	// offsetSearchInterval is the time between searches for a misaligned device's address offset. It limits
	// the load on the bus.
	offsetSearchInterval = 5 * time.Minute
)

// offsetSearches holds, for each misaligned device, what the search for a better offset found.
type offsetSearches struct {
	mu    sync.Mutex
	found map[*devicedefs.Device]offsetSearch
}

type offsetSearch struct {
	searched time.Time
	fits     bool
	offset   int
}

func (f *offsetSearches) get(device *devicedefs.Device) offsetSearch {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.found[device]
}

func (f *offsetSearches) set(device *devicedefs.Device, search offsetSearch) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.found == nil {
		f.found = map[*devicedefs.Device]offsetSearch{}
	}
	f.found[device] = search
}

// Misalignment explains why a device's addresses seem not to line up with its profile, and
// reports false if they do.
func (w *Writer) Misalignment(snapshot live.Snapshot) (devicedefs.Text, bool) {
	polled := map[int]devicedefs.Value{}
	for _, index := range alignmentPoints(snapshot.Device) {
		polled[index] = snapshot.Point(index).Value
	}
	implausible := implausiblePoints(snapshot.Device, polled)
	if len(implausible) == 0 {
		return devicedefs.Text{}, false
	}
	return w.misaligned(snapshot.Device, implausible).why.Text(), true
}

func (w *Writer) checkAlignment(request Request, fresh readings) *rejection {
	byIndex := map[int]devicedefs.Value{}
	for point, r := range fresh {
		if point.Device == request.Device {
			byIndex[point.Index] = r.value
		}
	}

	implausible := implausiblePoints(request.Device, byIndex)
	if len(implausible) == 0 || request.OverrideAlignment {
		return nil
	}
	return w.misaligned(request.Device, implausible)
}

// misaligned returns the rejection of a write to a misaligned device. It names the implausible points but not
// their values, since with shifted addresses any value could be a secret.
func (w *Writer) misaligned(device *devicedefs.Device, implausible []*devicedefs.Point) *rejection {
	advice := i18n.NewMessage("alignment.searching")
	search := w.offsets.get(device)
	if search.fits {
		advice = i18n.NewMessage("alignment.fits", "offset", search.offset, "id", device.ID)
	} else if !search.searched.IsZero() {
		advice = i18n.NewMessage("alignment.nothing_fits")
	}

	const mostNamed = 3
	var names []i18n.Message
	for _, point := range implausible[:min(len(implausible), mostNamed)] {
		names = append(names, i18n.Local(point.Name))
	}
	if len(implausible) > mostNamed {
		names = append(names, i18n.Literal("…"))
	}
	return reject(Misaligned, "alignment.failed", "points", i18n.Join(", ", names...), "advice", advice)
}

func alignmentPoints(device *devicedefs.Device) []int {
	var points []int
	for _, key := range device.Profile.Alignment {
		if index, found := device.PointIndex(key); found {
			points = append(points, index)
		}
	}
	return points
}

// implausiblePoints returns the alignment points whose values the profile does not allow.
func implausiblePoints(device *devicedefs.Device, byIndex map[int]devicedefs.Value) []*devicedefs.Point {
	var implausible []*devicedefs.Point
	for _, index := range alignmentPoints(device) {
		if point := device.Points[index]; !plausible(device.Profile, point.Key, byIndex[index]) {
			implausible = append(implausible, point)
		}
	}
	return implausible
}

// plausible reports whether a value is within its profile's limits. The site's own limits are ignored, since
// they may be narrower and a value outside them does not suggest wrong addresses.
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

// searchOffsets looks for an address offset that fits each misaligned device. It only reads.
func (w *Writer) searchOffsets(ctx context.Context) {
	devices := slices.DeleteFunc(slices.Clone(w.config.Live.Devices()), func(d *devicedefs.Device) bool { return len(d.Profile.Alignment) == 0 })
	timespec.RepeatFromNow(ctx, alignmentCheckInterval, func() {
		for _, device := range devices {
			snapshot, _ := w.config.Live.Device(device.ID)
			if _, failed := w.Misalignment(snapshot); !failed {
				w.offsets.set(device, offsetSearch{})
			} else if time.Since(w.offsets.get(device).searched) > offsetSearchInterval {
				w.offsets.set(device, w.searchOffset(ctx, device))
			}
		}
	})
}

func (w *Writer) searchOffset(ctx context.Context, device *devicedefs.Device) offsetSearch {
	own := device.AddressOffset
	tried := []int{own}
	for _, offset := range []int{0, own + 1, own - 1, 1, -1, own + 2, own - 2} {
		if slices.Contains(tried, offset) {
			continue
		}
		tried = append(tried, offset)
		if w.alignedAt(ctx, device, offset) {
			return offsetSearch{searched: time.Now(), fits: true, offset: offset}
		}
	}
	return offsetSearch{searched: time.Now()}
}

func (w *Writer) alignedAt(ctx context.Context, device *devicedefs.Device, offset int) bool {
	points := slices.Compact(slices.Sorted(slices.Values(alignmentPoints(device))))
	found, err := bounded.Await(ctx, func() ([]devicedefs.Value, error) { return w.config.Offsets.ReadAtOffset(ctx, device, points, offset) })
	if err != nil {
		return false
	}

	byIndex := map[int]devicedefs.Value{}
	for i, index := range points {
		byIndex[index] = found[i]
	}
	return len(implausiblePoints(device, byIndex)) == 0
}

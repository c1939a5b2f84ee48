package live

import (
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Status says whether a device answers.
type Status string

// The statuses.
const (
	Pending Status = "pending"
	Online  Status = "online"
	Offline Status = "offline"
)

// Snapshot is a device's state at one moment. Later scans do not change it.
type Snapshot struct {
	Device   *devicedefs.Device
	Status   Status
	LinkDown bool
	Problem  string    // why it is offline, in English; see Why
	Time     time.Time // of its newest scan

	cause     error
	scans     []*devicedefs.Scan // by round; nil before the first
	readBacks map[int]Point
	lastGood  map[int]Point // of points whose reading has since gone bad
}

// Point is a point with its newest value.
type Point struct {
	*devicedefs.Point
	Index int // in the device's Points
	Value devicedefs.Value
	Time  time.Time // zero while it is pending
}

func pendingSnapshot(device *devicedefs.Device) Snapshot {
	return Snapshot{Device: device, Status: Pending, scans: make([]*devicedefs.Scan, len(device.Rounds))}
}

// Point returns the point at an index of the device's Points.
func (s Snapshot) Point(index int) Point {
	definition := s.Device.Points[index]
	point := Point{Point: definition, Index: index, Value: definition.Value(devicedefs.Reading{}, "")}
	if definition.Command {
		point.Value.Quality = devicedefs.NoValue
	}
	for round, scan := range s.scans {
		if place, found := slices.BinarySearch(s.Device.Rounds[round].Points, index); found && scan != nil {
			point.Value, point.Time = scan.Value(place), scan.Time
		}
	}
	if readBack, ok := s.readBacks[index]; ok && readBack.Time.After(point.Time) && s.Status != Offline {
		return readBack
	}
	return point
}

// Key returns the point with the given key.
func (s Snapshot) Key(key string) (Point, bool) {
	index, ok := s.Device.PointIndex(key)
	if !ok {
		return Point{}, false
	}
	return s.Point(index), true
}

// Keys returns the points with the given keys, less those that the device does not have.
func (s Snapshot) Keys(keys []string) []Point {
	var points []Point
	for _, key := range keys {
		if point, ok := s.Key(key); ok {
			points = append(points, point)
		}
	}
	return points
}

// Points returns all of the device's points.
func (s Snapshot) Points() []Point {
	points := make([]Point, len(s.Device.Points))
	for index := range points {
		points[index] = s.Point(index)
	}
	return points
}

// Scans returns the newest scan of each round that has been read, the oldest first.
func (s Snapshot) Scans() []*devicedefs.Scan {
	scans := slices.DeleteFunc(slices.Clone(s.scans), func(scan *devicedefs.Scan) bool { return scan == nil })
	slices.SortFunc(scans, func(a, b *devicedefs.Scan) int { return a.Time.Compare(b.Time) })
	return scans
}

// LastGood returns the last good reading of a point that now has no value, if the table has
// seen or recalled one.
func (s Snapshot) LastGood(point Point) (Point, bool) {
	last, known := s.lastGood[point.Index]
	quality := point.Value.Quality
	return last, known && !quality.HasValue() && quality != devicedefs.Pending && !point.Secret
}

// keepLastGood notes the good readings that a scan is about to replace with bad ones.
func (s *Snapshot) keepLastGood(scan *devicedefs.Scan) {
	previous, copied := s.scans[scan.Round], false
	if previous == nil {
		return
	}
	for place, reading := range scan.Readings {
		if reading.Quality == devicedefs.Good || previous.Readings[place].Quality != devicedefs.Good {
			continue
		}
		if !copied {
			kept := map[int]Point{}
			maps.Copy(kept, s.lastGood)
			s.lastGood, copied = kept, true
		}
		index := s.Device.Rounds[scan.Round].Points[place]
		s.lastGood[index] = Point{Point: s.Device.Points[index], Index: index, Value: previous.Value(place), Time: previous.Time}
	}
}

// lastGoodFor returns the newest good readings that also hold for an edited version of the device.
func (s Snapshot) lastGoodFor(edited *devicedefs.Device) map[int]Point {
	kept := map[int]Point{}
	for index, definition := range edited.Points {
		old, found := s.Key(definition.Key)
		if !found || !history.SameSource(s.Device, old.Point, edited, definition) {
			continue
		}

		if old.Value.Quality != devicedefs.Good {
			old, found = s.lastGood[old.Index]
		}
		if found && !old.Secret {
			kept[index] = Point{Point: definition, Index: index, Value: old.Value, Time: old.Time}
		}
	}
	return kept
}

// Why returns Problem as a message.
func (s Snapshot) Why() i18n.Message { return i18n.ProblemOf(s.Problem, s.cause) }

package history

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Point is a point that has history, as it was when last recorded.
type Point struct {
	Device, Key string
	DeviceName  devicedefs.Text
	Name        devicedefs.Text
	Unit        string
	Kind        devicedefs.Kind
}

// ID returns the point's site-wide id.
func (p Point) ID() string { return p.Device + "." + p.Key }

// Title returns the names of the device and the point.
func (p Point) Title(language devicedefs.Language) string {
	return cmp.Or(p.DeviceName.In(language), p.Device) + " " + cmp.Or(p.Name.In(language), p.Key)
}

// column is a point of a layout, as history_layouts stores it.
type column struct {
	Key    string          `json:"key"`
	Name   devicedefs.Text `json:"name"`
	Unit   string          `json:"unit,omitempty"`
	Kind   devicedefs.Kind `json:"kind"`
	Scale  string          `json:"scale"`
	Offset string          `json:"offset"`
	Source string          `json:"source"`

	encoding devicedefs.Encoding
}

// layout is a list of points. It never changes.
type layout struct {
	id      int64
	json    string
	columns []column
	places  map[string]int // by key
}

func newLayout(id int64, text string, columns []column) *layout {
	l := &layout{id: id, json: text, columns: columns, places: make(map[string]int, len(columns))}
	for place, column := range columns {
		l.places[column.Key] = place
	}
	return l
}

func parseLayout(id int64, text string) (*layout, error) {
	var columns []column
	if err := json.Unmarshal([]byte(text), &columns); err != nil {
		return nil, err
	}
	for i, column := range columns {
		scale, scaleErr := devicedefs.ParseDecimal(column.Scale)
		offset, offsetErr := devicedefs.ParseDecimal(column.Offset)
		if err := errors.Join(scaleErr, offsetErr); err != nil {
			return nil, err
		}
		columns[i].encoding = devicedefs.Encoding{Kind: column.Kind, Scale: scale, Offset: offset}
	}
	return newLayout(id, text, columns), nil
}

func (l *layout) overlaps(other *layout) bool {
	return slices.ContainsFunc(l.columns, func(c column) bool {
		_, shared := other.places[c.Key]
		return shared
	})
}

func (l *layout) save(ctx context.Context, tx *sql.Tx) error {
	_, err := tx.ExecContext(ctx, `INSERT OR IGNORE INTO history_layouts VALUES (?, ?)`, l.id, l.json)
	return err
}

// stream is one device's scans under one layout. Its device and layout are those that it was
// recorded with, and never change.
type stream struct {
	id     int64
	device string
	name   devicedefs.Text
	source string
	*layout

	renamed  atomic.Pointer[naming] // nil if it has never been renamed
	saved    bool                   // its row is in the database; guarded by History.flushing
	unsealed []*segment             // oldest first; only the last can be open
}

// madeLayout is a layout, and the very points that it was last made from.
type madeLayout struct {
	points []*devicedefs.Point
	layout *layout
}

type catalog struct {
	lastMade               map[string]madeLayout // by the first point's key
	layouts                map[string]*layout    // by their JSON
	streams                map[int64]*stream     // by id
	devices                map[string][]*stream  // by the present id, oldest first
	recordedAs             map[string][]*stream  // by the id that they were recorded under, oldest first
	unsavedNamings         map[*stream]naming
	edited                 map[layoutEdit]*layout
	lastLayout, lastStream int64
}

func newCatalog() catalog {
	return catalog{
		lastMade:       map[string]madeLayout{},
		layouts:        map[string]*layout{},
		streams:        map[int64]*stream{},
		devices:        map[string][]*stream{},
		recordedAs:     map[string][]*stream{},
		unsavedNamings: map[*stream]naming{},
		edited:         map[layoutEdit]*layout{},
	}
}

func (c *catalog) add(s *stream) {
	c.streams[s.id] = s
	device := s.naming().device
	c.devices[device] = append(c.devices[device], s)
	c.recordedAs[s.device] = append(c.recordedAs[s.device], s)
}

// layoutFor finds or makes the layout of some points. The devices of a profile share theirs, and a
// large site's first scans would otherwise queue up while it is spelled out for each.
func (c *catalog) layoutFor(points []*devicedefs.Point) *layout {
	if known := c.lastMade[points[0].Key]; slices.Equal(known.points, points) {
		return known.layout
	}
	columns := make([]column, len(points))
	for place, point := range points {
		encoding := point.Encoding()
		columns[place] = column{
			Key: point.Key, Name: point.Name, Unit: point.Unit, Source: pointSource(point), encoding: encoding,
			Kind: encoding.Kind, Scale: encoding.Scale.String(), Offset: encoding.Offset.String(),
		}
	}
	l := c.layoutOf(columns)
	c.lastMade[points[0].Key] = madeLayout{points, l}
	return l
}

// layoutOf finds or makes the layout with these columns.
func (c *catalog) layoutOf(columns []column) *layout {
	text, _ := json.Marshal(columns) // strings and numbers always encode
	l := c.layouts[string(text)]
	if l == nil {
		c.lastLayout++
		l = newLayout(c.lastLayout, string(text), columns)
		c.layouts[l.json] = l
	}
	return l
}

// streamFor finds or makes the stream of a device's points. One that another has superseded is
// not taken up again, so that the order of a point's streams is the order of its readings.
func (c *catalog) streamFor(device *devicedefs.Device, l *layout) *stream {
	source := deviceSource(device)
	for _, s := range slices.Backward(c.devices[device.ID]) {
		now := s.naming()
		if s.device == device.ID && s.layout == l && now.layout == l && s.name == device.Name && s.source == source {
			return s
		}
		if now.overlaps(l) {
			break
		}
	}
	c.lastStream++
	s := &stream{id: c.lastStream, device: device.ID, name: device.Name, source: source, layout: l}
	c.add(s)
	return s
}

func (s *stream) save(ctx context.Context, tx *sql.Tx) error {
	if err := s.layout.save(ctx, tx); err != nil {
		return err
	}
	_, err := tx.ExecContext(ctx, `INSERT OR IGNORE INTO history_streams (id, device, name_en, name_zh, source, layout) VALUES (?, ?, ?, ?, ?, ?)`,
		s.id, s.device, s.name.En, s.name.Zh, s.source, s.layout.id)
	return err
}

// series is one point's place in one stream.
type series struct {
	stream *stream
	place  int
}

func (s series) column() *column { return &s.stream.naming().columns[s.place] }

func (s series) point() Point {
	c := s.column()
	return Point{Device: s.stream.naming().device, Key: c.Key, DeviceName: s.stream.name, Name: c.Name, Unit: c.Unit, Kind: c.Kind}
}

// seriesOf returns where a point has been recorded, oldest first.
func (h *History) seriesOf(pointID string) []series {
	device, key, _ := strings.Cut(pointID, ".")
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.findSeries(device, key)
}

func (c *catalog) findSeries(device, key string) []series {
	var found []series
	for _, s := range c.devices[device] {
		if place, ok := s.naming().places[key]; ok {
			found = append(found, series{s, place})
		}
	}
	return found
}

// Point describes a point, if it was ever recorded.
func (h *History) Point(id string) (Point, bool) {
	found := h.seriesOf(id)
	if len(found) == 0 {
		return Point{}, false
	}
	return found[len(found)-1].point(), true
}

// Points lists every point that was ever recorded, by device id.
func (h *History) Points() iter.Seq[Point] {
	return func(yield func(Point) bool) {
		h.mu.Lock()
		devices := maps.Clone(h.devices)
		h.mu.Unlock()
		listed := map[string]bool{}
		for _, device := range slices.Sorted(maps.Keys(devices)) {
			clear(listed)
			for _, s := range slices.Backward(devices[device]) {
				for place, c := range s.naming().columns {
					if !listed[c.Key] && !yield(series{s, place}.point()) {
						return
					}
					listed[c.Key] = true
				}
			}
		}
	}
}

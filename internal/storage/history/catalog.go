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

// column is one point in a layout, as the table history_layouts stores it.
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

// layout is the list of points that a device's scans hold. It never changes.
type layout struct {
	id      int64
	json    string
	columns []column
	indexes map[string]int // by key
}

func newLayout(id int64, text string, columns []column) *layout {
	l := &layout{id: id, json: text, columns: columns, indexes: make(map[string]int, len(columns))}
	for index, column := range columns {
		l.indexes[column.Key] = index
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
		_, shared := other.indexes[c.Key]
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

// cachedLayout is a layout with the points that it was last made from, which are compared by pointer.
type cachedLayout struct {
	points []*devicedefs.Point
	layout *layout
}

// catalog is the in-memory index of all layouts and streams.
type catalog struct {
	layoutCache            map[string]cachedLayout // by the first point's key
	layouts                map[string]*layout      // by their JSON
	streams                map[int64]*stream       // by id
	devices                map[string][]*stream    // by the present id, oldest first
	recordedAs             map[string][]*stream    // by the id that they were recorded under, oldest first
	unsavedNamings         map[*stream]naming
	edited                 map[layoutEdit]*layout
	lastLayout, lastStream int64
}

func newCatalog() catalog {
	return catalog{
		layoutCache:    map[string]cachedLayout{},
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

// layoutFor finds or makes the layout of some points. The result is cached, because the devices of a
// profile share their points, and encoding them again for each would delay a large site's first scans.
func (c *catalog) layoutFor(points []*devicedefs.Point) *layout {
	if known := c.layoutCache[points[0].Key]; slices.Equal(known.points, points) {
		return known.layout
	}
	columns := make([]column, len(points))
	for index, point := range points {
		encoding := point.Encoding()
		columns[index] = column{
			Key: point.Key, Name: point.Name, Unit: point.Unit, Source: pointSource(point), encoding: encoding,
			Kind: encoding.Kind, Scale: encoding.Scale.String(), Offset: encoding.Offset.String(),
		}
	}
	l := c.layoutOf(columns)
	c.layoutCache[points[0].Key] = cachedLayout{points, l}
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

// streamFor finds or makes the stream of a device's points. It never goes back to a stream that a
// newer one has replaced, so the order of a point's streams is the order of its readings.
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

// series is one point's column in one stream.
type series struct {
	stream *stream
	index  int
}

func (s series) column() *column { return &s.stream.naming().columns[s.index] }

func (s series) point() Point {
	c := s.column()
	return Point{Device: s.stream.naming().device, Key: c.Key, DeviceName: s.stream.name, Name: c.Name, Unit: c.Unit, Kind: c.Kind}
}

// seriesOf returns the series that hold a point's readings, oldest first.
func (h *History) seriesOf(pointID string) []series {
	device, key, _ := strings.Cut(pointID, ".")
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.findSeries(device, key)
}

func (c *catalog) findSeries(device, key string) []series {
	var found []series
	for _, s := range c.devices[device] {
		if index, ok := s.naming().indexes[key]; ok {
			found = append(found, series{s, index})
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
				for index, c := range s.naming().columns {
					if !listed[c.Key] && !yield(series{s, index}.point()) {
						return
					}
					listed[c.Key] = true
				}
			}
		}
	}
}

package history

import (
	"context"
	"database/sql"
	"fmt"
	"maps"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// naming is the device id and the keys by which a stream is known now. A rename gives a stream
// another naming, and leaves its readings and the ids that it was recorded under as they are.
type naming struct {
	device string
	*layout
}

func (s *stream) naming() naming {
	if renamed := s.renamed.Load(); renamed != nil {
		return *renamed
	}
	return naming{s.device, s.layout}
}

// Rename gives the readings of earlier ids to the present ones. It does no I/O: the next flush stores it.
//
// It returns the renames that hold. One does not if the history shows that it was made before, and
// that its old id has been used by other equipment since.
func (h *History) Rename(m rename.Map) rename.Map {
	h.mu.Lock()
	defer h.mu.Unlock()

	if m.Empty() {
		return m
	}
	if h.notLoaded != nil {
		h.earlyRenames = append(h.earlyRenames, m)
		return m
	}
	return h.rename(m)
}

func (c *catalog) rename(m rename.Map) rename.Map {
	// Check only once whether a new id's existing readings belong to other equipment, before any readings are
	// moved to it.
	checked := map[string]bool{}
	m = m.Without(func(change rename.Change) bool {
		if change.Device == "" {
			return !c.renameDevice(change.Old, m.Present(change.New), checked)
		}
		return !c.renamePoint(change.Old, change.New, m.Present(change.Device), checked)
	})

	for id := range c.devices {
		if device := m.Present(id); device != nil {
			c.renameInFormulas(device, m)
		}
	}
	return m
}

// renameInFormulas keeps the origin of a calculated point whose formula has only gained new ids.
func (c *catalog) renameInFormulas(device *devicedefs.Device, m rename.Map) {
	for _, point := range device.Points[len(device.Polled()):] {
		for _, s := range c.findSeries(device.ID, point.Key) {
			column := *s.column()
			if column.Source != point.Expr && m.Expression(column.Source, device.ID) == point.Expr {
				column.Source = point.Expr
				c.setColumn(s.stream, s.index, column)
			}
		}
	}
}

// overlap holds the facts needed to judge a rename when both the old and the new id have readings.
type overlap struct {
	oldSource, newSource string // of the newest readings under each id
	siteSource           string // where the site file says that the new id is read
	renamedBefore        bool   // the new id already has readings that were recorded under the old
}

// oldIsOther reports whether the old id has been given to other equipment since the rename.
func (o overlap) oldIsOther() bool { return o.renamedBefore && o.oldSource != o.newSource }

// newIsOther reports whether the readings under the new id are those of equipment that had it earlier.
func (o overlap) newIsOther() bool { return o.newSource != o.siteSource && o.newSource != o.oldSource }

// renameDevice moves the readings of an old id to the device. It reports false, and moves nothing, if other
// equipment now uses the old id.
func (c *catalog) renameDevice(old string, device *devicedefs.Device, checked map[string]bool) bool {
	moving, own := c.devices[old], c.devices[device.ID]
	if len(moving) == 0 {
		return true
	}

	if len(own) > 0 {
		o := overlap{
			oldSource: moving[len(moving)-1].source, newSource: own[len(own)-1].source, siteSource: deviceSource(device),
			renamedBefore: slices.ContainsFunc(own, func(s *stream) bool { return s.device == old }),
		}
		if o.oldIsOther() {
			return false
		}
		if o.newIsOther() && !checked[device.ID] {
			c.moveStreams(device.ID, spareName(device.ID, func(id string) bool { return len(c.devices[id]) > 0 }))
		}
	}
	checked[device.ID] = true
	c.moveStreams(old, device.ID)
	return true
}

func (c *catalog) moveStreams(from, to string) {
	for _, s := range c.devices[from] {
		c.setNaming(s, naming{to, s.naming().layout})
	}

	joined := slices.Concat(c.devices[to], c.devices[from])
	slices.SortFunc(joined, func(a, b *stream) int { return int(a.id - b.id) })
	c.devices[to] = joined
	delete(c.devices, from)
}

// renamePoint moves the readings of an old key to the point. It reports false if the old key belongs to
// another point.
func (c *catalog) renamePoint(old, key string, device *devicedefs.Device, checked map[string]bool) bool {
	moving, own := c.findSeries(device.ID, old), c.findSeries(device.ID, key)
	if len(moving) == 0 {
		return true
	}

	id := device.ID + "." + key
	if len(own) > 0 {
		index, _ := device.PointIndex(key)
		o := overlap{
			oldSource: moving[len(moving)-1].column().Source, newSource: own[len(own)-1].column().Source, siteSource: pointSource(device.Points[index]),
			renamedBefore: slices.ContainsFunc(own, func(s series) bool { return s.stream.columns[s.index].Key == old }),
		}
		if o.oldIsOther() {
			return false
		}
		if o.newIsOther() && !checked[id] {
			c.moveSeries(own, spareName(key, func(key string) bool { return len(c.findSeries(device.ID, key)) > 0 }))
		}
	}
	checked[id] = true
	c.moveSeries(moving, key)
	return true
}

func (c *catalog) moveSeries(all []series, key string) {
	for _, s := range all {
		// Skip a stream that also has the new key: two points that were recorded side by side are different
		// points.
		if _, taken := s.stream.naming().indexes[key]; !taken {
			column := *s.column()
			column.Key = key
			c.setColumn(s.stream, s.index, column)
		}
	}
}

// spareName returns a name for readings whose id has gone to other equipment. No site file can use it.
func spareName(id string, isTaken func(string) bool) string {
	for number := 1; ; number++ {
		if name := fmt.Sprint(id, "~", number); !isTaken(name) {
			return name
		}
	}
}

// layoutEdit is a change to one column. A rename in a profile makes the same one for each of its devices.
type layoutEdit struct {
	layout      *layout
	index       int
	key, source string
}

func (c *catalog) setColumn(s *stream, index int, changed column) {
	now := s.naming()
	edit := layoutEdit{now.layout, index, changed.Key, changed.Source}
	if c.edited[edit] == nil {
		columns := slices.Clone(now.columns)
		columns[index] = changed
		c.edited[edit] = c.layoutOf(columns)
	}
	c.setNaming(s, naming{now.device, c.edited[edit]})
}

func (c *catalog) setNaming(s *stream, n naming) {
	s.renamed.Store(&n)
	c.unsavedNamings[s] = n
}

// saveNamings stores the renames in one transaction. The caller holds flushing.
func (h *History) saveNamings(ctx context.Context) error {
	h.mu.Lock()
	unsaved := maps.Clone(h.unsavedNamings)
	h.mu.Unlock()
	if len(unsaved) == 0 {
		return nil
	}

	err := h.db.Write(ctx, func(tx *sql.Tx) error {
		for s, n := range unsaved {
			if err := n.save(ctx, tx, s); err != nil {
				return err
			}
		}
		return nil
	})
	if sqlitefile.IsDamage(err) { // trying again is no use, and the next start reads "was" again
		h.health.damaged(i18n.NewMessage("cause.history_renames"), err)
	} else if err != nil {
		return err
	}

	h.mu.Lock()
	defer h.mu.Unlock()
	maps.DeleteFunc(h.unsavedNamings, func(s *stream, n naming) bool { return unsaved[s] == n })
	return nil
}

func (n naming) save(ctx context.Context, tx *sql.Tx, s *stream) error {
	if err := s.save(ctx, tx); err != nil {
		return err
	}
	if err := n.layout.save(ctx, tx); err != nil {
		return err
	}
	_, err := tx.ExecContext(ctx, `REPLACE INTO history_renames (stream, device, layout) VALUES (?, ?, ?)`, s.id, n.device, n.id)
	return err
}

// readNamings returns the stored renames, by stream id. The layout of one is nil if it is damaged.
func (l *loader) readNamings(ctx context.Context, tx *sql.Tx, layouts map[int64]*layout) (map[int64]naming, error) {
	namings := map[int64]naming{}
	err := sqlitefile.EachRow(ctx, tx, func(rows *sql.Rows) error {
		var streamID, layoutID int64
		var device string
		if err := rows.Scan(&streamID, &device, &layoutID); err != nil {
			return err
		}

		l.lastStream = max(l.lastStream, streamID)
		l.lastLayout = max(l.lastLayout, layoutID)
		namings[streamID] = naming{device, layouts[layoutID]}
		return nil
	}, `SELECT stream, device, layout FROM history_renames`)
	return namings, l.skipDamage(i18n.NewMessage("cause.history_renames"), err)
}

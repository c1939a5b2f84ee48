// Package rename translates the earlier ids of devices and points, which a site file lists under
// "was", to their present ones.
//
// An earlier id is never also a present one, so applying a Map twice changes nothing more. Each
// owner of stored data can therefore apply it at every start and reload, and a rename that a crash
// or a failing disk cut short is simply done again.
package rename

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Change is one device or one point that has a new id.
type Change struct {
	Device   string // for a point, the new id of its device; "" for a device
	Old, New string // ids of a device, or keys of a point
	// WithAlarm says that the point has its own alarm, whose id is the point's and changes with it.
	WithAlarm bool
}

// Map holds the renames of one version of a site. The zero Map has none.
type Map struct {
	changes []Change // those of devices come first
	byOld   map[scopedID]Change
	byNew   map[scopedID][]Change
	devices map[string]*devicedefs.Device
}

// scopedID is the id of a device, or a key together with the present id of its device.
type scopedID struct{ device, id string }

func newMap(devices map[string]*devicedefs.Device) Map {
	return Map{byOld: map[scopedID]Change{}, byNew: map[scopedID][]Change{}, devices: devices}
}

// Of returns the renames that the devices and their points declare.
func Of(devices []*devicedefs.Device) Map {
	m := newMap(make(map[string]*devicedefs.Device, len(devices)))
	for _, device := range devices {
		m.devices[device.ID] = device
		for _, old := range device.Was {
			m.add(Change{Old: old, New: device.ID})
		}
	}

	for _, device := range devices {
		for _, point := range device.Points {
			for _, old := range point.Was {
				m.add(pointChange(device, old, point.Key))
			}
		}
	}
	return m
}

// One returns a Map with a single change, for a site that has these devices before it.
func One(change Change, devices []*devicedefs.Device) Map {
	m := newMap(Of(devices).devices)
	m.add(change)
	return m
}

func pointChange(device *devicedefs.Device, old, key string) Change {
	hasRule := func(id string) bool {
		return slices.ContainsFunc(device.Alarms, func(rule devicedefs.AlarmRule) bool { return rule.ID == id })
	}
	return Change{Device: device.ID, Old: old, New: key, WithAlarm: hasRule(key) && !hasRule(old)}
}

func (m *Map) add(change Change) {
	name := scopedID{change.Device, change.Old}
	if _, taken := m.byOld[name]; !taken {
		m.byOld[name] = change
		m.changes = append(m.changes, change)
		name.id = change.New
		m.byNew[name] = append(m.byNew[name], change)
	}
}

// Between is Of for the site after an edit. It also recognises a rename that the edit takes back, as
// restoring an earlier version of the file does: the new id is gone, and the old one is back at the
// same address.
func Between(before, after []*devicedefs.Device) Map {
	earlier, declared := Of(before), Of(after)
	m := declared.Without(func(change Change) bool { return ranSideBySide(earlier, declared, change) })

	for _, old := range before {
		for _, id := range old.Was {
			if now := m.devices[id]; now != nil && m.devices[old.ID] == nil && sameAddress(old, now) {
				m.add(Change{Old: old.ID, New: id})
			}
		}
	}

	for _, old := range before {
		if now := m.devices[m.Device(old.ID)]; now != nil && now != old {
			m.addUndonePoints(old, now)
		}
	}

	isPoint := func(change Change) int { return min(len(change.Device), 1) }
	slices.SortStableFunc(m.changes, func(a, b Change) int { return isPoint(a) - isPoint(b) })
	return m
}

// ranSideBySide reports whether a device and the device that its "was" names both existed before an edit, as
// separate devices.
func ranSideBySide(before, after Map, change Change) bool {
	claimant := before.devices[change.New]
	return change.Device == "" && before.devices[change.Old] != nil && claimant != nil && sameAddress(claimant, after.devices[change.New])
}

// Without returns the Map without the changes for which drop reports true. It calls drop for each change in
// order.
func (m Map) Without(drop func(Change) bool) Map {
	kept := newMap(m.devices)
	for _, change := range m.changes {
		if !drop(change) {
			kept.add(change)
		}
	}
	return kept
}

func sameAddress(a, b *devicedefs.Device) bool {
	return a.Bus == b.Bus && a.Unit == b.Unit && a.Address == b.Address
}

func (m *Map) addUndonePoints(before, after *devicedefs.Device) {
	for _, old := range before.Points {
		for _, key := range old.Was {
			index, isBack := after.PointIndex(key)
			if _, stays := after.PointIndex(old.Key); stays || !isBack {
				continue
			}

			now := after.Points[index]
			if now.Table == old.Table && now.Address == old.Address && now.Bits == old.Bits && now.Source == old.Source && now.Expr == old.Expr {
				m.add(pointChange(after, old.Key, key))
			}
		}
	}
}

// Changes returns the renames, those of devices first.
func (m Map) Changes() []Change { return m.changes }

// Empty reports whether nothing is renamed.
func (m Map) Empty() bool { return len(m.changes) == 0 }

// Present returns the site's device with an id, or nil.
func (m Map) Present(id string) *devicedefs.Device { return m.devices[id] }

// Device returns the present id of a device.
func (m Map) Device(id string) string {
	if change, found := m.byOld[scopedID{id: id}]; found {
		return change.New
	}
	return id
}

// Key returns the present key of a point of the device that now has the given id.
func (m Map) Key(device, key string) string {
	if change, found := m.byOld[scopedID{device, key}]; found && device != "" {
		return change.New
	}
	return key
}

// ID returns the present id of a device or a point.
func (m Map) ID(id string) string { return m.translate(parse(id, false)) }

// Alarm returns the present id of an alarm.
func (m Map) Alarm(id string) string { return m.translate(parse(id, true)) }

func (m Map) translate(n name) string {
	if change, found := m.byOld[scopedID{id: n.device}]; found {
		n = change.apply(n)
	}
	if change, found := m.byOld[scopedID{n.device, n.key}]; found {
		n = change.apply(n)
	}
	return n.String()
}

// Earlier returns the id of a device, a point or an alarm, together with all of its possible earlier ids.
func (m Map) Earlier(id string, isAlarm bool) []string {
	present := parse(id, isAlarm)
	names := []name{present}
	for _, change := range m.byNew[scopedID{present.device, present.key}] {
		names = append(names, change.reversed().apply(present))
	}

	var ids []string
	for _, n := range names {
		ids = append(ids, n.String())
		for _, change := range m.byNew[scopedID{id: n.device}] {
			ids = append(ids, change.reversed().apply(n).String())
		}
	}
	return ids
}

// name is the id of a device, a point or an alarm, in its parts.
type name struct {
	device string // "" for an alarm whose id does not start with a device's
	key    string // "" if the id names no point
	rest   string // the end of an alarm's id, with its separator
	isRule bool   // the id is DEVICE.RULE, so key is a point's only if that has its own alarm
}

// parse splits an id. Those of alarms are RULE, DEVICE.RULE, DEVICE.KEY.RULE, DEVICE.KEY~KIND,
// DEVICE~KIND, BUS~link and NAME~system.
func parse(id string, isAlarm bool) name {
	head, rest := cutBefore(id, ".~")
	switch {
	case isAlarm && (rest == "" || rest == "~link" || rest == "~system"):
		return name{rest: id}
	case !strings.HasPrefix(rest, "."):
		return name{device: head, rest: rest}
	}

	key, rest := cutBefore(rest[1:], ".~")
	if key == "" {
		return name{rest: id}
	}
	return name{device: head, key: key, rest: rest, isRule: isAlarm && rest == ""}
}

func cutBefore(text, separators string) (before, rest string) {
	if at := strings.IndexAny(text, separators); at >= 0 {
		return text[:at], text[at:]
	}
	return text, ""
}

func (n name) String() string {
	if n.key == "" {
		return n.device + n.rest
	}
	return n.device + "." + n.key + n.rest
}

func (c Change) apply(n name) name {
	switch {
	case c.Device == "" && n.device == c.Old:
		n.device = c.New
	case c.Device != "" && n.device == c.Device && n.key == c.Old && (c.WithAlarm || !n.isRule):
		n.key = c.New
	}
	return n
}

func (c Change) reversed() Change {
	c.Old, c.New = c.New, c.Old
	return c
}

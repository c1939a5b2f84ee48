package profile

import (
	"iter"
	"maps"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

var (
	groupOptional = spec.NewKey("optional", spec.Bool).Default(false)
	groupInterval = spec.NewKey("interval", Interval)
	groupSection  = spec.NewSection("groups", itemKey, Name, groupOptional, groupInterval)
)

// builder collects the groups, points and rules of a profile or a device while they are read.
type builder struct {
	base     *Definition
	protocol devicedefs.Protocol
	groups   []devicedefs.Group
	points   []*devicedefs.Point
	rules    []Rule
	rows     []TableRows
	formulas map[string]yamlfile.Node // where each valid expr is, by the point's key

	indexes        map[string]int    // into points, by key
	omittedGroups  []string          // those that the device lists in "without"
	omitted        map[string]string // for each omitted point's key, the item of "without" or the table that caused it
	inProfile      bool              // the points being read are a profile's, not a device's
	implicitGroups bool              // there is no list of groups, so a point may name a new one
}

func newBuilder(base *Definition, protocol devicedefs.Protocol) *builder {
	b := &builder{
		base: base, protocol: protocol,
		formulas: map[string]yamlfile.Node{}, indexes: map[string]int{}, omitted: map[string]string{},
	}
	maps.Copy(b.formulas, base.formulas)
	return b
}

// put adds a point, or replaces the one with its key.
func (b *builder) put(point *devicedefs.Point) {
	if index, ok := b.indexes[point.Key]; ok {
		b.points[index] = point
		return
	}
	b.indexes[point.Key] = len(b.points)
	b.points = append(b.points, point)
}

// readGroups reads a list of point groups. An entry with the key of an existing group changes that group.
func (b *builder) readGroups(owner spec.Map) {
	b.implicitGroups = !owner.Has(groupsKey) && (b.implicitGroups || len(b.groups)+len(b.base.Groups) == 0)

	keys := yamlfile.IDs{}
	for _, m := range groupsKey.Read(owner) {
		key, isNew := keys.Add(m.Need(itemKey))
		if !isNew || slices.Contains(b.omittedGroups, key) {
			continue
		}

		index := b.groupIndex(key)
		if index < 0 {
			index = len(b.groups)
			b.groups = append(b.groups, devicedefs.Group{Key: key, Name: devicedefs.Text{En: key}})
		}

		group := &b.groups[index]
		group.Name = Name.ReadOr(m, group.Name)
		group.Optional = groupOptional.ReadOr(m, group.Optional)
		group.Interval = groupInterval.ReadOr(m, group.Interval)
	}
}

func (b *builder) groupIndex(key string) int {
	return slices.IndexFunc(b.groups, func(group devicedefs.Group) bool { return group.Key == key })
}

// readGroupOf reads the group that a point names.
func (b *builder) readGroupOf(point spec.Map, inherited string) string {
	key := pointGroup.Read(point)
	if key == "" {
		return inherited
	}

	switch n := point.Get(pointGroup); {
	case b.groupIndex(key) >= 0:
	case slices.Contains(b.omittedGroups, key):
		n.Mistake("mistake.group_left_out")
	case b.implicitGroups:
		b.groups = append(b.groups, devicedefs.Group{Key: n.ID(), Name: devicedefs.Text{En: key}, Optional: true})
	default:
		var known []string
		for _, group := range b.groups {
			known = append(known, group.Key)
		}
		n.Unknown("mistake.unknown_group", known)
	}
	return key
}

// keyList is a list of point keys, each with its position in the file.
type keyList = iter.Seq2[yamlfile.Node, string]

// readKeys reads a list of the keys of points, which replaces the inherited one.
func (b *builder) readKeys(m spec.Map, list *spec.Key[keyList], inherited []string) []string {
	if !m.Has(list) {
		return slices.DeleteFunc(slices.Clone(inherited), b.lacks)
	}

	var keys []string
	for item, key := range list.Read(m) {
		if !b.inProfile || !b.mayLack(key) {
			b.checkKey(item)
		}
		keys = append(keys, key)
	}
	return keys
}

// readPolledKeys reads the keys of points that are read from the device again before a write.
func (b *builder) readPolledKeys(list keyList) []string {
	var keys []string
	for item, key := range list {
		if index, known := b.indexes[key]; known && b.points[index].Calculated() {
			item.Mistake("mistake.calculated_guard")
		}
		b.checkKey(item)
		keys = append(keys, key)
	}
	return keys
}

// checkKey reports a value that is not the key of a point.
func (b *builder) checkKey(n yamlfile.Node) {
	if _, ok := b.indexes[n.Text()]; !ok && n.Present() {
		n.Unknown("mistake.unknown_point", b.pointKeys())
	}
}

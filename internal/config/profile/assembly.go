package profile

import (
	"maps"
	"regexp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// The bounds of a device's or a group's interval.
const (
	MinInterval = 10 * time.Millisecond
	MaxInterval = 24 * time.Hour
)

// assembly is the groups, points and rules of a profile or a device while they are being read.
type assembly struct {
	base     *Definition
	protocol devicedefs.Protocol
	groups   []devicedefs.Group
	points   []*devicedefs.Point
	rules    []Rule
	formulas map[string]yamlfile.Node // the place of each readable expr, by key

	places     map[string]int    // of the points, by key
	absent     map[string]string // the groups of the points that were left out, by key
	leftOut    []string          // groups
	anyGrouped bool              // there is no list of groups, so a point may name a new one
}

func newAssembly(base *Definition, protocol devicedefs.Protocol) *assembly {
	a := &assembly{base: base, protocol: protocol, formulas: map[string]yamlfile.Node{}, places: map[string]int{}, absent: map[string]string{}}
	maps.Copy(a.formulas, base.formulas)
	return a
}

// inherit takes over the profile, less the groups that a list names.
func (a *assembly) inherit(without yamlfile.Node) {
	var optional []string
	for _, group := range a.base.Groups {
		if group.Optional {
			optional = append(optional, group.Key)
		}
	}
	for _, item := range without.List() {
		if !slices.Contains(optional, item.Text()) {
			item.Unknown("mistake.unknown_optional_group", optional)
			continue
		}
		a.leftOut = append(a.leftOut, item.Text())
	}
	a.groups = slices.DeleteFunc(slices.Clone(a.base.Groups), func(group devicedefs.Group) bool {
		return slices.Contains(a.leftOut, group.Key)
	})
	for _, point := range a.base.Points {
		if slices.Contains(a.leftOut, point.Group) {
			a.absent[point.Key] = point.Group
		} else {
			a.put(point)
		}
	}
	for _, point := range a.leaveOutDependants(a.base.calculated) {
		a.put(point)
	}
	a.rules = slices.DeleteFunc(slices.Clone(a.base.rules), a.needsAbsentPoint)
}

var identifier = regexp.MustCompile(`\w+`)

func (a *assembly) needsAbsentPoint(rule Rule) bool {
	keys := append(identifier.FindAllString(rule.When, -1), rule.Point)
	if rule.Deviation != nil {
		keys = append(keys, rule.Deviation.From)
	}
	return slices.ContainsFunc(keys, func(key string) bool { return a.absent[key] != "" })
}

func (a *assembly) put(point *devicedefs.Point) {
	if at, ok := a.places[point.Key]; ok {
		a.points[at] = point
		return
	}
	a.places[point.Key] = len(a.points)
	a.points = append(a.points, point)
}

// readGroups adds groups, or changes them by key.
func (a *assembly) readGroups(list yamlfile.Node) {
	a.anyGrouped = !list.Present() && len(a.base.Groups) == 0
	keys := yamlfile.IDs{}
	for _, item := range list.List() {
		m := item.Map("key", "name", "optional", "interval")
		key, ok := keys.Add(m.Need("key"))
		if !ok || slices.Contains(a.leftOut, key) {
			continue
		}
		at := a.groupIndex(key)
		if at < 0 {
			at, a.groups = len(a.groups), append(a.groups, devicedefs.Group{Key: key, Name: devicedefs.Text{En: key}})
		}
		group := &a.groups[at]
		group.Name = ReadText(m.Get("name"), group.Name)
		group.Optional = m.Get("optional").Bool(group.Optional)
		group.Interval = m.Get("interval").Duration(group.Interval, MinInterval, MaxInterval)
	}
}

func (a *assembly) groupIndex(key string) int {
	return slices.IndexFunc(a.groups, func(group devicedefs.Group) bool { return group.Key == key })
}

// readGroupOf reads the group that a point names.
func (a *assembly) readGroupOf(n yamlfile.Node, fallback string) string {
	key := n.Text()
	switch {
	case key == "":
		return fallback
	case a.groupIndex(key) >= 0:
	case slices.Contains(a.leftOut, key):
		n.Mistake("mistake.group_left_out")
	case a.anyGrouped:
		a.groups = append(a.groups, devicedefs.Group{Key: n.ID(), Name: devicedefs.Text{En: key}, Optional: true})
	default:
		var known []string
		for _, group := range a.groups {
			known = append(known, group.Key)
		}
		n.Unknown("mistake.unknown_group", known)
	}
	return key
}

// readKeys reads a list of the keys of points.
func (a *assembly) readKeys(list yamlfile.Node, fallback []string) []string {
	if !list.Present() {
		return slices.DeleteFunc(slices.Clone(fallback), func(key string) bool { return a.absent[key] != "" })
	}
	for _, item := range list.List() {
		a.checkKey(item)
	}
	return list.Texts()
}

func (a *assembly) checkKey(n yamlfile.Node) {
	if _, ok := a.places[n.Text()]; !ok && n.Present() {
		n.Unknown("mistake.unknown_point", slices.Sorted(maps.Keys(a.places)))
	}
}

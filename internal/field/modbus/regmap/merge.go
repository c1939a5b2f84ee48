package regmap

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// Merged is a profile after a map was imported into it again.
type Merged struct {
	*Profile
	Added, Changed []string // keys
	Kept           []string // keys of the points that the map does not have
}

// layoutFields are the fields that say how a point is read. In a merge, the map's values replace the
// profile's.
var layoutFields = []string{"table", "address", "ref", "server_id_byte", "type", "order", "sign", "length", "bit", "bits", "scale", "offset"}

// Merge brings a profile's file up to date with an imported map. What people have added to it
// stays: keys, names, limits, alarms, comments and other points.
func (p *Profile) Merge(name string, existing []byte) (*Merged, error) {
	document, old, err := parse(name, existing)
	if err != nil {
		return nil, err
	}

	root := document.Content[0]
	if !listsAllPoints(flatten(root)) || !listsAllPoints(p.root) {
		return nil, i18n.NewError("import.merge_inherits", "name", name)
	}

	list := blockList(root, "points")
	matches := matchPoints(old.Points, p.Points, p.Exported)
	taken, matched := keys{}, map[int]bool{}
	for _, point := range old.Points {
		taken[point.Key]++
	}

	merged := &Merged{}
	oldNodes := polledNodes(list.Content)
	for i, node := range polledNodes(items(p.root, "points")) {
		node = flatten(node)
		at, found := matches[i]
		switch {
		case !found:
			key := taken.take(p.Points[i].Key, fmt.Sprint(p.Points[i].Address))
			set(node, "key", word(key))
			list.Content, merged.Added = append(list.Content, node), append(merged.Added, key)
			p.addGroup(root, p.Points[i].Group)
		case !p.Exported:
			updatePoint(oldNodes[at], node, old.Points[at], p.Points[i])
		case !sameYAML(oldNodes[at], node):
			oldNodes[at].Content = node.Content
			p.addGroup(root, p.Points[i].Group)
		}
		matched[at] = matched[at] || found
	}

	if p.Exported {
		merged.Added = append(merged.Added, mergeCalculated(list, items(p.root, "points"))...)
		for i := 0; i < len(p.root.Content); i += 2 {
			if key, part := p.root.Content[i].Value, p.root.Content[i+1]; key != "id" && key != "points" && !sameYAML(get(root, key), part) {
				set(root, key, part)
			}
		}
	}

	if merged.Profile, err = load(document); err != nil {
		return nil, &i18n.Error{Text: i18n.Phrase("import.merge_refused", "name", name, "mistake", err)}
	}
	for i, point := range old.Points {
		if !matched[i] {
			merged.Kept = append(merged.Kept, point.Key)
		} else if !reflect.DeepEqual(point, merged.Points[i]) {
			merged.Changed = append(merged.Changed, point.Key)
		}
	}

	if len(merged.Added)+len(merged.Changed) == 0 && !p.Exported {
		merged.YAML = existing
	}
	return merged, nil
}

// listsAllPoints reports whether each point of a profile is written out in its list, which a merge edits.
func listsAllPoints(root *yaml.Node) bool {
	return get(root, "extends") == nil && get(root, "tables") == nil && get(root, "point_defaults") == nil
}

// polledNodes returns the YAML nodes of the points that are not calculated. Their order matches that of the
// loaded profile's Points.
func polledNodes(points []*yaml.Node) []*yaml.Node {
	return slices.DeleteFunc(slices.Clone(points), isCalculated)
}

func isCalculated(point *yaml.Node) bool { return get(flatten(point), "expr") != nil }

// mergeCalculated adds or updates the calculated points from an exported CSV, and returns the keys of those
// that it added.
func mergeCalculated(list *yaml.Node, exported []*yaml.Node) (added []string) {
	for _, node := range exported {
		key := valueOf(node, "key")
		at := slices.IndexFunc(list.Content, func(old *yaml.Node) bool { return valueOf(flatten(old), "key") == key })
		switch {
		case !isCalculated(node):
		case at < 0:
			list.Content, added = append(list.Content, flatten(node)), append(added, key)
		case isCalculated(list.Content[at]) && !sameYAML(list.Content[at], node):
			list.Content[at].Content = flatten(node).Content
		}
	}
	return added
}

func sameYAML(a, b *yaml.Node) bool {
	if a == nil {
		return false
	}

	var same func(a, b *yaml.Node) bool
	same = func(a, b *yaml.Node) bool {
		if a.Kind != yaml.MappingNode || b.Kind != yaml.MappingNode {
			return a.Value == b.Value && slices.EqualFunc(a.Content, b.Content, same)
		}
		for i := 0; i < len(a.Content); i += 2 {
			if other := get(b, a.Content[i].Value); other == nil || !same(a.Content[i+1], other) {
				return false
			}
		}
		return len(a.Content) == len(b.Content)
	}
	return same(flatten(a), flatten(b))
}

// blockList returns the YAML list under a key, creating it if there is none.
func blockList(root *yaml.Node, key string) *yaml.Node {
	if list := get(root, key); list == nil || list.Kind != yaml.SequenceNode || len(list.Content) == 0 {
		set(root, key, &yaml.Node{Kind: yaml.SequenceNode, Content: items(root, key)})
	}
	return get(root, key)
}

func (p *Profile) addGroup(root *yaml.Node, key string) {
	hasKey := func(group *yaml.Node) bool { return valueOf(group, "key") == key }
	own := items(p.root, "groups")
	// Add the group only if the profile has a list of groups. Without one, groups are created from the points.
	if key != "" && get(root, "groups") != nil && !slices.ContainsFunc(items(root, "groups"), hasKey) {
		group := mapping(word("key"), word(key))
		if at := slices.IndexFunc(own, hasKey); at >= 0 {
			group = own[at]
		}
		list := blockList(root, "groups")
		list.Content = append(list.Content, group)
	}
}

// matchPoints maps the index of each imported point to the index of the same point in the profile. It
// matches by name before address, so that importing again with another base moves the points.
func matchPoints(old, fresh []*devicedefs.Point, byKeyOnly bool) map[int]int {
	place := func(p *devicedefs.Point) string { return fmt.Sprint(p.Table, p.InServerID, p.Address, p.Bits) }
	key := func(p *devicedefs.Point) string { return p.Key }
	name := func(p *devicedefs.Point) string { return cmp.Or(p.Name.Zh, p.Name.En) }
	signs := []func(*devicedefs.Point) string{
		func(p *devicedefs.Point) string { return name(p) + "\n" + p.Group + "\n" + place(p) },
		func(p *devicedefs.Point) string { return name(p) + "\n" + place(p) },
		func(p *devicedefs.Point) string { return name(p) + "\n" + p.Group },
		func(p *devicedefs.Point) string { return key(p) + "\n" + p.Table.String() },
		func(p *devicedefs.Point) string { return place(p) + "\n" + p.Group },
		place,
	}

	if byKeyOnly {
		signs = append(signs[:0], key)
	}
	matches, used := map[int]int{}, map[int]bool{}
	for _, sign := range signs {
		waiting := map[string][]int{}
		for i, point := range old {
			if !used[i] {
				waiting[sign(point)] = append(waiting[sign(point)], i)
			}
		}
		for i, point := range fresh {
			if _, done := matches[i]; !done && len(waiting[sign(point)]) > 0 {
				queue := waiting[sign(point)]
				matches[i], used[queue[0]], waiting[sign(point)] = queue[0], true, queue[1:]
			}
		}
	}
	return matches
}

func updatePoint(node, from *yaml.Node, old, fresh *devicedefs.Point) {
	rescaled := old.Scale != fresh.Scale || old.Offset != fresh.Offset
	if rescaled || old.Table != fresh.Table || old.Address != fresh.Address || old.Type != fresh.Type || old.Length != fresh.Length ||
		old.Bits != fresh.Bits || old.SignMagnitude != fresh.SignMagnitude || cmp.Or(old.Order, devicedefs.ABCD) != cmp.Or(fresh.Order, devicedefs.ABCD) {
		for _, field := range layoutFields {
			set(node, field, get(from, field))
		}
	}

	// Keep the profile's unit if the point has a meaning and the map's unit is not recognised. A meaning needs
	// a known unit, so the spelling was probably corrected in the profile.
	isRespelled := old.Means != "" && len(meaning.UnitsLike(fresh.Unit)) == 0
	if fresh.Unit != "" && old.Unit != fresh.Unit && !isRespelled {
		set(node, "unit", get(from, "unit"))
	}
	if !fresh.Table.Writable() {
		set(node, "writable", nil)
	}

	have := flatten(node)
	for _, field := range []string{"min", "max", "sentinels", "labels", "flags"} {
		// The old limits are meaningless once the scale has changed.
		if get(have, field) == nil || (rescaled && (field == "min" || field == "max")) {
			set(node, field, get(from, field))
		}
	}
}

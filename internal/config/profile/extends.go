package profile

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// familyFolder holds the built-in files that are only there to be extended.
const familyFolder = "families"

var (
	extendsKey   = spec.NewKey("extends", spec.Identifier).Example("ups-mib")
	defaultsName = spec.Name("point_defaults")

	// patternKey is the key of a point in a table or among the defaults, which may hold driver.RowKey.
	patternKey = spec.NewKey(itemKey.Name(), spec.Text).Required().Example("outlet_<row>_current")
)

// source is the file of a profile.
type source struct {
	yamlfile.Node
	isBuiltin bool
}

// ancestry returns a profile's file, then its parent's, and so on up the chain of "extends". If a file is
// missing, it reports that and returns nil.
func (c *Catalogue) ancestry(root source) []source {
	chain := []source{root}
	for file := root; ; {
		c.format.Keys.ConcealSecrets(file.Node)
		n := file.Peek(extendsKey.Name())
		if !n.Present() {
			return chain
		}

		clean := n.Clean()
		id := extendsKey.Peek(file.Node)
		if !clean() {
			return nil
		}

		parent, found := c.parentOf(file, id)
		switch {
		case !found:
			n.Unknown("mistake.unknown_profile", slices.Concat(c.IDs(), FamilyIDs()))
			return nil
		case slices.ContainsFunc(chain, func(other source) bool { return other.Identity() == parent.Identity() }):
			n.Mistake("mistake.extends_loop")
			return nil
		}
		chain = append(chain, parent)
		file = parent
	}
}

// parentOf finds the profile that another extends. A site's profile never changes a built-in one,
// and may extend the built-in one that it replaces.
func (c *Catalogue) parentOf(child source, id string) (source, bool) {
	own, isOwn := c.files[id]
	if isOwn && !child.isBuiltin && own.Identity() != child.Identity() {
		return source{Node: own}, true
	}
	if parent, found := c.builtinFile(id + ".yaml"); found {
		return parent, true
	}
	return c.builtinFile(path.Join(familyFolder, id+".yaml"))
}

// FamilyIDs returns the ids of the built-in files that a profile can extend but a device cannot name.
func FamilyIDs() []string {
	ids, _ := fs.Glob(devicedefs.BuiltinProfiles(), familyFolder+"/*.yaml") // fails only for a malformed pattern
	for i, name := range ids {
		ids[i] = strings.TrimSuffix(path.Base(name), ".yaml")
	}
	return ids
}

// driverOfChain returns the driver of the nearest file that names one, or nil after an error.
func (f *Format) driverOfChain(chain []source) *Driver {
	if len(chain) == 0 {
		return nil
	}

	namesDriver := func(file source) bool { return file.Peek(f.DriverKey.Name()).Present() }
	return f.DriverOf(chain[max(0, slices.IndexFunc(chain, namesDriver))].Node)
}

// pointDefaults holds default settings for a profile's points whose keys match a pattern.
type pointDefaults struct {
	pattern string
	node    yamlfile.Node
}

func (d *Definition) readDefaults(layer spec.Map) {
	var own []pointDefaults
	for _, item := range layer.Get(defaultsName).List() {
		d.Driver.point.CheckShape(item) // now, since no point may ever use it
		own = append(own, pointDefaults{pattern: patternKey.Read(d.Driver.point.Open(item)), node: item})
	}
	d.defaults = append(own, d.defaults...)
}

// withDefaults fills in the keys that a profile's point leaves out, from the first entry of the profile's
// defaults that matches its key.
func (b *builder) withDefaults(point spec.Map, key string) spec.Map {
	if !b.inProfile {
		return point
	}

	for _, defaults := range b.base.defaults {
		if row, fits := matchKey(defaults.pattern, key); fits {
			filled := defaults.node.Fill(placeholdersOf(strings.ReplaceAll(row, "_", ".")))
			return point.Over(b.base.Driver.point.Open(filled))
		}
	}
	return point
}

var rowInKey = regexp.MustCompile(`^\d+(_\d+)*$`)

// matchKey reports whether a key matches a pattern, and returns the text that the placeholder driver.RowKey
// matched.
func matchKey(pattern, key string) (row string, fits bool) {
	before, after, hasRow := strings.Cut(pattern, driver.RowKey)
	if !hasRow {
		return "", pattern == key
	}

	row, startsAlike := strings.CutPrefix(key, before)
	row, endsAlike := strings.CutSuffix(row, after)
	return row, startsAlike && endsAlike && rowInKey.MatchString(row)
}

// mayLack reports whether a key names a point that may validly be absent, because only some profiles of a
// family have it or because it belongs to a table row. A tile or a picture may still refer to such a point.
func (b *builder) mayLack(key string) bool {
	fits := func(pattern string) bool {
		_, fits := matchKey(pattern, key)
		return fits
	}
	return slices.ContainsFunc(b.base.defaults, func(defaults pointDefaults) bool { return fits(defaults.pattern) }) ||
		slices.ContainsFunc(b.base.Tables, func(table *Table) bool { return slices.ContainsFunc(table.patterns, fits) })
}

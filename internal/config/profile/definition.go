package profile

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Definition is a profile with what only the reading of a site needs.
type Definition struct {
	*devicedefs.Profile
	Framings []string // "rtu", "ascii": those it has on a serial line; empty for any

	calculated []*devicedefs.Point
	formulas   map[string]yamlfile.Node
	rules      []Rule
	order      devicedefs.Order // of a number of several registers that gives none
	names      []addressName
}

// None returns the definition of a device that has no profile.
func None() *Definition { return &Definition{Profile: &devicedefs.Profile{}} }

// read returns a profile and the place of its id.
func read(root yamlfile.Node) (*Definition, yamlfile.Node) {
	m := root.Map("id", "name", "framings", "protocol", "order", "addresses", "groups", "points", "alarms",
		"summary", "trend", "alignment", "ascending", "normal", "picture")
	d := None()
	d.ID = m.Need("id").ID()
	d.Name = ReadText(m.Get("name"), devicedefs.Text{En: d.ID})
	for _, framing := range m.Get("framings").List() {
		d.Framings = append(d.Framings, framing.Choice("rtu", "rtu", "ascii"))
	}
	d.Protocol = ReadProtocol(m.Get("protocol"), devicedefs.Protocol{})
	d.order = readOrder(m.Get("order"), "")
	d.names = readAddressNames(m.Get("addresses"))

	parts := newAssembly(d, d.Protocol)
	parts.readGroups(m.Get("groups"))
	parts.readPoints(m.Get("points"))
	parts.readRules(m.Get("alarms"))
	d.Summary = parts.readKeys(m.Get("summary"), nil)
	d.Trend = parts.readKeys(m.Get("trend"), nil)
	d.Alignment = parts.readPolledKeys(m.Get("alignment"))
	for _, pair := range m.Get("ascending").List() {
		if keys := parts.readPolledKeys(pair); len(keys) == 2 {
			d.Ascending = append(d.Ascending, [2]string(keys))
		} else {
			pair.Mistake("mistake.ascending")
		}
	}
	d.Points, d.calculated = parts.split()
	d.Normal, d.Picture = parts.readNormal(m.Get("normal")), parts.readPicture(m.Get("picture"))
	d.Groups, d.formulas, d.rules, d.Alarms = parts.groups, parts.formulas, parts.rules, Plain(parts.rules)
	return d, m.Get("id")
}

package profile

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// These keys are in profiles and in devices.
var (
	pointsKey   = spec.NewKey("points", spec.Sections(pointSection))
	groupsKey   = spec.NewKey("groups", spec.Sections(groupSection))
	protocolKey = spec.NewKey("protocol", spec.Nested(protocolSection))
	summaryKey  = spec.NewKey("summary", spec.Each(ownPoint))
	trendKey    = spec.NewKey("trend", spec.Each(ownPoint))
)

var (
	framingsKey  = spec.NewKey("framings", spec.List(spec.Choice("rtu", "ascii")))
	orderKey     = spec.NewKey("order", orderValue).DefaultText("ABCD")
	addressesKey = spec.NewKey("addresses", spec.Sections(addressNameSection))
	alignmentKey = spec.NewKey("alignment", spec.Each(ownPoint))
	ascendingKey = spec.NewKey("ascending", spec.Each(spec.Each(ownPoint)))
	normalKey    = spec.NewKey("normal", spec.Table(spec.List(spec.Text)))
	pictureKey   = spec.NewKey("picture", spec.Text)
)

// Keys declares a profile file.
var Keys = spec.NewSection("profile",
	spec.ID, Name, framingsKey, orderKey, protocolKey, addressesKey, groupsKey, pointsKey, Alarms,
	summaryKey, trendKey, alignmentKey, ascendingKey, normalKey, pictureKey,
)

// Definition is a profile, together with the details that only the site loader needs.
type Definition struct {
	*devicedefs.Profile
	Framings []string // "rtu", "ascii": those that it supports on a serial line; empty for any

	calculated []*devicedefs.Point
	formulas   map[string]yamlfile.Node
	rules      []Rule
	order      devicedefs.Order // the default for numbers of several registers
	names      []addressName
}

// None returns the definition of a device that has no profile.
func None() *Definition { return &Definition{Profile: &devicedefs.Profile{}} }

// read returns a profile, and where its id is.
func read(root yamlfile.Node) (*Definition, yamlfile.Node) {
	m := Keys.OpenFile(root)
	d := None()
	d.ID = spec.ID.Read(m)
	d.Name = Name.ReadOr(m, devicedefs.Text{En: d.ID})
	d.Framings = framingsKey.Read(m)
	d.Protocol = readProtocol(m, devicedefs.Protocol{})
	d.order = orderKey.Read(m)
	d.names = readAddressNames(m)

	b := newBuilder(d, d.Protocol)
	b.readGroups(m)
	b.readPoints(m)
	b.readRules(m)

	d.Summary = b.readKeys(m, summaryKey, nil)
	d.Trend = b.readKeys(m, trendKey, nil)
	d.Alignment = b.readPolledKeys(alignmentKey.Read(m))
	for item, pair := range ascendingKey.Read(m) {
		keys := b.readPolledKeys(pair)
		if len(keys) != 2 {
			item.Mistake("mistake.ascending")
			continue
		}
		d.Ascending = append(d.Ascending, [2]string(keys))
	}

	d.Points, d.calculated = b.split()
	d.Normal = b.readNormal(m)
	d.Picture = b.readPicture(m)
	d.Groups = b.groups
	d.formulas = b.formulas
	d.rules = b.rules
	d.Alarms = Plain(b.rules)
	return d, m.Get(spec.ID)
}

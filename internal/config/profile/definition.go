package profile

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

var (
	alignmentKey = spec.NewKey("alignment", spec.Each(ownPoint))
	ascendingKey = spec.NewKey("ascending", spec.Each(spec.Each(ownPoint)))
	normalKey    = spec.NewKey("normal", spec.Table(spec.List(spec.Text)))
	pictureKey   = spec.NewKey("picture", spec.Text)
)

// Definition is a profile, together with the details that only the site loader needs.
type Definition struct {
	*devicedefs.Profile
	Driver *Driver      // nil if the profile names an unknown one, which is an error
	Model  driver.Model // what the driver has made of its own keys

	calculated []*devicedefs.Point
	formulas   map[string]yamlfile.Node
	rules      []Rule
}

// None returns the definition of a device of the default driver that has no profile.
func None() *Definition { return Standard.Drivers[0].None() }

// None returns the definition of a device that has no profile.
func (d *Driver) None() *Definition {
	return &Definition{Profile: &devicedefs.Profile{}, Driver: d, Model: d.Keys.ReadModel(spec.Map{})}
}

// read returns a profile, and where its id is.
func (f *Format) read(root yamlfile.Node) (*Definition, yamlfile.Node) {
	f.Keys.ConcealSecrets(root)
	d := &Definition{Profile: &devicedefs.Profile{}, Driver: f.DriverOf(root)}
	if d.Driver == nil {
		d.ID = spec.ID.Peek(root)
		return d, root.Peek(spec.ID.Name())
	}

	m := f.Keys.For(d.Driver.Name).Open(root)
	d.ID = spec.ID.Read(m)
	d.Name = Name.ReadOr(m, devicedefs.Text{En: d.ID})
	d.Model = d.Driver.Keys.ReadModel(m)
	d.Protocol = d.readProtocol(m)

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

// readProtocol returns the profile's protocol with the changes in the protocol section of owner,
// which is the profile itself or a device.
func (d *Definition) readProtocol(owner spec.Map) devicedefs.Protocol {
	m := d.Driver.protocol.Read(owner)
	protocol := d.Protocol
	protocol.Settle = protocolSettle.ReadOr(m, protocol.Settle)
	d.Model.ReadProtocol(m, &protocol)
	return protocol
}

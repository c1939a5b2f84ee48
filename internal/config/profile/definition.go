package profile

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

var (
	evidenceKey  = spec.NewKey("evidence", spec.Choice[devicedefs.Evidence]("recording", "two_sources", "manual"))
	signatureKey = spec.NewKey("signature", spec.Each(ownPoint))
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

	Extends []string // the ids of the profiles that it extends, the nearest first
	Tables  []*Table
	// Signature lists the keys of points that identify this model: all of them read within their limits on it,
	// which is unlikely on another model.
	Signature []string

	defaults   []pointDefaults
	rowPoints  map[string]*Table // the tables of those points that belong to a table's sample rows, by key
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

// read returns a profile, and the node of its id for reporting errors.
func (c *Catalogue) read(root source) (*Definition, yamlfile.Node) {
	chain := c.ancestry(root)
	d := &Definition{Profile: &devicedefs.Profile{}, Driver: c.format.driverOfChain(chain)}
	if d.Driver == nil {
		d.ID = spec.ID.Peek(root.Node)
		return d, root.Peek(spec.ID.Name())
	}

	// Lists of items are merged across the profiles in the chain. For any other key, a profile overrides the
	// ones that it extends.
	var layers []spec.Map
	var m spec.Map
	for i, file := range slices.Backward(chain) {
		layer := c.format.Keys.For(d.Driver.Name).Open(file.Node)
		layers = append(layers, layer)
		if len(layers) == 1 {
			m = layer
		} else {
			m = layer.Over(m)
		}
		if i > 0 {
			d.Extends = slices.Insert(d.Extends, 0, spec.ID.Read(layer))
		}
	}

	own := layers[len(layers)-1]
	d.ID = spec.ID.Read(own)
	d.Name = Name.ReadOr(own, devicedefs.Text{En: d.ID})
	d.Evidence = evidenceKey.Read(own)
	d.Kind = Kind.Read(m)
	d.Model = d.Driver.Keys.ReadModel(m)

	b := d.readLayers(layers)
	d.Signature = b.readPolledKeys(signatureKey.Read(own))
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
	return d, own.Get(spec.ID)
}

// readLayers reads the lists of a profile and of the profiles that it extends, starting with the base profile.
func (d *Definition) readLayers(layers []spec.Map) *builder {
	for _, layer := range layers {
		d.Protocol = d.readProtocol(layer)
		d.readDefaults(layer)
		d.readTables(layer)
	}

	b := newBuilder(d, d.Protocol)
	b.inProfile = true
	for _, layer := range layers {
		b.readGroups(layer)
		b.readPoints(layer)
	}

	d.rowPoints = map[string]*Table{}
	for _, table := range d.Tables {
		for _, key := range b.readRows(table, table.sampleRows()) {
			d.rowPoints[key] = table
		}
	}
	b.linkPoints(layers[len(layers)-1])
	for _, layer := range layers {
		b.readRules(layer)
	}
	return b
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

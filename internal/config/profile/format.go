package profile

import (
	"iter"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/drivers"
)

// Standard is the format of profiles with all of Coilwatch's drivers.
var Standard = NewFormat(drivers.All())

// Keys declares a profile file.
var Keys = Standard.Keys

// Keys that both profiles and devices have. The contents of "points" and "protocol" depend on the driver, so
// each Driver declares those two itself.
var (
	groupsKey  = spec.NewKey("groups", spec.Sections(groupSection))
	summaryKey = spec.NewKey("summary", spec.Each(ownPoint))
	trendKey   = spec.NewKey("trend", spec.Each(ownPoint))

	pointsName   = spec.Name("points")
	protocolName = spec.Name("protocol")
)

var (
	// The settle time has an upper limit because a write request may wait that long for its answer.
	settleValue    = spec.Optional(spec.Duration(0, 5*time.Minute))
	protocolSettle = spec.NewKey("settle", settleValue).DefaultText("5s")
)

// Format holds the keys that profiles and devices may have, for a list of drivers.
type Format struct {
	Drivers []*Driver // the first is the default

	Keys       *spec.Section     // of a profile file
	DeviceKeys spec.Group        // with which a device changes its profile; Fit reads them
	DriverKey  *spec.Key[string] // of a profile or a bus
}

// Driver is a driver with the keys that its profiles and devices may have.
type Driver struct {
	driver.Kind

	points     *spec.Key[iter.Seq2[yamlfile.Node, spec.Map]]
	protocol   *spec.Key[spec.Map]
	tables     *spec.Key[iter.Seq2[yamlfile.Node, spec.Map]]
	table      *spec.Section
	point      *spec.Section
	changes    *spec.Section // DeviceKeys alone
	polledKeys []spec.Named  // of a point; a calculated one must not have them
}

// NewFormat joins the keys that all drivers share with those that each declares.
func NewFormat(kinds []driver.Kind) *Format {
	f := &Format{}
	var names []string
	for _, kind := range kinds {
		f.Drivers = append(f.Drivers, &Driver{Kind: kind})
		names = append(names, kind.Name)
	}
	f.DriverKey = spec.NewKey("driver", spec.Choice(names...)).Default(names[0]).SelectsVariant()

	pointKeys := f.Variants(func(keys driver.Keys) spec.Group { return keys.Point })
	pointSection := newPointSection(itemKey, pointKeys)
	patternSection := spec.Sections(newPointSection(patternKey, pointKeys))
	tableSection := spec.NewSection("tables",
		itemKey, tableRows, tableOwnDevice, f.Variants(func(keys driver.Keys) spec.Group { return keys.Table }),
		spec.NewKey(pointsName.Name(), spec.Unopened(patternSection)),
	)
	protocolSection := spec.NewSection("protocol",
		f.Variants(func(keys driver.Keys) spec.Group { return keys.Protocol }), protocolSettle,
	)
	points := spec.NewKey(pointsName.Name(), spec.Sections(pointSection))
	protocol := spec.NewKey(protocolName.Name(), spec.Nested(protocolSection))

	f.DeviceKeys = spec.Group{withoutKey, rowsKey, spec.Fold("more", Kind, summaryKey, trendKey), spec.Fold("protocol", protocol), groupsKey, points}
	f.Keys = spec.NewSection("profile",
		spec.ID, Name, Kind, evidenceKey, extendsKey, f.DriverKey, f.Variants(func(keys driver.Keys) spec.Group { return keys.Profile }),
		protocol, groupsKey, points,
		spec.NewKey(tablesName.Name(), spec.Sections(tableSection)), spec.NewKey(defaultsName.Name(), patternSection),
		Alarms, summaryKey, trendKey, signatureKey, alignmentKey, ascendingKey, normalKey, pictureKey,
	)

	for _, d := range f.Drivers {
		d.point = pointSection.For(d.Name)
		d.points = spec.NewKey(points.Name(), spec.Sections(d.point))
		d.table = tableSection.For(d.Name)
		d.tables = spec.NewKey(tablesName.Name(), spec.Sections(d.table))
		d.protocol = spec.NewKey(protocol.Name(), spec.Nested(protocolSection.For(d.Name)))
		d.changes = spec.NewSection("devices", f.DeviceKeys)
		d.polledKeys = slices.Concat(d.Keys.Point.Named(), polledKeys)
	}
	return f
}

// Variants collects one group of keys from each driver, and returns them as the variants of a section.
func (f *Format) Variants(group func(driver.Keys) spec.Group) spec.Group {
	var variants spec.Group
	for _, d := range f.Drivers {
		variants = append(variants, spec.Variant(d.Name, group(d.Keys)))
	}
	return variants
}

// DriverOf returns the driver that a profile or a bus names, or the default if it names none. It
// reports a name that is unknown, and then returns nil.
func (f *Format) DriverOf(item yamlfile.Node) *Driver {
	clean := item.Clean()
	name := f.DriverKey.Peek(item)
	if !clean() {
		return nil
	}
	return f.Drivers[slices.IndexFunc(f.Drivers, func(d *Driver) bool { return d.Name == name })]
}

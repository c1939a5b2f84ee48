package driver

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Keys declares what a driver adds to site files and profiles, and how to read it. The loader
// reads the keys that all drivers share. The JSON Schema, the forms, the masking of secrets and
// the reference pages follow from the declarations.
type Keys struct {
	Bus      spec.Group
	Device   spec.Group
	Point    spec.Group
	Protocol spec.Group // in the protocol section of a profile or a device
	Profile  spec.Group // at the top of a profile
	Table    spec.Group // in one of a profile's tables

	// Sources are the keys of Point that say where a value is. A polled point needs one of them.
	Sources []spec.Named

	// NewSiteReader is called once for each site file that is loaded.
	NewSiteReader func() SiteReader
	// ReadModel reads the Profile keys. For a device without a profile it gets an empty map.
	ReadModel func(profile spec.Map) Model
	// ReadTable reads the Table keys, which say how a device's rows are found. It may be nil.
	ReadTable func(table spec.Map) *devicedefs.Condition
}

// SiteReader reads the buses and devices of one site file, and reports those that clash.
type SiteReader interface {
	// ReadBus reads the Bus keys. Link is the value that tells people where the bus leads, such as
	// its port. It may be missing, and must not be a secret.
	ReadBus(m spec.Map, id string) (settings Settings, link yamlfile.Node)

	// ReadDevice reads the Device keys of a polled device whose points have been read. The bus has
	// no Settings if the device names a wrong one, which has been reported.
	ReadDevice(m spec.Map, device *devicedefs.Device, bus Bus, model Model)
}

// Model reads what a profile and its devices say about one model of equipment.
type Model interface {
	// ReadProtocol applies the Protocol keys. It must not change maps or slices that are inherited.
	ReadProtocol(m spec.Map, protocol *devicedefs.Protocol)

	// ReadPoint applies the Point keys, and chooses a Type if the point has none. Where a device
	// changes a point of its profile, the point already has the profile's values.
	ReadPoint(m spec.Map, point *devicedefs.Point)

	// CheckPoint reports what the protocol cannot do with a point that has been read in full.
	CheckPoint(m spec.Map, point *devicedefs.Point, protocol devicedefs.Protocol)
}

// Linker is a Model whose points depend on each other, or on a protocol that a device may change.
type Linker interface {
	// LinkPoints is called once all points of a profile or a device have been read. It may replace a point
	// with a changed copy. nodeOf returns the YAML node at which to report an error about a point.
	LinkPoints(points []*devicedefs.Point, protocol *devicedefs.Protocol, nodeOf func(key string) yamlfile.Node)
}

// The site file loader reads these keys itself, for every driver. They are exported so that a driver can
// report its own errors at their position in the file.
var (
	DeviceBus     = spec.NewKey("bus", spec.Ref(spec.ToBus))
	DeviceProfile = spec.NewKey("profile", spec.Ref(spec.ToProfile))
	PointType     = spec.NewKey("type", spec.Choice(devicedefs.Types()...)).DefaultText("uint16")
	PointWritable = spec.NewKey("writable", spec.Bool).Default(false)
)

// Placeholders for the row in a profile's table. For the row 1.2, RowIndex becomes 1.2 and RowKey 1_2.
const (
	RowIndex = "<index>"
	RowKey   = "<row>"
)

package site

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/drivers"
)

// agent declares the keys of a second driver for these tests. Its bus holds a credential, each device has an
// address, and each point an OID.
type agent struct{ community string }

var (
	agentCommunity = spec.NewKey("community", spec.Verbatim).Required().Secret()
	agentAddress   = spec.NewKey("address", spec.Text).Required()
	agentOID       = spec.NewKey("oid", spec.Text)

	withAgent = newFormat(profile.NewFormat(append(drivers.All(), driver.Kind{Name: "agent", Keys: driver.Keys{
		Bus:           spec.Group{agentCommunity},
		Device:        spec.Group{agentAddress},
		Point:         spec.Group{agentOID},
		Sources:       []spec.Named{agentOID},
		NewSiteReader: func() driver.SiteReader { return agent{} },
		ReadModel:     func(spec.Map) driver.Model { return agent{} },
	}})))
)

func (agent) Driver() string { return "agent" }

func (agent) ReadBus(m spec.Map, _ string) (driver.Settings, yamlfile.Node) {
	return agent{agentCommunity.Read(m)}, yamlfile.Node{}
}

func (agent) ReadDevice(m spec.Map, device *devicedefs.Device, _ driver.Bus, _ driver.Model) {
	device.Address = agentAddress.Read(m)
}

func (agent) ReadPoint(m spec.Map, point *devicedefs.Point) {
	point.Source = agentOID.ReadOr(m, point.Source)
	if point.Type == "" {
		point.Type = devicedefs.Int64
	}
}

func (agent) ReadProtocol(spec.Map, *devicedefs.Protocol)                 {}
func (agent) CheckPoint(spec.Map, *devicedefs.Point, devicedefs.Protocol) {}

const mixedBuses = `profiles: .
buses:
  - {id: row, address: 192.0.2.1}
  - {id: power, driver: agent, community: private}
`

func loadWithAgent(t *testing.T, text string) (*Site, error) {
	t.Helper()
	folder := t.TempDir()
	ups := "{id: ups, driver: agent, points: [{key: charge, oid: 1.3.1, unit: '%'}]}"
	if err := os.WriteFile(filepath.Join(folder, "ups.yaml"), []byte(ups), 0o600); err != nil {
		t.Fatal(err)
	}

	var report yamlfile.Report
	path := filepath.Join(folder, "site.yaml")
	return withAgent.load(path, report.Parse(path, []byte(text)), &report, nil)
}

func TestASecondDriverNeedsOnlyItsDeclaration(t *testing.T) {
	site, err := loadWithAgent(t, mixedBuses+`
devices:
  - {id: plc, bus: row, unit: 3, points: [{key: t, address: 7}]}
  - {id: ups-1, bus: power, address: 192.0.2.20, profile: ups, points: [{key: charge, alarm: {below: 20}}, {key: t, oid: 1.3.2, scale: 0.1, writable: true}]}
  - {id: sums, points: [{key: both, expr: plc.t + 1}]}
`)
	if err != nil {
		t.Fatal(err)
	}

	buses := site.AllBuses()
	if len(buses) != 2 || len(site.Buses) != 1 || buses[1].Settings != (agent{"private"}) {
		t.Errorf("the buses are %+v", buses)
	}
	plc, ups := site.Devices[0], site.Devices[1]
	if plc.Unit != 3 || plc.Points[0].Address != 7 {
		t.Errorf("the Modbus device is %+v", plc)
	}
	if ups.Address != "192.0.2.20" || ups.Points[0].Source != "1.3.1" || ups.Points[1].Source != "1.3.2" || len(ups.Alarms) != 1 {
		t.Errorf("the other device is %+v", ups)
	}
}

func TestAKeyOfTheWrongDriverIsOneError(t *testing.T) {
	text := mixedBuses + `  - {id: slip, driver: agnet, community: private} # ! did you mean "agent"
  - {id: forgot, community: private} # ! "community" is a key of the driver agent
  - {id: bare, driver: agent} # ! "community" is missing
devices:
  - {id: a, bus: power, address: a, unit: 1, profile: ups} # ! "unit" is a key of the driver modbus
  - {id: b, bus: row, points: [{key: t, oid: 1.3}]} # ! "oid" is a key of the driver agent
  - {id: c, bus: row, unit: 2, profile: ups} # ! is for the driver agent
  - {id: d, bus: power, address: d, points: [{key: t}]} # ! needs one of oid, expr
  - {id: e, bus: powr, address: e, points: [{key: t, oid: 1.3}]} # ! did you mean "power"
  - {id: f, address: f, points: [{key: t, oid: 1.3}]} # ! "bus" is missing
  - {id: g, bus: slip, address: g, points: [{key: t, oid: 1.3}]}
  - {id: h, bus: power, address: h, points: [{key: t, oid: 1.3, expr: "1"}]} # ! oid
`
	_, err := loadWithAgent(t, text)
	problems, _ := errors.AsType[yamlfile.Problems](err)
	expectMarked(t, text, problems)
}

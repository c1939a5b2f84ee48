package snmpdriver_test

import (
	"context"
	"errors"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
	"github.com/coilwatch/coilwatch/internal/field/snmp/snmpdriver"
	"github.com/coilwatch/coilwatch/internal/testkit/drivertest"
)

const twoDevices = `
devices:
  - id: device
    address: 127.0.0.1
    interval: 1s
    writable: true
    points: &points
      - {key: reading, oid: 1.3.6.1.4.1.32473.1.0}
      - {key: optional, oid: 1.3.6.1.4.1.32473.2.0, type: uint16}
      - {key: setpoint, oid: 1.3.6.1.4.1.32473.3.0, writable: true}
      - {key: password, oid: 1.3.6.1.4.1.32473.4.0, writable: true, secret: true}
  - {id: neighbor, address: 127.0.0.2, interval: 1s, writable: true, points: *points}
`

var credentials = map[string]string{
	"v1":  "version: v1, community: read-secret, write_community: write-secret",
	"v2c": "community: read-secret",
	"v3":  "user: watcher, auth: sha, auth_password: auth-secret, privacy: aes, privacy_password: privacy-secret",
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheDriverSuite(t *testing.T) {
	for version, keys := range credentials {
		t.Run(version, drivertest.Suite{
			FakeTime: true,
			New: func(t *testing.T) drivertest.Fixture {
				e := newEquipment(t, "buses: [{id: power, driver: snmp, "+keys+"}]"+twoDevices)
				return drivertest.Fixture{
					Kind:        snmpdriver.KindWithDialer(e.dial),
					Bus:         e.site.AllBuses()[0],
					Device:      e.site.Devices[0],
					Neighbor:    e.site.Devices[1],
					Equipment:   e,
					Credentials: []string{"-secret"},
				}
			},
		}.Run)
	}
}

// equipment is an agent in memory for each device of a site with one bus.
type equipment struct {
	t           *testing.T
	site        *site.Site
	devices     map[string]*agent.Device
	removed     map[string]string
	unreachable atomic.Bool
	open        atomic.Int64
}

func newEquipment(t *testing.T, siteYAML string) *equipment {
	loaded, err := site.Parse("site.yaml", []byte(siteYAML))
	check(t, err)

	e := &equipment{t: t, site: loaded, devices: map[string]*agent.Device{}, removed: map[string]string{}}
	for _, device := range loaded.Devices {
		a, err := agent.New(loaded.AllBuses()[0].Settings.(snmp.Settings))
		check(t, err)
		e.devices[device.ID] = a.Add(device)
	}
	return e
}

func (e *equipment) dial(ctx context.Context, address string) (net.Conn, error) {
	for _, device := range e.devices {
		if device.Definition().Address == address && !e.unreachable.Load() {
			conn, err := device.Dial(ctx, address)
			e.open.Add(1)
			return &countedConn{Conn: conn, closed: sync.OnceFunc(func() { e.open.Add(-1) })}, err
		}
	}
	return nil, errors.New("network is unreachable")
}

type countedConn struct {
	net.Conn
	closed func()
}

func (c *countedConn) Close() error {
	c.closed()
	return c.Conn.Close()
}

func (e *equipment) Set(device, key, value string) { check(e.t, e.devices[device].Set(key, value)) }

func (e *equipment) Remove(device, key string) {
	e.removed[device+key] = e.devices[device].Get(key).String()
	e.Set(device, key, "refused")
}

func (e *equipment) Restore(device, key string) { e.Set(device, key, e.removed[device+key]) }

func (e *equipment) SetReachable(reachable bool) {
	e.unreachable.Store(!reachable)
	for id := range e.devices {
		e.SetSilent(id, !reachable)
	}
}

func (e *equipment) SetSilent(device string, silent bool) {
	e.devices[device].SetFaults(agent.Faults{Dead: silent})
}

func (e *equipment) SilenceAtNextWrite(device string) {
	e.devices[device].SetFaults(agent.Faults{DieAtSet: true})
}

func (e *equipment) Writes(device string) int { return e.devices[device].Counts().Sets }
func (e *equipment) Connections() int         { return int(e.open.Load()) }

func TestMistakesInASiteFileAreExplained(t *testing.T) {
	const device = "community: c}]\ndevices: [{id: d, address: 127.0.0.1, points: [{key: p, "
	cases := map[string]struct{ text, want string }{
		"no community":           {"version: v2c}]", `"community" is missing`},
		"v3 without a user":      {"version: v3}]", `"user" is missing`},
		"password that is idle":  {"version: v2c, community: c, auth_password: long-secret}]", "does not use"},
		"privacy without auth":   {"user: u, privacy: aes, privacy_password: long-secret}]", `"auth" is missing`},
		"short password":         {"user: u, auth: sha, auth_password: -secret}]", "at least 8"},
		"port for traps":         {"community: c, traps: '0.0.0.0:99999'}]", "such as 0.0.0.0:162"},
		"no address":             {"community: c}]\ndevices: [{id: d, points: [{key: p, oid: 1.3}]}]", `"address" is missing`},
		"half an address":        {"community: c}]\ndevices: [{id: d, address: 192.0.2, points: [{key: p, oid: 1.3}]}]", "host:port"},
		"name for an OID":        {device + "oid: sysUpTime.0}]}]", "OID in numbers"},
		"type of a register":     {device + "oid: 1.3, type: bcd16}]}]", "leave the type out"},
		"true and false":         {device + "oid: 1.3, true_if: 1, false_if: [1, 2]}]}]", "both true_if and false_if"},
		"nothing to write":       {device + "oid: 1.3, true_if: 1, writable: true}]}]", "which numbers to write"},
		"text that is repeated":  {device + "oid: 1.3, texts: {ok: 1, OK: 2}}]}]", "listed once"},
		"bits beyond the number": {device + "oid: 1.3, type: uint16, bits: 8-16}]}]", "15"},
	}
	for name, c := range cases {
		_, err := site.Parse("site.yaml", []byte("buses: [{id: b, driver: snmp, "+c.text))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "-secret") {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

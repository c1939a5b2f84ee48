package control_test

import (
	"context"
	"database/sql"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/store"
)

const lastUnit = `
  interlocks:
    - {id: last-unit, point: crac-*.power, value: 0, require: 'count("crac-*.power", # == 1) >= 1'}`

// hallYAML returns the site file of a hall of identical units. Writes is the body of its writes section.
func hallYAML(units int, writes string) string {
	text := `
site: {timezone: UTC}
buses: [{id: row, mode: tcp, address: "127.0.0.1:1"}]
writes:` + writes + `
devices:
  - id: crac-1
    unit: 1
    interval: 10s
    writable: true
    points: &points
      - {key: power, name: v0, table: holding, address: 0, writable: true, default: 1}
      - {key: setpoint, table: holding, address: 1, writable: true, default: 24}
      - {key: password, table: holding, address: 2, writable: true, secret: true}
      - {key: running, table: holding, address: 3, type: bool, bit: 0, role: run_state, default: 1}
`
	for unit := 2; unit <= units; unit++ {
		text += fmt.Sprintf("  - {id: crac-%d, unit: %[1]d, interval: 10s, writable: true, points: *points}\n", unit)
	}
	return text
}

// hall is the whole plant on fake time, with a real store and Modbus driver, and units that misbehave.
// Fake time starts at midnight UTC on Saturday 1 January 2000.
type hall struct {
	*equipment
	t       *testing.T
	host    *plant.Host
	disk    *faultydisk.Disk
	path    string
	dataDir string
	kind    driver.Kind
	edits   int
}

func inHall(t *testing.T, siteFile string, test func(*hall)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		h := &hall{t: t, disk: faultydisk.New(t), path: filepath.Join(t.TempDir(), "site.yaml"), dataDir: t.TempDir()}
		h.must(os.WriteFile(h.path, []byte(siteFile), 0o600))
		loaded, err := site.Load(h.path)
		h.must(err)

		h.equipment = newEquipment(t, loaded.Devices)
		line, err := wire.NewLine(wire.Config{Mode: modbus.TCP, Handler: h.equipment, Think: 10 * time.Millisecond})
		h.must(err)
		defer line.Close()
		h.kind = modbusdriver.KindWithDialer(func(ctx context.Context, _ string) (net.Conn, error) { return line.Dial(ctx) })

		h.start()
		defer func() {
			h.disk.Heal()
			synctest.Wait() // for the calls that hung
			h.must(h.host.Stop())
		}()
		time.Sleep(time.Second)
		test(h)
	})
}

func (h *hall) must(err error) {
	h.t.Helper()
	if err != nil {
		h.t.Fatal(err)
	}
}

func (h *hall) start() {
	loaded, err := site.Load(h.path)
	h.must(err)
	first, err := plant.Start(h.disk.Context(h.t.Context()), plant.Options{Site: loaded, DataDir: h.dataDir, Drivers: []driver.Kind{h.kind}})
	h.must(err)
	h.host = first.Host
}

func (h *hall) restart() {
	h.must(h.host.Stop())
	h.start()
}

// crash starts a new server on the database as it is now. Nothing more of the old one reaches a unit.
func (h *hall) crash() {
	h.setCut(true)
	copied := h.t.TempDir()
	db, err := sql.Open("sqlite", filepath.Join(h.dataDir, store.FileName))
	h.must(err)
	_, err = db.ExecContext(h.t.Context(), "VACUUM INTO ?", filepath.Join(copied, store.FileName))
	h.must(err)
	h.must(db.Close())

	h.must(h.host.Stop())
	h.dataDir = copied
	h.setCut(false)
	h.start()
}

// reload applies an edit of the site file.
func (h *hall) reload(old, replacement string) {
	text, err := os.ReadFile(h.path)
	h.must(err)
	h.must(os.WriteFile(h.path, []byte(strings.ReplaceAll(string(text), old, replacement)), 0o600))

	select {
	case <-h.host.Current().Replaced():
	case <-time.After(time.Minute):
		h.t.Fatal("the edit was not applied:", h.host.Rejected())
	}
}

// prepare returns a call that writes one value to the points of a pattern, through the present plant.
func (h *hall) prepare(pattern, value string) func() []control.Result {
	current := h.host.Current()
	var requests []control.Request
	for _, device := range current.Site.Devices {
		for index, definition := range device.Points {
			if expression.Glob(pattern, device.PointID(definition)) {
				requests = append(requests, control.Request{Point: expression.Point{Device: device, Index: index}, Value: value})
			}
		}
	}
	return func() []control.Result { return current.Writer.WriteMany(h.t.Context(), operator, requests) }
}

func (h *hall) write(point, value string) control.Result { return h.prepare(point, value)()[0] }

// begin starts a write, and returns a call that waits for its result.
func (h *hall) begin(point, value string) func() control.Result {
	write := h.prepare(point, value)
	results := make(chan control.Result, 1)
	go func() { results <- write()[0] }()
	return func() control.Result { return <-results }
}

func (h *hall) expect(result control.Result, outcome control.Outcome, why string) {
	h.t.Helper()
	if result.Outcome != outcome || !strings.Contains(result.Why.En, why) {
		h.t.Errorf("%s = %s is %s (%s), want %s (%s)", result.ID(), result.Value, result.Outcome, result.Why.En, outcome, why)
	}
}

// doubt returns why a point is in doubt, or "".
func (h *hall) doubt(id string) string {
	current := h.host.Current()
	point, err := expression.NewScope(current.Site.Devices).Find(id, nil)
	h.must(err)
	doubt, _ := current.Writer.DoubtOn(point.Device, point.Definition())
	return doubt.Why.En
}

// logged returns the entries of the given actions, oldest first, as "point outcome".
func (h *hall) logged(actions ...string) []string {
	entries, err := h.host.Store.Audit(h.t.Context(), records.AuditQuery{Actions: actions})
	h.must(err)

	var lines []string
	for _, entry := range slices.Backward(entries) {
		lines = append(lines, strings.TrimSpace(entry.Target+" "+entry.Outcome))
	}
	return lines
}

func (h *hall) expectLog(action string, want ...string) {
	h.t.Helper()
	if got := h.logged(action); !slices.Equal(got, want) {
		h.t.Errorf("the entries of %s are %q, want %q", action, got, want)
	}
}

// editEveryDevice reloads the site with a change that makes each device a new one to the plant.
func (h *hall) editEveryDevice() {
	h.edits++
	h.reload(fmt.Sprintf("name: v%d,", h.edits-1), fmt.Sprintf("name: v%d,", h.edits))
}

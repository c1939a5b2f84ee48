package plant

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/store"
)

// meters is a site of two meters, each on its own bus. The first reads 11, and the second 22.
type meters struct {
	*Plant
	t       *testing.T
	dir     string
	disk    *faultydisk.Disk
	stopped bool // edits are made while the server is stopped
	sims    [2]*sim.Device
	lines   map[string]*wire.Line
}

// meter returns the site file's entry for the meter on a bus. Id and key may include further YAML, as in "b,
// was: a".
func meter(bus int, id, key string) string {
	plain, _, _ := strings.Cut(key, ",")
	return fmt.Sprintf(`
  - {id: %s, bus: bus%d, interval: 1s, points: [{key: %s, ref: 40001, alarm: {above: 5}}, {key: count, ref: 40002},
      {key: twice, expr: count * 2 + %s * 0}, {key: sum, expr: total(count)}, {key: sum_twice, expr: total(twice)}]}`, id, bus, key, plain)
}

func withMeters(t *testing.T, test func(*meters)) {
	for name, stopped := range map[string]bool{"by reload": false, "while stopped": true} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				m := &meters{t: t, dir: t.TempDir(), disk: faultydisk.New(t), stopped: stopped, lines: map[string]*wire.Line{}}
				device := m.write(meter(1, "a", "x")).Devices[0]
				for i := range m.sims {
					m.sims[i] = sim.New(device)
					m.sims[i].SetNumber("x", float64(11*(i+1)))
					m.sims[i].SetNumber("count", 100)
					line, err := wire.NewLine(wire.Config{Mode: modbus.TCP, Handler: m.sims[i]})
					must(t, err)
					t.Cleanup(line.Close)
					m.lines[fmt.Sprint("bus", i+1)] = line
				}

				m.start()
				t.Cleanup(func() { _ = m.Stop() })
				test(m)
			})
		})
	}
}

func (m *meters) write(devices ...string) *site.Site {
	m.t.Helper()
	path := filepath.Join(m.dir, "site.yaml")
	text := `buses: [{id: bus1, address: "127.0.0.1:1"}, {id: bus2, address: "127.0.0.1:2"}]` + "\ndevices:" + strings.Join(devices, "")
	must(m.t, os.WriteFile(path, []byte(text), 0o600))
	loaded, err := site.Load(path)
	must(m.t, err)
	return loaded
}

func (m *meters) start() {
	loaded, err := site.Load(filepath.Join(m.dir, "site.yaml"))
	must(m.t, err)
	kind := modbusdriver.KindWithDialer(func(ctx context.Context, bus string) (net.Conn, error) { return m.lines[bus].Dial(ctx) })
	m.Plant, err = Start(m.disk.Context(m.t.Context()), Options{Site: loaded, DataDir: m.dir, Drivers: []driver.Kind{kind}})
	must(m.t, err)
	time.Sleep(3 * time.Second)
}

func (m *meters) edit(devices ...string) {
	m.t.Helper()
	if m.stopped {
		must(m.t, m.Stop())
		m.write(devices...)
		m.start()
		return
	}

	m.write(devices...)
	must(m.t, m.Reload(m.t.Context(), engineer))
	m.Plant = m.Current()
	time.Sleep(3 * time.Second)
}

// expectHistory checks that a point has only one value, since a time if that is not zero.
func (m *meters) expectHistory(id, value string, since time.Time) {
	m.t.Helper()
	var times []time.Time
	for sample, err := range m.History.Samples(m.t.Context(), id, time.Time{}, time.Now().Add(time.Hour)) {
		if err != nil || sample.Value.String() != value {
			m.t.Fatalf("%s read %s at %s, want %s: %v", id, sample.Value, sample.Time, value, err)
		}
		times = append(times, sample.Time)
	}

	if len(times) == 0 || time.Since(times[len(times)-1]) > 2*time.Second || !since.IsZero() && times[0].After(since) {
		m.t.Errorf("%s has readings at %v, want them from %s until now", id, times, since)
	}
}

func (m *meters) expectEvents(filter records.AlarmEventFilter, want ...string) {
	m.t.Helper()
	events, err := m.Store.AlarmEvents(m.t.Context(), filter, 100)
	must(m.t, err)

	var got []string
	for _, event := range slices.Backward(events) {
		if event.Device != "" {
			got = append(got, event.Alarm+" "+event.Kind)
		}
	}
	if !slices.Equal(got, want) {
		m.t.Errorf("the events of %+v are %q, want %q", filter, got, want)
	}
}

func (m *meters) value(device, key string) string {
	snapshot, _ := m.Live.Device(device)
	point, _ := snapshot.Key(key)
	return point.Value.String()
}

// prepare gives the first meter an acknowledged alarm, a board, and a total that differs from its counter.
func (m *meters) prepare() (began time.Time) {
	began = time.Now()
	ctx := auth.With(m.t.Context(), engineer)
	must(m.t, m.Alarms.Acknowledge(ctx, []string{"a.x"}, engineer, ""))
	items := []board.Item{{Kind: board.Value, Target: "a.x"}, {Kind: board.Device, Target: "a"}, {Kind: board.Trend, Target: "a.s*"}}
	_, err := board.NewShelf(ctx, m.Store).Add(ctx, board.Board{Name: "Mine", Layout: board.Dashboard, Items: items})
	must(m.t, err)

	for count := range 8 { // it is reset, and counts on to 7
		m.sims[0].SetNumber("count", float64(count))
		time.Sleep(2 * time.Second)
	}
	if sum := m.value("a", "sum"); sum != "107" {
		m.t.Fatalf("the total is %s", sum)
	}
	return began
}

// expectFollowed checks that all that prepare made is now under the given ids.
func (m *meters) expectFollowed(device, key string, began time.Time) {
	m.t.Helper()
	id := device + "." + key
	ctx := auth.With(m.t.Context(), engineer)
	m.expectHistory(id, "11", began)

	if found, _ := m.Alarms.Get(id); found.State != alarm.Acknowledged || found.Point != id {
		m.t.Errorf("the alarm is %+v", found)
	}
	m.expectEvents(records.AlarmEventFilter{Alarm: id}, id+" raised", id+" acknowledged")
	m.expectEvents(records.AlarmEventFilter{Device: device}, id+" raised", id+" acknowledged")
	entries, err := m.Store.Audit(ctx, records.AuditQuery{Actions: []string{audit.Acknowledge}, Devices: []string{device}})
	if len(entries) != 1 || entries[0].Target != id {
		m.t.Errorf("the audit log has %+v, %v", entries, err)
	}

	if sums := m.value(device, "sum") + " " + m.value(device, "sum_twice"); sums != "107 214" {
		m.t.Errorf("the totals are %s", sums)
	}
	boards, err := board.NewShelf(ctx, m.Store).List(ctx)
	must(m.t, err)
	if items := boards[0].Items; items[0].Target != id || items[1].Target != device || items[2].Target != device+".s*" {
		m.t.Errorf("the board has %+v", items)
	}
}

func TestEverythingFollowsAChainOfRenamesAndTheWayBack(t *testing.T) {
	withMeters(t, func(m *meters) {
		began := m.prepare()
		for _, step := range []struct{ id, key string }{
			{"b, was: a", "y, was: x"},
			{"c, was: b", "y"},
			{"c", "z, was: [x, y]"},
			{"a, was: c", "x, was: z"},
			{"b, was: a", "x"},
			{"b", "x"},
		} {
			m.edit(meter(1, step.id, step.key))
			m.expectFollowed(step.id[:1], step.key[:1], began)
		}

		must(m.t, m.Stop())
		stored, err := store.OpenHistory(m.t.Context(), m.dir)
		must(m.t, err)
		defer func() { must(m.t, stored.Close()) }()
		if points := stored.Points(); len(points) != 5 || slices.ContainsFunc(points, func(p store.Point) bool { return p.ID[0] != 'b' }) {
			m.t.Errorf("another program finds %v", points)
		}
	})
}

func TestAShelfAndARunningDelayFollowARename(t *testing.T) {
	withMeters(t, func(m *meters) {
		withDelay := func(id, key string) string {
			return strings.Replace(meter(1, id, key), "ref: 40002", "ref: 40002, alarm: {above: 5, on_delay: 30s}", 1)
		}
		expect := func(id string, want alarm.State) {
			m.t.Helper()
			if found, _ := m.Alarms.Get(id); found.State != want {
				m.t.Errorf("%s is %s, want %s", id, found.State, want)
			}
		}

		m.edit(withDelay("a", "x"))
		must(m.t, m.Alarms.Shelve(m.t.Context(), "a.x", 30*time.Second, engineer, "known"))
		time.Sleep(15 * time.Second)

		m.edit(withDelay("b, was: [a]", "y, was: [x]"))
		expect("b.y", alarm.Shelved)
		expect("b.count", alarm.Normal)

		time.Sleep(15 * time.Second) // both times have run out, unless the rename started them again
		expect("b.y", alarm.Unacknowledged)
		expect("b.count", alarm.Unacknowledged)
	})
}

func TestAFormulaWithNewIDsKeepsItsOriginAndCountsOn(t *testing.T) {
	withMeters(t, func(m *meters) {
		m.prepare()
		must(m.t, m.Stop())
		m.sims[0].SetNumber("count", 8)
		m.write(meter(1, "a", "y, was: x"))
		m.start()

		if sum := m.value("a", "sum_twice"); sum != "216" {
			m.t.Errorf("the total is %s", sum)
		}
		origins := map[string]bool{}
		for run, err := range m.History.NewQuery().Runs(m.t.Context(), "a.twice", time.Now().Add(-time.Hour), time.Now()) {
			must(m.t, err)
			origins[string(run.Origin)] = true
		}
		if len(origins) != 1 {
			m.t.Errorf("the origins are %v", origins)
		}
	})
}

func TestAnOldIDThatGoesToOtherEquipmentStartsEmpty(t *testing.T) {
	withMeters(t, func(m *meters) {
		began := m.prepare()
		m.edit(meter(1, "b, was: a", "x"))
		m.edit(meter(1, "b", "x"), meter(2, "a", "x"))

		m.expectFollowed("b", "x", began)
		m.expectHistory("a.x", "22", time.Time{})
		m.expectEvents(records.AlarmEventFilter{Device: "a"}, "a.x raised")
		if sum := m.value("a", "sum"); sum != "100" {
			m.t.Errorf("the other meter's total is %s", sum)
		}

		// Restoring an earlier version of the site file must not give the second meter's history to the first.
		m.edit(meter(1, "b, was: a", "x"))
		m.expectFollowed("b", "x", began)
	})
}

func TestTwoDevicesSwapIDsThroughSpareOnes(t *testing.T) {
	withMeters(t, func(m *meters) {
		began := m.prepare()
		m.edit(meter(1, "a", "x"), meter(2, "b", "x"))
		m.edit(meter(1, "a2, was: a", "x"), meter(2, "b2, was: b", "x"))
		m.edit(meter(1, "b, was: a2", "x"), meter(2, "a, was: b2", "x"))

		m.expectFollowed("b", "x", began)
		m.expectHistory("a.x", "22", time.Time{})
		m.expectEvents(records.AlarmEventFilter{Alarm: "a.x"}, "a.x raised")
	})
}

func TestTakingTheIDOfRemovedEquipmentSetsItsReadingsAside(t *testing.T) {
	withMeters(t, func(m *meters) {
		began := m.prepare()
		m.edit(meter(1, "a", "x"), meter(2, "b", "x"))
		m.edit(meter(1, "a", "x"))
		m.edit(meter(1, "b, was: a", "x"))

		m.expectHistory("b.x", "11", began)
		if _, kept := m.History.Point("b~1.x"); !kept || m.value("b", "sum") != "107" {
			m.t.Errorf("the other readings are kept: %v; the total is %s", kept, m.value("b", "sum"))
		}
	})
}

func TestWasJoinsTheHistoryEvenIfItIsAddedLater(t *testing.T) {
	withMeters(t, func(m *meters) {
		began := time.Now()
		m.edit(meter(1, "b", "y"))
		m.edit(meter(1, "b, was: a", "y, was: x"))
		m.expectHistory("b.y", "11", began)
	})
}

func TestRestoringTheFileFromBeforeARenameTakesItBack(t *testing.T) {
	withMeters(t, func(m *meters) {
		began := m.prepare()
		m.edit(meter(1, "b, was: a", "y, was: x"))
		m.stopped = false
		m.edit(meter(1, "a", "x"))
		m.expectFollowed("a", "x", began)
	})
}

func TestARenameOutlastsADiskThatFailsAtTheStart(t *testing.T) {
	for name, calls := range map[string]faultydisk.Match{"all": faultydisk.All, "writes": faultydisk.Writes, "renames": faultydisk.SQL("renames")} {
		t.Run(name, func(t *testing.T) {
			withMeters(t, func(m *meters) {
				began := m.prepare()
				must(m.t, m.Stop())
				m.write(meter(1, "b, was: a", "y, was: x"))
				m.disk.Fail(calls, errors.New("the disk fails"))
				m.start()
				if m.value("b", "y") != "11" {
					m.t.Error("the meter is not watched")
				}

				m.disk.Heal()
				time.Sleep(15 * time.Second)
				m.edit(meter(1, "b", "y"))
				m.expectHistory("b.y", "11", began)
				if found, _ := m.Alarms.Get("b.y"); found.State != alarm.Acknowledged || m.value("b", "sum") != "107" {
					m.t.Errorf("the alarm is %+v, and the total %s", found, m.value("b", "sum"))
				}
				m.expectEvents(records.AlarmEventFilter{Device: "b", Kind: alarm.EventAcknowledged}, "b.y acknowledged")
				m.expectEvents(records.AlarmEventFilter{Kind: alarm.EventRemoved})
			})
		})
	}
}

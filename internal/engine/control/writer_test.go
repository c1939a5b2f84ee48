package control_test

import (
	"context"
	"database/sql"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/store"
)

// Fake time starts at midnight UTC on Saturday 1 January 2000, which is 08:00 at this site.
const siteYAML = `
site: {timezone: Asia/Shanghai}
buses:
  - {id: row, mode: rtu, address: "127.0.0.1:1", timeout: 30s, listen_first: 1ms}
devices:
  - id: unit
    bus: row
    unit: 1
    interval: 10s
    writable: true
    points:
      - {key: level, table: holding, address: 0, writable: true}
      - {key: locked, table: holding, address: 1}
writes:
  interlocks:
    - {id: key-switch, point: unit.level, require: locked == 0}
  schedules:
    - {id: morning, point: unit.level, value: 7, days: Sat, at: "08:05", reason: day shift}
`

var operator = auth.Principal{Name: "operator", Rights: auth.Rights{Role: auth.Operator}}

// bench is a site on fake time, with a real store and poller and a simulated device.
type bench struct {
	*plant.Plant
	t       *testing.T
	options plant.Options
	device  *sim.Device

	mu     sync.Mutex
	before func(modbus.Request) // runs when a request has reached the device
}

func onBench(t *testing.T, test func(*bench)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		b := &bench{t: t, before: func(modbus.Request) {}}
		loaded, err := site.Parse("site.yaml", []byte(siteYAML))
		b.must(err)
		b.device, b.options = sim.New(loaded.Devices[0]), plant.Options{Site: loaded, DataDir: t.TempDir()}
		line, err := wire.NewLine(wire.Config{Mode: modbus.RTU, Handler: b})
		b.must(err)
		defer line.Close()
		loaded.Buses[0].Link.Address, loaded.Buses[0].Link.Dial = "", line.Dial
		b.start()
		defer func() { b.must(b.Stop()) }()
		test(b)
	})
}

func (b *bench) Handle(ctx context.Context, request modbus.Request) ([]byte, error) {
	b.mu.Lock()
	before := b.before
	b.mu.Unlock()
	before(request)
	return b.device.Handle(ctx, request)
}

func (b *bench) onRequest(before func(modbus.Request)) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.before = before
}

func (b *bench) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *bench) start() {
	var err error
	b.Plant, err = plant.Start(b.t.Context(), b.options)
	b.must(err)
	time.Sleep(time.Second)
}

func (b *bench) restartAfter(outage time.Duration) {
	b.must(b.Stop())
	time.Sleep(outage)
	b.start()
}

func (b *bench) writeFive() control.Result {
	return b.Writer.Write(b.t.Context(), operator, control.Request{Point: expression.Point{Device: b.Site.Devices[0]}, Value: "5"})
}

// logged returns the entries of the given actions, oldest first, as "action old>new outcome".
func (b *bench) logged(actions ...string) []string {
	entries, err := b.Store.Audit(b.t.Context(), records.AuditQuery{Actions: actions})
	if err != nil {
		b.t.Error(err)
	}
	var lines []string
	for _, e := range slices.Backward(entries) {
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s %s>%s %s", e.Action, e.Old, e.New, e.Outcome)))
	}
	return lines
}

func (b *bench) expect(writes int, log ...string) {
	b.t.Helper()
	if got := b.device.Writes(); len(got) != writes {
		b.t.Errorf("the device received %v, want %d writes", got, writes)
	}
	if got := b.logged(audit.Write, audit.OutsideChange); !slices.Equal(got, log) {
		b.t.Errorf("logged %q, want %q", got, log)
	}
}

// execute runs a statement on the database from outside, as another program could.
func (b *bench) execute(statement string) error {
	db, err := sql.Open("sqlite", filepath.Join(b.DataDir, store.FileName)+"?_pragma=busy_timeout(30000)")
	b.must(err)
	defer db.Close()
	_, err = db.ExecContext(b.t.Context(), statement)
	return err
}

func TestTheIntentIsOnDiskBeforeTheFrameArrives(t *testing.T) {
	onBench(t, func(b *bench) {
		seen := make(chan []string, 1)
		b.onRequest(func(request modbus.Request) {
			if request.Function == 6 {
				seen <- b.logged(audit.WriteIntent, audit.Write)
			}
		})
		b.writeFive()
		if got := <-seen; !slices.Equal(got, []string{"write_intent 0>5"}) {
			t.Errorf("when the frame arrived the log had %q", got)
		}
	})
}

func TestAWriteThatCannotBeRecordedIsNotSentAndIsLoggedLater(t *testing.T) {
	onBench(t, func(b *bench) {
		b.must(b.execute("CREATE TRIGGER full BEFORE INSERT ON audit BEGIN SELECT RAISE(ABORT, 'disk is full'); END"))
		if result := b.writeFive(); result.Obstacle != control.Unrecorded {
			t.Errorf("the result is %+v", result)
		}
		b.must(b.execute("DROP TRIGGER full"))
		time.Sleep(time.Second)
		b.expect(0, "write 0>5 not_sent")
	})
}

func TestTheAuditLogCannotBeChangedOrCut(t *testing.T) {
	onBench(t, func(b *bench) {
		b.writeFive()
		for _, statement := range []string{"UPDATE audit SET actor = 'nobody'", "DELETE FROM audit"} {
			if err := b.execute(statement); err == nil || !strings.Contains(err.Error(), "append-only") {
				t.Errorf("%s: %v", statement, err)
			}
		}
	})
}

func TestAWriteStuckBehindASlowRequestExpiresAndIsNeverSent(t *testing.T) {
	onBench(t, func(b *bench) {
		b.onRequest(func(modbus.Request) { time.Sleep(20 * time.Second) })
		time.Sleep(10 * time.Second)
		b.onRequest(func(modbus.Request) {})
		asked := time.Now()
		if result := b.writeFive(); result.Outcome != control.NotSent || time.Since(asked) != 5*time.Second {
			t.Errorf("after %v the result is %+v", time.Since(asked), result)
		}
		time.Sleep(time.Minute)
		b.expect(0, "write >5 not_sent")
	})
}

func TestAWriteCutShortByACrashIsClosedAsUnknownAndNotRepeated(t *testing.T) {
	onBench(t, func(b *bench) {
		intent := operator.Entry(audit.WriteIntent, "unit.level")
		intent.New = "5"
		_, err := b.Store.AppendAudit(b.t.Context(), intent)
		b.must(err)
		b.restartAfter(time.Second)
		b.restartAfter(time.Second)
		b.expect(0, "write >5 unknown")
	})
}

func TestAnUnconfirmedWriteThatLandedIsNoOutsideChange(t *testing.T) {
	onBench(t, func(b *bench) {
		b.onRequest(func(request modbus.Request) {
			if request.Function == 6 {
				b.device.SetFaults(sim.Faults{Dead: true})
			}
		})
		b.writeFive()
		b.must(b.device.Set("level", "5"))
		b.device.SetFaults(sim.Faults{})
		time.Sleep(2 * time.Minute)
		if got, want := b.logged(audit.Write, audit.OutsideChange), []string{"write 0>5 unknown", "write 0>5 confirmed"}; !slices.Equal(got, want) {
			t.Errorf("logged %q", got)
		}
	})
}

func TestARestlessSettingDoesNotFloodTheLogAndItsLastValueIsKept(t *testing.T) {
	onBench(t, func(b *bench) {
		for value := 1; value <= 20; value++ {
			b.must(b.device.Set("level", strconv.Itoa(value)))
			time.Sleep(10 * time.Second)
		}
		time.Sleep(time.Minute)
		if got := b.logged(audit.OutsideChange); len(got) > 14 || !strings.HasSuffix(got[len(got)-1], ">20") {
			t.Errorf("logged %q", got)
		}
	})
}

func TestAScheduleFiresOnceAlsoAcrossARestart(t *testing.T) {
	onBench(t, func(b *bench) {
		time.Sleep(4*time.Minute + 55*time.Second)
		b.expect(0)
		time.Sleep(10 * time.Second)
		b.restartAfter(time.Second)
		time.Sleep(time.Minute)
		b.expect(1, "write 0>7 confirmed")

		// Next Saturday the server comes up half a minute late.
		b.restartAfter(time.Until(time.Date(2000, 1, 8, 0, 5, 30, 0, time.UTC)))
		b.expect(2, "write 0>7 confirmed", "write 7>7 confirmed")
	})
}

func TestAScheduleIsNeverMadeUpForHoursLate(t *testing.T) {
	onBench(t, func(b *bench) {
		b.restartAfter(3 * time.Hour)
		b.expect(0, "write >7 not_sent")
		if alarms := b.Alarms.List(); len(alarms) != 1 || !strings.Contains(alarms[0].Message.En, "08:05 was missed") {
			t.Errorf("the alarms are %+v", alarms)
		}
	})
}

func TestAScheduleThatIsPutBackOwesNoRunFromWhileItWasOut(t *testing.T) {
	for _, out := range []time.Duration{6 * time.Minute, time.Hour} {
		onBench(t, func(b *bench) {
			with, without := b.options.Site, *b.options.Site
			without.Writes.Schedules = nil
			b.options.Site = &without
			b.restartAfter(0)
			b.options.Site = with
			b.restartAfter(out)
			b.expect(0)
		})
	}
}

func TestAnInterlockSeesWhatChangedAtTheDeviceSinceTheLastPoll(t *testing.T) {
	onBench(t, func(b *bench) {
		b.must(b.device.Set("locked", "1"))
		if result := b.writeFive(); result.Obstacle != control.Precondition {
			t.Errorf("the result is %+v", result)
		}
		b.expect(0, "write 0>5 not_sent")
	})
}

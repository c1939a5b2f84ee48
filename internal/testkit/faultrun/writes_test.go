package faultrun

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

var operator = auth.Principal{Name: "operator", Rights: auth.Rights{Role: auth.Engineer}}

var writableKeys = map[int]string{powerAddress: "power", setpointAddress: "setpoint"}

// write is a value for a register of a unit.
type write struct {
	unit, address int
	value         uint16
}

func (w write) point() string  { return unitID(w.unit) + "." + writableKeys[w.address] }
func (w write) String() string { return fmt.Sprintf("%s = %d", w.point(), w.value) }

// writeLedger counts the writes that were requested and those that reached a device.
type writeLedger struct {
	mu      sync.Mutex
	asked   map[write]int // but for those that were reported as not sent
	arrived map[write]int
	days    map[string]bool // that the wall clock has shown
}

func (l *writeLedger) update(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()

	if l.asked == nil {
		l.asked, l.arrived, l.days = map[write]int{}, map[write]int{}, map[string]bool{}
	}
	change()
}

// noteDay allows one run of the schedule for each day that the wall clock shows.
func (l *writeLedger) noteDay() {
	day := clock.Now().UTC().Format(time.DateOnly)
	l.update(func() {
		if l.days[day] {
			return
		}

		l.days[day] = true
		for unit := range unitCount {
			l.asked[write{unit, setpointAddress, scheduledSetpoint}]++
		}
	})
}

// switchUnits writes the power of random units. Most writes switch off, to exercise the interlock.
func (w *world) switchUnits() {
	var writes []write
	for _, unit := range w.random.Perm(unitCount)[:1+w.random.IntN(unitCount)] {
		writes = append(writes, write{unit, powerAddress, pick[uint16](w, 0, 0, 1)})
	}

	if w.random.IntN(2) == 0 {
		w.ask(writes...)
		return
	}
	for _, one := range writes {
		w.ask(one)
	}
}

func (w *world) changeSetpoint() {
	w.ask(write{w.random.IntN(unitCount), setpointAddress, uint16(w.random.IntN(scheduledSetpoint))})
}

// ask makes one request, and does not wait for the answer.
func (w *world) ask(writes ...write) {
	w.log("an operator asks for %v", writes)
	p := w.process.Current()

	var requests []control.Request
	for _, one := range writes {
		snapshot, _ := p.Live.Device(unitID(one.unit))
		index, _ := snapshot.Device.PointIndex(writableKeys[one.address])
		requests = append(requests, control.Request{Point: expression.Point{Device: snapshot.Device, Index: index}, Value: strconv.Itoa(int(one.value))})
		w.writes.update(func() { w.writes.asked[one]++ })
	}

	w.background.Go(func() {
		for i, result := range p.Writer.WriteMany(context.Background(), operator, requests) {
			w.log("%v is %s: %s", writes[i], result.Outcome, result.Why.En)
			if result.Outcome == control.NotSent {
				w.writes.update(func() { w.writes.asked[writes[i]]-- })
				w.checkAsked(writes[i])
			}
		}
	})
}

func (w *world) checkAsked(one write) {
	w.writes.update(func() {
		if w.writes.arrived[one] > w.writes.asked[one] {
			w.fail("%v arrived without a request, twice, or though it was reported as not sent", one)
		}
	})
}

// checkWrite runs as a write reaches its device.
func (w *world) checkWrite(unit, address int, value uint16) {
	one := write{unit, address, value}
	w.log("%v arrives", one)

	var arrived int
	w.writes.update(func() {
		w.writes.arrived[one]++
		arrived = w.writes.arrived[one]
	})
	w.checkAsked(one)

	intents, err := w.countAudit(`target = ? AND new_value = ? AND action = 'write_intent'`, one.point(), strconv.Itoa(int(value)))
	if err != nil || intents < arrived {
		w.fail("%v has arrived %d times, and the disk has %d intents: %v", one, arrived, intents, err)
	}
}

// countAudit reads the file itself, as the next process would find it.
func (w *world) countAudit(condition string, args ...any) (count int, err error) {
	db := sqlitefile.ReadOnly(filepath.Join(*w.dataDir.Load(), store.FileName))
	err = db.QueryRowContext(context.Background(), `SELECT count(*) FROM audit a WHERE `+condition, args...).Scan(&count)
	return count, errors.Join(err, db.Close())
}

func (w *world) checkInterlock() {
	if !slices.ContainsFunc(w.units, func(d *device) bool { return d.get(powerAddress) == 1 }) {
		w.fail("all units are off")
	}
}

// checkWritesRecovered checks that every write intent in the audit log has an outcome, and that a new write
// works.
func (w *world) checkWritesRecovered() {
	open, err := w.countAudit(`action = 'write_intent' AND NOT EXISTS (SELECT 1 FROM audit WHERE intent = a.id)`)
	if err != nil || open > 0 {
		w.fail("%d intents have no outcome: %v", open, err)
	}

	last := write{0, setpointAddress, scheduledSetpoint + 1}
	w.ask(last)
	time.Sleep(10 * time.Second)
	w.writes.update(func() {
		if w.writes.arrived[last] != 1 {
			w.fail("writes do not work again")
		}
	})
}

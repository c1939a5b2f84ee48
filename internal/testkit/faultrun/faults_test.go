package faultrun

import (
	"maps"
	"os"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/internal/testkit/clocktest"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

// action is something that may happen in a run, with its chance in each second.
type action struct {
	chance float64
	do     func(*world)
}

// The actions of normal use, which happen in every run.
var everyday = []action{
	{0.10, (*world).startLeak},
	{0.15, (*world).switchUnits},
	{0.05, (*world).changeSetpoint},
	{0.02, (*world).acknowledgeAll},
}

// Each run gets some of the faults, so that the common ones do not always hide the others.
var faults = []action{
	{0.06, (*world).changeDisk},
	{0.05, (*world).changeReceiver},
	{0.02, (*world).stepClock},
	{0.02, (*world).restartServer},
	{0.02, (*world).reloadSite},
	{0.05, (*world).slowUnit},
	{0.03, (*world).restartDevice},
	{0.05, (*world).lieOnce},
	{0.05, (*world).disturbLine},
}

type diskFault struct {
	name        string
	stopsWrites bool
	readable    bool
	begin       func(*faultydisk.Disk)
}

var diskFaults = []diskFault{
	{name: "is frozen", stopsWrites: true, begin: func(d *faultydisk.Disk) { d.Hang(faultydisk.All) }},
	{name: "hangs in fsync", stopsWrites: true, readable: true, begin: func(d *faultydisk.Disk) { d.Hang(faultydisk.Commits) }},
	{name: "is locked", stopsWrites: true, readable: true, begin: func(d *faultydisk.Disk) { d.Fail(faultydisk.Writes, faultydisk.ErrLocked) }},
	{name: "is full", stopsWrites: true, readable: true, begin: func(d *faultydisk.Disk) { d.Fail(faultydisk.Commits, faultydisk.ErrFull) }},
	{name: "is gone", stopsWrites: true, begin: func(d *faultydisk.Disk) { d.Fail(faultydisk.All, faultydisk.ErrIO) }},
	{name: "fails reads", begin: func(d *faultydisk.Disk) { d.Fail(faultydisk.Reads, faultydisk.ErrIO) }},
	{name: "hangs in reads", begin: func(d *faultydisk.Disk) { d.Hang(faultydisk.Reads) }},
	{name: "fails one commit", readable: true, begin: func(d *faultydisk.Disk) { d.Fail(faultydisk.Nth(3, faultydisk.Commits), faultydisk.ErrIO) }},
	{name: "fails the audit log", readable: true, begin: func(d *faultydisk.Disk) { d.Fail(faultydisk.SQL("audit"), faultydisk.ErrIO) }},
	{name: "fails the outbox", begin: func(d *faultydisk.Disk) { d.Fail(faultydisk.SQL("outbox"), faultydisk.ErrIO) }},
}

func (w *world) changeDisk() {
	if w.diskFault != nil {
		w.healDisk(pick(w, nil, faultydisk.ErrIO))
		return
	}

	fault := pick(w, diskFaults...)
	w.log("the disk %s", fault.name)
	w.diskFault = fault.begin
	w.diskReadable = fault.readable
	fault.begin(w.process.disk)
	if fault.stopsWrites {
		w.diskSince = time.Now()
	}
}

// healDisk lets the calls that hang end with the given error, or succeed.
func (w *world) healDisk(lateResult error) {
	w.log("the disk heals; calls that hung get the error %v", lateResult)
	w.diskFault = nil
	w.diskSince = time.Time{}
	w.process.disk.HealWith(lateResult)
}

func (w *world) changeReceiver() {
	name := pick(w, "hook", "mail")
	r := map[string]*receiver{"hook": w.hook, "mail": w.mail}[name]

	next := healthy
	if now, _, _ := r.state(); now == healthy {
		next = pick(w, badMoods...)
	}
	w.log("the %s receiver is %s", name, next)
	r.setMood(next)
}

func (w *world) stepClock() {
	by := pick(w, time.Minute, time.Hour, 24*time.Hour, 400*24*time.Hour)
	by = pick(w, by, -by)
	w.log("the clock steps by %v", by)
	clocktest.Step(w.t, by)
	w.writes.noteDay()
}

func (w *world) restartServer() {
	var dir string
	if w.random.IntN(3) == 0 {
		w.log("the server is stopped")
		dir = w.process.stop()
	} else {
		w.log("the server is killed")
		dir = w.process.kill()
	}
	w.process = nil
	w.restarts++

	if w.random.IntN(3) == 0 {
		w.log("the machine reboots")
		clocktest.Reboot(w.t)
		if w.random.IntN(2) == 0 {
			w.stepClock()
		}
	}
	time.Sleep(pick(w, 100*time.Millisecond, 2*time.Second, 15*time.Second))
	w.log("the server starts")
	w.start(dir)
}

func (w *world) reloadSite() {
	w.log("the site file is edited")
	w.revision++
	w.must(os.WriteFile(w.sitePath, []byte(siteFile(w.revision)), 0o600))

	p := w.process
	w.background.Go(func() { _ = p.Reload(p.context(), operator) }) // a bad disk refuses it
}

func (w *world) slowUnit() {
	unit := w.random.IntN(unitCount)
	lag := w.between(0, 4500*time.Millisecond) // within the default settle time
	mute := w.random.IntN(3) == 0
	w.log("%s shows writes after %v; leaves the next unanswered: %v", unitID(unit), lag, mute)

	d := w.units[unit]
	d.change(func() {
		d.lag = lag
		d.muteWrite = mute
	})
}

func (w *world) restartDevice() {
	silence := w.between(time.Second, 20*time.Second)
	if unit := w.random.IntN(unitCount + 1); unit < unitCount {
		w.log("%s restarts for %v", unitID(unit), silence)
		w.units[unit].restart(silence)
		return
	}

	w.log("the meter restarts for %v, and then reads 0 once", silence)
	w.meter.restart(silence)
	w.meter.change(func() { maps.Copy(w.meter.lies, words(0, 0)) })
}

func (w *world) lieOnce() {
	if unit := w.random.IntN(2 * unitCount); unit < unitCount {
		d := w.units[unit]
		lie := 1 - d.get(powerAddress)
		w.log("%s will once say that its power is %d", unitID(unit), lie)
		d.change(func() { d.lies[powerAddress] = lie })
		return
	}

	count := w.count.Load()
	lie := pick(w, 0, count+1<<16, count-1<<16, 1<<31-1, 1<<32-1, count*10)
	w.log("the meter will once say %d for %d", lie, count)
	w.meter.change(func() { maps.Copy(w.meter.lies, words(0, lie)) })
}

func (w *world) disturbLine() {
	fault := wire.Fault{
		Kind:   pick(w, wire.Late, wire.Drop, wire.Truncate, wire.BadChecksum, wire.StrayBytes, wire.Fragments, wire.HangUp, wire.WrongUnit),
		Chance: 0.3,
		For:    w.between(time.Second, 15*time.Second),
	}
	if fault.Kind == wire.Late {
		fault.Delay = 350 * time.Millisecond // after the timeout, and within the guard time
	}
	w.log("the units' line has the fault %s for %v", fault.Kind, fault.For)
	w.must(w.lines["units"].SetFaults(fault))
}

func (w *world) healAll() {
	w.healDisk(nil)
	w.hook.setMood(healthy)
	w.mail.setMood(healthy)
	w.must(w.lines["units"].SetFaults())
}

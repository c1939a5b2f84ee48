package alarm

import (
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	// busSilenceWait is how long a silent device's alarm waits to see whether the rest of its bus falls
	// silent too. An answer from any of them ends the wait.
	busSilenceWait = 10 * time.Second
	// linkReturnGrace is the time that devices get to answer after their link has come back.
	linkReturnGrace = 15 * time.Second
)

// bus tracks which of a bus's devices are silent, so that a dead link is one alarm and not one for each device.
type bus struct {
	link    *watch
	devices []*device
	silent  int       // how many devices did not answer their last scan
	waiting []*device // silent devices whose offline alarm is held back
	due     time.Time // when those alarms are raised, unless another device answers sooner
	grace   time.Time // no offline alarm is raised before this, because the link has just come back
}

func (e *Engine) bindHealth() {
	sensorFaultRule := devicedefs.AlarmRule{ID: "sensor_fault", Priority: devicedefs.Medium, Advice: i18n.Text("alarm.advice.sensor_fault")}
	offlineRule := devicedefs.AlarmRule{
		ID: "offline", Priority: devicedefs.High, Message: i18n.Text("alarm.says.offline"), Advice: i18n.Text("alarm.advice.offline"),
	}

	byID := map[string]*bus{}
	for _, definition := range e.config.Devices {
		d := e.devices[definition]
		d.bus = byID[d.Bus]
		if d.bus == nil {
			d.bus = &bus{link: &watch{point: noPoint, origin: lostLink, rule: &devicedefs.AlarmRule{
				ID: d.Bus + "~link", Priority: devicedefs.High, Advice: i18n.Text("alarm.advice.link"),
			}}}
			byID[d.Bus] = d.bus
			e.buses = append(e.buses, d.bus)
			e.register(d.bus.link)
		}
		d.bus.devices = append(d.bus.devices, d)

		d.offline = &watch{rule: &offlineRule, device: d, point: noPoint, origin: deviceHealth}
		e.register(d.offline)
		for index, point := range d.Points {
			if point.Type != devicedefs.Bool && !point.Calculated() { // for a calculated point, the faulty input raises the alarm
				w := &watch{rule: &sensorFaultRule, device: d, point: index, origin: sensorFault, condition: isSensorFault}
				d.readers[index] = append(d.readers[index], w)
				e.register(w)
			}
		}
	}

	for _, b := range e.buses {
		b.link.setDevices(b.devices)
		b.link.rule.Message, _ = linkMessage(b.devices)
		e.bindRuleScope(b.link, nil)
	}
}

func (e *Engine) observeHealth(d *device, scan *devicedefs.Scan, now time.Time) {
	b := d.bus
	if scan.Offline {
		e.observeSilence(d, scan, now)
		return
	}
	if d.silent {
		d.silent = false
		b.silent--
	}
	if b.link.holding() {
		b.grace = now.Add(linkReturnGrace)
		b.waiting = slices.Clone(b.devices)
	}

	e.setCondition(b.link, false, now)
	e.setCondition(d.offline, false, now)
	b.due = now
	e.reportSilent(b, now)
}

func (e *Engine) observeSilence(d *device, scan *devicedefs.Scan, now time.Time) {
	b := d.bus
	d.lastSilence = scan
	if !d.silent {
		d.silent = true
		b.silent++
		b.waiting = append(b.waiting, d)
		b.due = now
		if len(b.devices) > 1 {
			b.due = now.Add(busSilenceWait)
		}
	}

	allSilent := b.silent > 1 && b.silent == len(b.devices)
	if scan.LinkDown || allSilent || b.link.holding() {
		e.setLost(b.link, scan, now)
		b.waiting = nil
	} else if d.offline.holding() {
		e.setLost(d.offline, scan, now)
	}
	e.reportSilent(b, now)
}

// reportSilent raises the offline alarms that were held back, once it is clear that the link is not the cause.
func (e *Engine) reportSilent(b *bus, now time.Time) {
	if len(b.waiting) == 0 || now.Before(b.due) || now.Before(b.grace) {
		return
	}
	for _, d := range b.waiting {
		if d.silent {
			e.setLost(d.offline, d.lastSilence, now)
		}
	}
	b.waiting = nil
}

func (e *Engine) setLost(w *watch, scan *devicedefs.Scan, now time.Time) {
	// Every probe of an offline device reports the same problem, so rebuild the detail only when it changes.
	if e.entryFor(w).Detail != scan.Problem {
		e.setDetail(w, i18n.ProblemOf(scan.Problem, scan.Cause))
	}
	e.setCondition(w, true, now)
}

func (e *Engine) setDetail(w *watch, detail i18n.Message) {
	a := e.entryFor(w)
	if a.Detail != detail.En {
		a.Detail = detail.En
		a.DetailData = detail.Data
		e.markDirty(a)
	}
}

// SetSystem raises or clears an alarm about Coilwatch itself. Its id becomes NAME~system. It is cheap
// to repeat. One that was active before a restart clears unless it is set again within two minutes.
func (e *Engine) SetSystem(name string, active bool, priority devicedefs.Priority, message i18n.Message) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.journal.engine == e {
		e.setSystem(name, active, priority, message, time.Now())
	}
}

func (e *Engine) setSystem(name string, active bool, priority devicedefs.Priority, message i18n.Message, now time.Time) {
	id := SystemID(name)
	if e.entries[id] == nil && !active {
		return
	}

	a := e.find(id)
	if a == nil {
		a = e.entryFor(e.watchSystem(id, priority, message.Text()))
	}
	if active && (a.Priority != priority || a.Message.En != message.En || a.MessageData != message.Data) {
		a.Priority = priority
		a.Message = message.Text()
		a.MessageData = message.Data
		e.saveLater(a)
		e.markDirty(a)
	}

	a.expires = time.Time{}
	e.setCondition(a.watch, active, now)
	e.updateDirty(now)
}

// SystemID returns the id of the alarm that SetSystem raises for a name.
func SystemID(name string) string { return name + "~system" }

func isSystemID(id string) bool { return strings.HasSuffix(id, SystemID("")) }

func (e *Engine) watchSystem(id string, priority devicedefs.Priority, message devicedefs.Text) *watch {
	w := &watch{point: noPoint, origin: system, rule: &devicedefs.AlarmRule{ID: id, Priority: priority, Message: message}}
	e.register(w)
	return w
}

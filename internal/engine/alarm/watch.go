package alarm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// device is the engine's record of one device.
type device struct {
	*devicedefs.Device
	readings    []devicedefs.Reading // the latest, by point
	readers     [][]*watch           // by point: the watches that depend on it
	timed       [][]*watch           // by round: the watches that need every scan, changed or not
	causes      []*entry             // its own rules that suppress others now
	window      string               // the maintenance window that is open for it, or ""
	fullWindow  string               // likewise, but only one that hides its leak and smoke alarms too
	reassessed  bool                 // of a room: its reserve has been worked out since its maintenance ended
	bus         *bus
	offline     *watch
	refusals    refusals
	silent      bool             // its last scan had no answer
	lastSilence *devicedefs.Scan // the newest scan that it did not answer
}

func (d *device) value(point int) devicedefs.Value {
	return d.Points[point].Value(d.readings[point], "")
}

// origin is where a watch comes from, which decides the form of its id.
type origin uint8

const (
	deviceRule   origin = iota // DEVICE.RULE
	siteRule                   // DEVICE.KEY.RULE, or RULE where it has no point
	sensorFault                // DEVICE.KEY~sensor_fault
	deviceHealth               // DEVICE~RULE, such as DEVICE~offline
	lostLink                   // BUS~link
	system                     // NAME~system
)

const noPoint = -1

// watch is a rule bound to its point or devices: one alarm that can be raised. A large site has hundreds of
// thousands, so state that an idle alarm does not need is kept in a separate entry.
type watch struct {
	rule      *devicedefs.AlarmRule
	device    *device // nil where it is about no one device
	group     *group  // the devices it is about, where there are several
	condition condition
	entry     *entry // nil while the alarm is idle
	point     int
	origin    origin
	affected  bool
	safety    bool // it reads a leak or a smoke detector
}

type group struct{ devices []*device }

func (w *watch) id() string {
	switch {
	case w.origin == deviceRule:
		return w.device.ID + "." + w.rule.ID
	case w.origin == siteRule && w.point != noPoint:
		return w.device.PointID(w.device.Points[w.point]) + "." + w.rule.ID
	case w.origin == sensorFault:
		return w.device.PointID(w.device.Points[w.point]) + "~sensor_fault"
	case w.origin == deviceHealth:
		return w.device.ID + "~" + w.rule.ID
	}
	return w.rule.ID
}

// devices returns the devices that the alarm is about: none for the system's own alarms.
func (w *watch) devices() []*device {
	switch {
	case w.group != nil:
		return w.group.devices
	case w.device != nil:
		return []*device{w.device}
	}
	return nil
}

func firstPart(id string) string {
	if end := strings.IndexAny(id, ".~"); end >= 0 {
		return id[:end]
	}
	return id
}

// bind makes the watches of the site's devices and rules.
func (e *Engine) bind() error {
	e.devices = make(map[*devicedefs.Device]*device, len(e.config.Devices))
	e.scopes = map[string]*scope{}
	e.watches = make(map[string][]*watch, len(e.config.Devices))
	e.byID = make(map[string]*devicedefs.Device, len(e.config.Devices))
	for _, definition := range e.config.Devices {
		e.byID[definition.ID] = definition
		e.devices[definition] = &device{
			Device:   definition,
			readings: make([]devicedefs.Reading, len(definition.Points)),
			readers:  make([][]*watch, len(definition.Points)),
			timed:    make([][]*watch, len(definition.Rounds)),
		}
	}

	e.bindSystemScopes()
	e.bindHealth()
	e.bindRefusals()
	e.bindCooling()

	scope := expression.NewScope(e.config.Devices)
	for _, definition := range e.config.Devices {
		for i := range definition.Alarms {
			if err := e.bindRule(scope, &definition.Alarms[i], definition); err != nil {
				return fmt.Errorf("alarm %s of %s: %w", definition.Alarms[i].ID, definition.ID, err)
			}
		}
	}
	for i := range e.config.Rules {
		if err := e.bindRule(scope, &e.config.Rules[i], nil); err != nil {
			return fmt.Errorf("alarm %s: %w", e.config.Rules[i].ID, err)
		}
	}
	return nil
}

// bindRule makes a watch for each point of a rule. Owner is nil for a rule of the site.
func (e *Engine) bindRule(scope *expression.Scope, rule *devicedefs.AlarmRule, owner *devicedefs.Device) error {
	points := []expression.Point{{Device: owner, Index: noPoint}}
	if rule.Point != "" {
		var err error
		if points, err = scope.Match(rule.Point, owner); err != nil {
			return err
		}
	}

	shared := plainCondition(rule)
	for _, point := range points {
		w := &watch{rule: rule, device: e.devices[point.Device], condition: shared, point: point.Index, origin: deviceRule}
		if owner == nil {
			w.origin = siteRule
		}
		inputs, err := e.compile(w, scope)
		if err != nil {
			return err
		}

		var involved []*device
		for _, input := range inputs {
			d := e.devices[input.Device]
			d.readers[input.Index] = append(d.readers[input.Index], w)
			w.safety = w.safety || IsDetector(input.Definition())
			if w.device == nil && !slices.Contains(involved, d) {
				involved = append(involved, d)
			}
		}
		w.setDevices(involved)
		e.bindRuleScope(w, inputs)

		if rule.Rate != nil || rule.Stuck > 0 {
			w.device.checkEveryScan(w)
		}
		e.register(w)
	}
	return nil
}

// setDevices sets the devices of a watch that belongs to no device.
func (w *watch) setDevices(devices []*device) {
	if len(devices) == 1 {
		w.device = devices[0]
	} else if len(devices) > 1 {
		w.group = &group{devices}
	}
}

func (d *device) checkEveryScan(w *watch) {
	for i, round := range d.Rounds {
		if slices.Contains(round.Points, w.point) {
			d.timed[i] = append(d.timed[i], w)
		}
	}
}

func (e *Engine) register(w *watch) {
	key := firstPart(w.rule.ID)
	if w.origin == deviceRule || w.origin == deviceHealth || w.point != noPoint {
		key = w.device.ID
	}
	e.watches[key] = append(e.watches[key], w)
}

// find returns the entry of an alarm, or nil if the site has no such alarm.
func (e *Engine) find(id string) *entry {
	if a := e.entries[id]; a != nil {
		return a
	}
	for _, w := range e.watches[firstPart(id)] {
		if strings.HasSuffix(id, w.rule.ID) && w.id() == id {
			return e.entryFor(w)
		}
	}
	return nil
}

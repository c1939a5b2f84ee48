package alarm

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const coolingRuleID = "cooling"

// CoolingLevel is how badly a room lacks cooling.
type CoolingLevel int

// The levels, the worst last.
const (
	CoolingRedundant CoolingLevel = iota
	CoolingNoSpare
	CoolingShort
)

var coolingLevels = [...]struct {
	priority devicedefs.Priority
	message  string
}{
	CoolingNoSpare: {devicedefs.High, "alarm.says.cooling"},
	CoolingShort:   {devicedefs.Critical, "alarm.says.cooling_short"},
}

// CoolingCondition gives the range of levels, from Least to Most, that a room's readings allow. The alarm
// changes level only if it is outside that range, so a bad reading or a load that hovers at the limit does not
// change it.
type CoolingCondition struct {
	Least, Most CoolingLevel
	Open        bool // a reading is missing
	// Provisional says that the room was in maintenance when it was read, or that a unit had not been read yet.
	Provisional bool
	Detail      i18n.Message
}

// CoolingID returns the id of the alarm that says that a room has lost its cooling reserve.
func CoolingID(roomID string) string { return roomID + "~" + coolingRuleID }

// bindCooling attaches each cooling alarm to the room's own virtual device, not to its cooling units.
// Maintenance on the units therefore cannot hide the alarm; only a maintenance window that covers the room
// itself can.
func (e *Engine) bindCooling() {
	rule := &devicedefs.AlarmRule{ID: coolingRuleID, Priority: coolingLevels[CoolingNoSpare].priority, Advice: i18n.Text("alarm.advice.cooling")}
	for _, room := range e.config.CooledRooms {
		e.register(&watch{rule: rule, device: e.devices[room], point: noPoint, origin: deviceHealth})
	}
}

func (w *watch) isCooling() bool { return w.origin == deviceHealth && w.rule.ID == coolingRuleID }

// awaitsReassessment reports whether a cooling alarm must stay hidden after its maintenance window has closed,
// until the reserve is recalculated. Units in maintenance count as unavailable, so otherwise every window
// would end by paging people.
func (a *entry) awaitsReassessment() bool {
	return a.Maintenance != "" && a.watch.isCooling() && !a.watch.device.reassessed
}

// SetCooling raises, changes or clears the alarm of one of Config.CooledRooms. It does no I/O, and is cheap
// to repeat.
func (e *Engine) SetCooling(roomID string, condition CoolingCondition) {
	e.mu.Lock()
	defer e.mu.Unlock()

	id := CoolingID(roomID)
	if e.journal.engine != e || e.entries[id] == nil && condition.Least == CoolingRedundant {
		return
	}
	a := e.find(id)
	if a == nil {
		return
	}

	if a.awaitsReassessment() && a.watch.window() == "" && !condition.Provisional {
		a.watch.device.reassessed = true
		e.markDirty(a)
	}

	now := e.now()
	before := a.coolingLevel()
	level := min(max(before, condition.Least), condition.Most)
	if level != CoolingRedundant {
		e.describeCooling(a, level, condition.Detail)
	}
	a.noteWorsening(before, level, now)
	if before == CoolingNoSpare && level == CoolingShort {
		e.raiseAgain(a, now)
	}

	if condition.Open && level == before {
		e.setUnknown(a)
	} else {
		e.setCondition(a.watch, level != CoolingRedundant, now)
	}
	e.updateDirty(now)
}

func (a *entry) coolingLevel() CoolingLevel {
	switch {
	case !a.Holds:
		return CoolingRedundant
	case a.Priority == coolingLevels[CoolingShort].priority:
		return CoolingShort
	default:
		return CoolingNoSpare
	}
}

// noteWorsening records when the room's cooling first became short. The time is kept while the alarm chatters,
// so that channels are told of the shortage exactly once even if a unit keeps starting and stopping.
func (a *entry) noteWorsening(before, level CoolingLevel, now time.Time) {
	switch {
	case level != CoolingShort && !a.Chattering:
		a.worsenedAt = time.Time{}
	case level == CoolingShort && before != CoolingShort && a.worsenedAt.IsZero():
		a.worsenedAt = now
	}
}

func (e *Engine) describeCooling(a *entry, level CoolingLevel, detail i18n.Message) {
	if detail.En != "" {
		e.setDetail(a.watch, detail)
	}

	if described := coolingLevels[level]; a.Priority != described.priority {
		a.Priority = described.priority
		a.Message, a.MessageData = i18n.NewText(described.message)
		e.saveLater(a)
		e.markDirty(a)
	}
}

// raiseAgain annunciates an active alarm again when it has become worse, since any acknowledgement was for the
// milder state.
func (e *Engine) raiseAgain(a *entry, now time.Time) {
	a.Announced = false
	if !a.hiddenByOperator() {
		a.clearOperator()
	}
	e.queueEvent(a, pendingEvent{kind: EventRaised, comment: a.Detail, commentData: a.DetailData})
	if a.countRaise(now) {
		e.queueEvent(a, pendingEvent{kind: EventChattering})
	}
}

package equipment

import "github.com/coilwatch/coilwatch/internal/engine/alarm"

// Tally counts a group of devices by their states.
type Tally struct {
	Devices     int
	Pending     int
	Offline     int
	Stopped     int // not counting those in maintenance
	Maintenance int
	InAlarm     int
	Cleared     int          // with no active alarm, but one that waits to be acknowledged
	Hidden      int          // alarms, not devices
	Worst       *alarm.Alarm // the most urgent alarm, or nil
}

// Add counts a device.
func (t *Tally) Add(state State) {
	t.Devices++
	t.AddAlarms(state)

	switch state.Activity {
	case Pending:
		t.Pending++
	case Offline:
		t.Offline++
	}
	switch state.Mode() {
	case Stopped:
		t.Stopped++
	case InMaintenance:
		t.Maintenance++
	}
}

// AddAlarms counts the alarms of something that is not a device, such as a room.
func (t *Tally) AddAlarms(state State) {
	t.Hidden += state.Hidden

	worst := state.Worst()
	if worst == nil {
		return
	}
	if worst.Active {
		t.InAlarm++
	} else {
		t.Cleared++
	}
	if t.Worst == nil || ByUrgency(*worst, *t.Worst) < 0 {
		t.Worst = worst
	}
}

// Calm reports whether it is safe to say "No alarms": all devices answer, and no alarm is or could be hidden.
func (t Tally) Calm() bool {
	return t.Devices > 0 && t.Pending+t.Offline+t.Maintenance+t.InAlarm+t.Cleared+t.Hidden == 0
}

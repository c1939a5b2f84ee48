package control

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Doubt describes a write that its device has not shown, and may still carry out.
type Doubt struct {
	expression.Point
	Value devicedefs.Value // what was written; hidden for a secret
	Why   devicedefs.Text
}

// Doubts returns the newest write in doubt of each of a device's points that has one.
func (w *Writer) Doubts(device *devicedefs.Device) []Doubt {
	w.tracker.mu.Lock()
	defer w.tracker.mu.Unlock()

	var doubts []Doubt
	for _, d := range slices.Backward(w.tracker.doubts[device]) {
		listed := slices.ContainsFunc(doubts, func(newer Doubt) bool { return newer.Point == d.point })
		if d.open() && !d.landed() && !d.unverified && !listed {
			doubts = append(doubts, Doubt{Point: d.point, Value: d.written, Why: d.describe()})
		}
	}
	return doubts
}

// DoubtOn returns the write in doubt of one of a device's points, if it has one.
func (w *Writer) DoubtOn(device *devicedefs.Device, point *devicedefs.Point) (Doubt, bool) {
	if !point.Writable {
		return Doubt{}, false
	}

	for _, doubt := range w.Doubts(device) {
		if doubt.Definition() == point {
			return doubt, true
		}
	}
	return Doubt{}, false
}

func (d *doubt) describe() devicedefs.Text {
	switch {
	case d.awaited:
		return i18n.Text("write.doubt_settling")
	case d.restored:
		return i18n.Text("write.doubt_restart")
	case d.failure.En != "" || d.firstRead.IsZero():
		return i18n.Text("write.doubt_silent")
	case d.showing:
		return i18n.Text("write.doubt_contested")
	default:
		return i18n.Text("write.doubt_not_shown")
	}
}

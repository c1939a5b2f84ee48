package control

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Doubt describes a write that its device has not shown, and may still carry out.
type Doubt struct {
	Value devicedefs.Value // what was written; hidden for a secret
	Why   devicedefs.Text
}

// DoubtOn returns the newest write that may still change a point, if there is one.
func (w *Writer) DoubtOn(point expression.Point) (Doubt, bool) {
	w.tracker.mu.Lock()
	defer w.tracker.mu.Unlock()

	for _, d := range slices.Backward(w.tracker.doubts[point.Device]) {
		if d.point == point && d.open() && !d.landed() {
			return Doubt{Value: d.written, Why: d.describe()}, true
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
	case d.failure != "" || d.firstRead.IsZero():
		return i18n.Text("write.doubt_silent")
	case d.showing:
		return i18n.Text("write.doubt_contested")
	default:
		return i18n.Text("write.doubt_not_shown")
	}
}

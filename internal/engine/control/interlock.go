package control

import (
	"cmp"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Interlock is a condition that must hold after a write to one point.
type Interlock struct {
	ID      string
	Point   expression.Point
	Value   *devicedefs.Value // it guards only writes of this value; nil for all
	Require *expression.Condition
	Message devicedefs.Text
}

// assumptions are writes that a preview counts as made.
type assumptions map[expression.Point]devicedefs.Value

func (w *Writer) interlocksOn(point expression.Point, value devicedefs.Value) []Interlock {
	return slices.DeleteFunc(slices.Clone(w.config.Interlocks), func(interlock Interlock) bool {
		return interlock.Point != point || (interlock.Value != nil && !sameValue(*interlock.Value, value))
	})
}

// checkInterlocks refuses also where a bad reading leaves the answer open.
func (w *Writer) checkInterlocks(result Result, fresh freshValues, assumed assumptions) *objection {
	after := func(point expression.Point) devicedefs.Value {
		if point == result.Point {
			return result.New
		}
		if value, ok := assumed[point]; ok {
			return value
		}
		if value, ok := fresh[point.Index]; ok && point.Device == result.Device {
			return value
		}
		snapshot, _ := w.config.Live.Device(point.Device.ID)
		return snapshot.Point(point.Index).Value
	}
	for _, interlock := range w.interlocksOn(result.Point, result.New) {
		holds, known := interlock.Require.Evaluate(after)
		if holds && known {
			continue
		}
		message := "write.interlock"
		if !known {
			message = "write.interlock_unknown"
		}
		return objectIn(Precondition, message, func(language devicedefs.Language) []string {
			return []string{"rule", cmp.Or(interlock.Message.In(language), interlock.ID)}
		})
	}
	return nil
}

func sameValue(a, b devicedefs.Value) bool { return a.Raw == b.Raw && a.Text == b.Text }

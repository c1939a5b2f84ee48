package site

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// markDegrees notes which calculated points are temperatures, and which are differences. It marks
// copies, since the same expression may mean something else on another device of the profile.
func (l *loader) markDegrees() {
	thermometer := expression.NewScope(l.site.Devices).Thermometer(units.IsCelsius)
	for _, device := range l.site.Devices {
		if len(device.Polled()) < len(device.Points) {
			device.Points = slices.Clone(device.Points)
		}
		for index := len(device.Polled()); index < len(device.Points); index++ {
			marked := *device.Points[index]
			marked.Degrees = thermometer.Degrees(expression.Point{Device: device, Index: index})
			device.Points[index] = &marked
		}
	}
}

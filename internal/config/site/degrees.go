package site

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// markDegrees records which calculated points are temperatures and which are differences of
// temperatures. It copies the points first: devices share them, and the answer may differ by device.
func (l *loader) markDegrees() {
	thermometer := expression.NewScope(l.site.Devices).Thermometer(units.IsCelsius)
	for _, device := range l.site.Devices {
		if device.Kind == meaning.Room { // its points are marked already
			continue
		}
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

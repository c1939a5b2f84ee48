package site

import (
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
)

// checkCalculated compiles the calculated points, which needs all devices to have been read.
func (l *loader) checkCalculated() {
	if l.pointsMissing {
		return
	}
	reported := map[yamlfile.Identity]bool{} // devices that share a profile would each repeat its mistake
	for _, mistake := range calc.Check(l.site.Devices) {
		source, readable := l.formulas[mistake.Point.Device.ID][mistake.Point.Definition().Key]
		if readable && !reported[source.Identity()] {
			reported[source.Identity()] = true
			source.Mistake("mistake.of_point", "point", mistake.Point.ID(), "mistake", mistake.Err)
		}
	}
}

package site

import (
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// checkCalculated compiles the calculated points, which needs all devices to have been read.
func (l *loader) checkCalculated() {
	if l.pointsMissing {
		return
	}
	reported := map[yamlfile.Identity]bool{} // devices that share a profile would each repeat its mistake
	for _, mistake := range calc.Check(l.site.Devices) {
		place, readable := l.formulas[mistake.Point.Device.ID][mistake.Point.Definition().Key]
		if readable && !reported[place.Identity()] {
			reported[place.Identity()] = true
			place.Mistake("mistake.of_point", "point", mistake.Point.ID(), "mistake", mistake.Err)
		}
	}
}

// checkInterlocksReadDevices refuses an interlock that reads a calculated point. Such a point still
// has its old value when a write is checked, so the interlock could not see the write's effect.
func (l *loader) checkInterlocksReadDevices() {
	for _, interlock := range l.site.Writes.Interlocks {
		var inputs []expression.Point
		if interlock.Require != nil {
			inputs = interlock.Require.Points()
		}
		for _, input := range inputs {
			if input.Definition().Calculated() {
				l.top.Get(writesKey).Mistake("mistake.interlock_calculated", "id", interlock.ID, "point", input.ID())
				return
			}
		}
	}
}

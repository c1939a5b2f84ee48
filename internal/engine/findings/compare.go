package findings

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// The ids of the derived columns. Every other column's id is the meaning of the points that it shows.
const (
	Difference = "difference"    // return minus supply temperature, of air or water
	Distance   = "from_setpoint" // positive when too warm
	RunHours   = "run_hours"
	StartCount = "starts"
)

// Column is one figure in the table that compares devices of the same kind.
type Column struct {
	ID       string
	Unit     string
	LowIsBad bool

	value        Alternatives // nil for RunHours and StartCount
	whileRunning bool         // it means nothing while the unit stands still
}

// IsTotal reports whether the column adds up over a period. The others are means.
func (c Column) IsTotal() bool { return c.value == nil }

var allColumns = sync.OnceValue(func() []Column {
	parse := func(sources ...string) Alternatives {
		var formulas Alternatives
		for _, source := range sources {
			formula, err := ParseFormula(source, false)
			if err != nil {
				panic(err) // the sources are constants
			}
			formulas = append(formulas, formula)
		}
		return formulas
	}

	columns := []Column{
		{ID: Distance, Unit: "K", whileRunning: true, value: parse(
			"return_air_temperature - return_air_temperature_setpoint", "supply_air_temperature - supply_air_temperature_setpoint")},
		{ID: Difference, Unit: "K", whileRunning: true, LowIsBad: true, value: parse(
			"return_air_temperature - supply_air_temperature", "return_water_temperature - supply_water_temperature")},
	}

	lowIsBad := []devicedefs.Meaning{meaning.BatteryRuntime, meaning.BatteryCharge, meaning.FuelLevel}
	for _, means := range []devicedefs.Meaning{
		meaning.ReturnAirTemperature, meaning.InletTemperature, meaning.InletHumidity, meaning.Temperature, meaning.Humidity,
		meaning.OutputLoad, meaning.BatteryRuntime, meaning.BatteryCharge, meaning.BatteryTemperature, meaning.FuelLevel,
		meaning.ActivePower, meaning.Current,
	} {
		columns = append(columns, Column{
			ID: string(means), Unit: meaning.Unit(means), LowIsBad: slices.Contains(lowIsBad, means), value: parse(string(means)),
		})
	}
	return append(columns, Column{ID: RunHours, Unit: "h"}, Column{ID: StartCount})
})

// Columns returns the columns that apply to at least one of the devices.
func Columns(devices []*devicedefs.Device) []Column {
	return slices.DeleteFunc(slices.Clone(allColumns()), func(c Column) bool { return !slices.ContainsFunc(devices, c.appliesTo) })
}

func (c Column) appliesTo(device *devicedefs.Device) bool {
	if c.IsTotal() {
		return len(c.bits(device)) > 0
	}
	return c.value.firstFor(device) != nil
}

// bits returns the on/off points from which a device's run hours or starts are totalled. Starts are counted on
// the compressors if it has any, since starting wears them.
func (c Column) bits(device *devicedefs.Device) []expression.Point {
	compressors := pointsOf(device, meaning.CompressorRunning)
	if c.ID == StartCount && len(compressors) > 0 {
		return compressors
	}

	running := pointsOf(device, meaning.Running, meaning.CompressorRunning)
	return running[:min(1, len(running))]
}

// CellState says whether a cell has a number, or why not.
type CellState int

// The states of a cell.
const (
	Absent  CellState = iota // the device has no such points
	Unknown                  // its readings are bad or missing
	Idle                     // the unit did not run
	Known
)

// Cell is one device's figure in one column, in the column's unit.
type Cell struct {
	State  CellState
	Number float64
	// Partial says that good readings cover too little of the period, so a total may be too low.
	Partial bool
}

// minComplete is the fraction of a period that good readings must cover. Below it, a cell is marked Partial.
const minComplete = 0.95

// formulaFor returns the column's formula for a device, or nil.
func (c Column) formulaFor(device *devicedefs.Device, controlsSupply bool) *Formula {
	if controlsSupply {
		return c.value.forSupplyControl().firstFor(device)
	}
	return c.value.firstFor(device)
}

// Present returns a device's figure now. The column must not be a total.
func (e *Engine) Present(c Column, snapshot live.Snapshot, state rooms.UnitState) Cell {
	formula := c.formulaFor(snapshot.Device, e.controls.recall(snapshot.Device).isSupply)
	if formula == nil {
		return Cell{}
	}

	if c.whileRunning && (state == rooms.Standby || state == rooms.Stopped || state == rooms.InMaintenance) {
		return Cell{State: Idle}
	}

	values := make([]float64, len(formula.inputs))
	for i, means := range formula.inputs {
		var parts []float64
		for _, index := range meaning.Points(snapshot.Device, means) {
			point := snapshot.Point(index)
			number, isGood := meaning.Number(point.Point, point.Value)
			if !isGood {
				number = math.NaN()
			}
			parts = append(parts, number)
		}
		values[i] = combine(means, parts)
	}

	if number, known := formula.evaluate(values); known {
		return Cell{State: Known, Number: number}
	}
	return Cell{State: Unknown}
}

// Figures returns each device's cells over a period, in the order of the columns.
func (e *Engine) Figures(ctx context.Context, devices []*devicedefs.Device, columns []Column, from, to time.Time) ([][]Cell, error) {
	step := quarter
	if to.Sub(from) > 40*timespec.Day {
		step = time.Hour
	}
	g := newGrid(from, to, step)
	run := e.newEvaluation(ctx)

	rows := make([][]Cell, len(devices))
	for i, device := range devices {
		rows[i] = make([]Cell, len(columns))
		controlsSupply := run.controlsSupply(device, to) // also caches the answer for Present
		for j, column := range columns {
			switch {
			case !column.appliesTo(device):
			case column.IsTotal():
				rows[i][j] = run.total(column, device, from, to)
			default:
				rows[i][j] = run.mean(column, member{device: device, value: column.formulaFor(device, controlsSupply)}, g)
			}
		}
	}
	return rows, run.err
}

func (e *evaluation) total(c Column, device *devicedefs.Device, from, to time.Time) Cell {
	cell := Cell{State: Unknown}
	for _, point := range c.bits(device) {
		var hours float64
		e.eachBucket(point, from, to, timespec.Day, func(_ time.Time, s slot) {
			cell.State = Known
			hours += s.hours
			if c.ID == RunHours {
				cell.Number += s.mean * s.hours
			} else {
				cell.Number += s.events
			}
		})
		cell.Partial = cell.Partial || hours < minComplete*to.Sub(from).Hours()
	}
	return cell
}

func (e *evaluation) mean(c Column, m member, g grid) Cell {
	values := e.formula(m.value, m.device, g)
	known := values.countKnown()
	if known == 0 {
		return Cell{State: Unknown}
	}

	if c.whileRunning {
		values = e.gateOf(&Rule{}, m, g).apply(values)
	}
	if values.countKnown() == 0 {
		return Cell{State: e.whyUnjudged(m.device, g)}
	}
	return Cell{State: Known, Number: values.mean(), Partial: float64(known) < minComplete*float64(g.count)}
}

// whyUnjudged returns the state for a cell without usable data: Idle if the unit did not run, or Unknown if
// there are no good readings of whether it ran.
func (e *evaluation) whyUnjudged(device *devicedefs.Device, g grid) CellState {
	for _, point := range pointsOf(device, meaning.Running, meaning.Available) {
		if e.point(point, g).countKnown() == 0 {
			return Unknown
		}
	}
	return Idle
}

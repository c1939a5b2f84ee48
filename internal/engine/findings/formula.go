package findings

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Formula is an expression whose variables are point meanings, such as return_air_temperature, so that it
// works on any maker's device.
type Formula struct {
	source   string
	compiled *expression.Formula
	inputs   []devicedefs.Meaning
}

var (
	pointOrPattern = regexp.MustCompile(`"[^"]*"|'[^']*'|\b[A-Za-z][\w-]*\.[A-Za-z_]\w*`)
	notASCII       = regexp.MustCompile(`[^[:ascii:]]`)
)

// ParseFormula compiles an expression whose variables are point meanings. If isCondition is set, its result
// must be boolean.
func ParseFormula(source string, isCondition bool) (*Formula, error) {
	// The expression language names points, so compile against a model device with a point for each meaning.
	result := &devicedefs.Point{Key: "$result", Type: devicedefs.Float64, Expr: source}
	if isCondition {
		result.Type = devicedefs.Bool
	}

	// Reject point names and patterns here. The expression compiler's own errors would suggest using them, but
	// only meanings are allowed.
	if name := pointOrPattern.FindString(source); name != "" {
		return nil, i18n.NewError("mistake.finding_meaning", "name", strings.Trim(name, `"'`))
	}
	if character := notASCII.FindString(source); character != "" {
		return nil, i18n.NewError("mistake.finding_character", "character", strconv.Quote(character))
	}
	if len(expression.OwnKeys(source)) == 0 {
		return nil, i18n.NewError("mistake.finding_expression")
	}

	model := &devicedefs.Device{ID: "device", Points: []*devicedefs.Point{result}}
	for _, name := range expression.OwnKeys(source) {
		means := devicedefs.Meaning(name)
		if !slices.Contains(meaning.All(), means) {
			return nil, i18n.NewError("mistake.finding_meaning", "name", name)
		}

		point := &devicedefs.Point{Key: name, Type: devicedefs.Float64, Means: means}
		if isBit(means) {
			point.Type = devicedefs.Bool
		}
		model.Points = append(model.Points, point)
	}

	compiled, err := expression.NewScope([]*devicedefs.Device{model}).Formula(expression.Point{Device: model})
	if err != nil {
		return nil, err
	}
	if len(compiled.Counters()) > 0 {
		return nil, i18n.NewError("mistake.total_in_condition")
	}

	f := &Formula{source: source, compiled: compiled}
	for _, input := range compiled.Inputs() {
		if input.Definition().Means == "" {
			return nil, i18n.NewError("mistake.finding_meaning", "name", source)
		}
		f.inputs = append(f.inputs, input.Definition().Means)
	}
	return f, nil
}

func isBit(means devicedefs.Meaning) bool { return meaning.Unit(means) == "" }

// evaluate returns the formula's result for values in the order of f.inputs. NaN stands for an unknown value.
func (f *Formula) evaluate(values []float64) (float64, bool) {
	return f.compiled.Evaluate(func(point expression.Point) devicedefs.Value {
		number := values[slices.Index(f.inputs, point.Definition().Means)]
		if math.IsNaN(number) {
			return devicedefs.Value{Reading: devicedefs.Reading{Quality: devicedefs.NoValue}}
		}
		return devicedefs.Value{
			Reading:  devicedefs.Reading{Raw: math.Float64bits(number), Quality: devicedefs.Good},
			Encoding: devicedefs.Encoding{Kind: devicedefs.KindFloat64},
		}
	}, nil)
}

// Alternatives is a list of formulas in order of preference. A device uses the first for which it has all the
// points.
type Alternatives []*Formula

// firstFor returns the first formula for which a device has all of the points, or nil.
func (a Alternatives) firstFor(device *devicedefs.Device) *Formula {
	for _, f := range a {
		if hasAll(device, f.inputs...) {
			return f
		}
	}
	return nil
}

// forSupplyControl leaves out the formulas that use the return setpoint, which a unit that controls its supply
// air ignores.
func (a Alternatives) forSupplyControl() Alternatives {
	return slices.DeleteFunc(slices.Clone(a), func(f *Formula) bool {
		return slices.Contains(f.inputs, meaning.ReturnAirTemperatureSetpoint)
	})
}

// combine returns one value for a device's points of one meaning: whether any bit is on, the total power, the
// worst inlet or phase, or else the mean. It is NaN if any of the values is.
func combine(means devicedefs.Meaning, values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += value
	}

	switch {
	case isBit(means):
		return math.Round(slices.Max(values)) // a slot's bit is on if it was on for most of the time
	case means == meaning.ActivePower || means == meaning.Energy:
		return sum
	case means == meaning.InletTemperature || means == meaning.Current || means == meaning.OutputLoad:
		return slices.Max(values)
	default:
		return sum / float64(len(values))
	}
}

package expression

import (
	"math"
	"slices"

	"github.com/expr-lang/expr/ast"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// measure is what is known of the dimension of a term.
type measure struct {
	kind measureKind
	// amount is a plain number's value. For degrees it is how far the term moves when all
	// temperatures move by one: 1 for a temperature, and 0 for a difference.
	amount float64
}

type measureKind uint8

const (
	unknownMeasure measureKind = iota
	plainNumber
	inDegrees
)

// Thermometer tells the calculated points that are temperatures from those that are differences.
type Thermometer struct {
	scope     *Scope
	isCelsius func(unit string) bool
	known     map[Point]measure
}

// Thermometer returns one for the scope's points.
func (s *Scope) Thermometer(isCelsius func(unit string) bool) *Thermometer {
	return &Thermometer{scope: s, isCelsius: isCelsius, known: map[Point]measure{}}
}

// Degrees returns what a point in °C or K is, or zero if its expression does not settle that:
// return_temp - 24 may be a corrected reading as well as a distance from 24 °C.
func (t *Thermometer) Degrees(point Point) devicedefs.Degrees {
	switch m := t.point(point); {
	case m.same(measure{inDegrees, 0}):
		return devicedefs.TemperatureDifference
	case m.same(measure{inDegrees, 1}) && t.isCelsius(point.Definition().Unit):
		return devicedefs.Temperature
	}
	return 0
}

func (m measure) same(other measure) bool {
	return m.kind == other.kind && math.Abs(m.amount-other.amount) < 1e-9
}

func (t *Thermometer) point(point Point) measure {
	switch definition := point.Definition(); {
	case !definition.Calculated() && t.isCelsius(definition.Unit):
		return measure{inDegrees, 1}
	case !definition.Calculated() || !t.isCelsius(definition.Unit) && definition.Unit != "K":
		return measure{}
	}
	if _, seen := t.known[point]; !seen {
		t.known[point] = measure{} // ends a cycle
		c := t.scope.newCompiler(point.Device)
		c.defines = point
		if root, err := c.parse(point.Definition().Expr); err == nil {
			t.known[point] = t.term(c, root)
		}
	}
	return t.known[point]
}

func (t *Thermometer) term(c *compiler, node ast.Node) measure {
	switch node := node.(type) {
	case *ast.IntegerNode:
		return measure{plainNumber, float64(node.Value)}
	case *ast.FloatNode:
		return measure{plainNumber, node.Value}
	case *ast.IdentifierNode:
		if point, err := t.scope.Find(c.restoreIDs(node.Value), c.home); err == nil {
			return t.point(point)
		}
	case *ast.UnaryNode:
		if node.Operator == "-" || node.Operator == "+" {
			operand := t.term(c, node.Node)
			return combine(node.Operator, measure{kind: operand.kind}, operand)
		}
	case *ast.BinaryNode:
		return combine(node.Operator, t.term(c, node.Left), t.term(c, node.Right))
	case *ast.BuiltinNode:
		return measureOfCall(node.Name, t.arguments(c, node.Arguments))
	case *ast.CallNode:
		return measureOfCall(node.Callee.String(), t.arguments(c, node.Arguments))
	}
	return measure{}
}

func (t *Thermometer) arguments(c *compiler, nodes []ast.Node) (measures []measure) {
	for _, node := range nodes {
		pattern, isPattern := node.(*ast.StringNode)
		if !isPattern {
			measures = append(measures, t.term(c, node))
			continue
		}
		points, err := c.others(pattern.Value)
		if err != nil {
			return nil
		}
		for _, point := range points {
			measures = append(measures, t.point(point))
		}
	}
	return measures
}

func combine(operator string, a, b measure) measure {
	switch {
	case operator == "+" && a.kind == b.kind:
		return measure{a.kind, a.amount + b.amount}
	case operator == "-" && a.kind == b.kind:
		return measure{a.kind, a.amount - b.amount}
	case operator == "*" && a.kind == plainNumber:
		return measure{b.kind, a.amount * b.amount}
	case operator == "*" && b.kind == plainNumber:
		return measure{a.kind, a.amount * b.amount}
	case operator == "/" && b.kind == plainNumber:
		return measure{a.kind, a.amount / b.amount}
	}
	return measure{}
}

func measureOfCall(function string, arguments []measure) measure {
	if len(arguments) == 0 {
		return measure{}
	}
	switch function {
	case "dewpoint":
		return measure{inDegrees, 1}
	case "abs":
		if arguments[0].same(measure{inDegrees, 0}) {
			return arguments[0]
		}
	case "min", "max":
		// A number among them is a bound in the unit of the others.
		bounded := slices.DeleteFunc(arguments, func(m measure) bool { return m.kind == plainNumber })
		if len(bounded) > 0 && !slices.ContainsFunc(bounded, func(m measure) bool { return !m.same(bounded[0]) }) {
			return bounded[0]
		}
	case "sum", "mean":
		sum := arguments[0]
		for _, argument := range arguments[1:] {
			sum = combine("+", sum, argument)
		}
		if function == "mean" {
			sum.amount /= float64(len(arguments))
		}
		return sum
	}
	return measure{}
}

package expression

import (
	"math"
	"slices"

	"github.com/expr-lang/expr/ast"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// dimension says whether a term is a plain number, a temperature or a difference of temperatures.
type dimension struct {
	kind dimensionKind
	// amount is a plain number's value. For degrees it is how far the term moves when all
	// temperatures move by one: 1 for a temperature, and 0 for a difference.
	amount float64
}

type dimensionKind uint8

const (
	unknownDimension dimensionKind = iota
	plainNumber
	inDegrees
)

// Thermometer tells the calculated points that are temperatures from those that are differences.
type Thermometer struct {
	scope     *Scope
	isCelsius func(unit string) bool
	known     map[Point]dimension
}

// Thermometer returns a Thermometer for the scope's points.
func (s *Scope) Thermometer(isCelsius func(unit string) bool) *Thermometer {
	return &Thermometer{scope: s, isCelsius: isCelsius, known: map[Point]dimension{}}
}

// Degrees returns whether a point in °C or K is a temperature or a difference, which convert to °F
// differently. It returns zero if the expression does not tell: return_temp - 24 could be either.
func (t *Thermometer) Degrees(point Point) devicedefs.Degrees {
	switch m := t.point(point); {
	case m.same(dimension{inDegrees, 0}):
		return devicedefs.TemperatureDifference
	case m.same(dimension{inDegrees, 1}) && t.isCelsius(point.Definition().Unit):
		return devicedefs.Temperature
	}
	return 0
}

func (m dimension) same(other dimension) bool {
	return m.kind == other.kind && math.Abs(m.amount-other.amount) < 1e-9
}

func (t *Thermometer) point(point Point) dimension {
	switch definition := point.Definition(); {
	case (!definition.Calculated() || point.Device.Kind == meaning.Room) && t.isCelsius(definition.Unit):
		return dimension{inDegrees, 1}
	case !definition.Calculated() || !t.isCelsius(definition.Unit) && definition.Unit != "K":
		return dimension{}
	}
	if _, seen := t.known[point]; !seen {
		t.known[point] = dimension{} // ends a cycle
		c := t.scope.newCompiler(point.Device)
		c.defines = point
		if root, err := c.parse(point.Definition().Expr); err == nil {
			t.known[point] = t.term(c, root)
		}
	}
	return t.known[point]
}

func (t *Thermometer) term(c *compiler, node ast.Node) dimension {
	switch node := node.(type) {
	case *ast.IntegerNode:
		return dimension{plainNumber, float64(node.Value)}
	case *ast.FloatNode:
		return dimension{plainNumber, node.Value}
	case *ast.IdentifierNode:
		if point, err := t.scope.Find(c.restoreIDs(node.Value), c.home); err == nil {
			return t.point(point)
		}
	case *ast.UnaryNode:
		if node.Operator == "-" || node.Operator == "+" {
			operand := t.term(c, node.Node)
			return combine(node.Operator, dimension{kind: operand.kind}, operand)
		}
	case *ast.BinaryNode:
		return combine(node.Operator, t.term(c, node.Left), t.term(c, node.Right))
	case *ast.BuiltinNode:
		return dimensionOfCall(node.Name, t.arguments(c, node.Arguments))
	case *ast.CallNode:
		return dimensionOfCall(node.Callee.String(), t.arguments(c, node.Arguments))
	}
	return dimension{}
}

func (t *Thermometer) arguments(c *compiler, nodes []ast.Node) (dimensions []dimension) {
	for _, node := range nodes {
		pattern, isPattern := node.(*ast.StringNode)
		if !isPattern {
			dimensions = append(dimensions, t.term(c, node))
			continue
		}
		points, err := c.matchOthers(pattern.Value)
		if err != nil {
			return nil
		}
		for _, point := range points {
			dimensions = append(dimensions, t.point(point))
		}
	}
	return dimensions
}

func combine(operator string, a, b dimension) dimension {
	switch {
	case operator == "+" && a.kind == b.kind:
		return dimension{a.kind, a.amount + b.amount}
	case operator == "-" && a.kind == b.kind:
		return dimension{a.kind, a.amount - b.amount}
	case operator == "*" && a.kind == plainNumber:
		return dimension{b.kind, a.amount * b.amount}
	case operator == "*" && b.kind == plainNumber:
		return dimension{a.kind, a.amount * b.amount}
	case operator == "/" && b.kind == plainNumber:
		return dimension{a.kind, a.amount / b.amount}
	}
	return dimension{}
}

func dimensionOfCall(function string, arguments []dimension) dimension {
	if len(arguments) == 0 {
		return dimension{}
	}
	switch function {
	case "dewpoint":
		return dimension{inDegrees, 1}
	case "abs":
		if arguments[0].same(dimension{inDegrees, 0}) {
			return arguments[0]
		}
	case "round", "floor":
		return arguments[0]
	case "if":
		return dimensionOfCall("max", arguments[1:]) // it too picks one of them
	case "min", "max":
		// A plain number among the arguments of min or max is a limit in the unit of the other arguments.
		bounded := slices.DeleteFunc(arguments, func(m dimension) bool { return m.kind == plainNumber })
		if len(bounded) > 0 && !slices.ContainsFunc(bounded, func(m dimension) bool { return !m.same(bounded[0]) }) {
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
	return dimension{}
}

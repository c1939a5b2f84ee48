package expression

import (
	"math"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Formula is the compiled expression of a calculated point. It is safe for concurrent use.
type Formula struct {
	root     term
	inputs   []Point
	counters []Point
}

// Inputs returns the points that the formula reads, each once, counters included.
func (f *Formula) Inputs() []Point { return f.inputs }

// Counters returns the points that the formula gives to total, each once.
func (f *Formula) Counters() []Point { return f.counters }

// Evaluate returns the result, with 0 for false and 1 for true. Totals are those of Counters, in order.
// It reports false if there is no such number, as after a division by zero.
func (f *Formula) Evaluate(lookup Lookup, totals []float64) (float64, bool) {
	result := f.root.value(environment{lookup: lookup, totals: totals})
	return result.low, result.known()
}

// Formula compiles a calculated point. No pattern in it matches the point itself.
func (s *Scope) Formula(point Point) (*Formula, error) {
	definition := point.Definition()
	c := s.newCompiler(point.Device)
	c.defines = point
	compile := c.term
	if definition.Type == devicedefs.Bool {
		compile = c.boolean
	}
	root, err := c.compile(definition.Expr, compile)
	if err != nil {
		return nil, err
	}
	return &Formula{root: root, inputs: c.points, counters: c.counters}, nil
}

// GivesTruth reports whether an expression is true or false whatever points it names. The error
// says that it cannot be read.
func GivesTruth(source string) (bool, error) {
	root, err := NewScope(nil).newCompiler(nil).parse(source)
	return givesTruth(root), err
}

func givesTruth(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.BoolNode:
		return true
	case *ast.UnaryNode:
		return node.Operator == "not" || node.Operator == "!"
	case *ast.BinaryNode:
		return operators[node.Operator].givesBool
	case *ast.BuiltinNode:
		return node.Name == "any" || node.Name == "all"
	case *ast.CallNode:
		if node.Callee.String() == "if" && len(node.Arguments) == 3 {
			return givesTruth(node.Arguments[1]) && givesTruth(node.Arguments[2])
		}
		return node.Callee.String() == "bit"
	}
	return false
}

// OwnKeys returns the keys that an expression uses without naming a device.
func OwnKeys(source string) []string {
	c := NewScope(nil).newCompiler(nil)
	tree, err := parser.ParseWithConfig(c.hideIDs(source), parserConfig)
	if err != nil {
		return nil
	}
	var keys, functions []string
	ast.Find(tree.Node, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.IdentifierNode:
			keys = append(keys, node.Value)
		case *ast.CallNode:
			functions = append(functions, node.Callee.String())
		}
		return false
	})
	return slices.DeleteFunc(keys, func(key string) bool { return c.ids[key] != "" || slices.Contains(functions, key) })
}

// total compiles the sum of the running totals of a counter, or of those that a pattern names.
func (c *compiler) total(arguments []ast.Node) term {
	if c.defines == (Point{}) {
		return c.fail("mistake.total_in_condition")
	}
	counters, err := c.countersOf(arguments)
	if err != nil {
		return c.failWith(err)
	}
	var terms []term
	for _, counter := range counters {
		if c.read(counter).isBool {
			return c.fail("mistake.total_of_bit", "point", counter.ID())
		}

		index := slices.Index(c.counters, counter)
		if index < 0 {
			index = len(c.counters)
			c.counters = append(c.counters, counter)
		}
		terms = append(terms, term{value: func(f environment) interval { return exactly(f.totals[index]) }})
	}
	return fold(add, terms, false)
}

func (c *compiler) countersOf(arguments []ast.Node) ([]Point, error) {
	if len(arguments) == 1 {
		switch argument := arguments[0].(type) {
		case *ast.IdentifierNode:
			return c.matchOthers(c.restoreIDs(argument.Value))
		case *ast.StringNode:
			return c.matchOthers(argument.Value)
		}
	}
	return nil, i18n.NewError("mistake.total")
}

// dewPoint is the Magnus formula over water, in °C from °C and %RH, with the constants of Alduchov
// and Eskridge (1996).
func dewPoint(temperature, humidity interval) interval {
	const b, c = 17.625, 243.04
	if !temperature.known() || !humidity.known() || temperature.low <= -c {
		return anything
	}
	// A probe in saturated air may read a little over 100%.
	gamma := math.Log(min(humidity.low, 100)/100) + b*temperature.low/(c+temperature.low)
	return exactly(c * gamma / (b - gamma))
}

package expression

import (
	"github.com/expr-lang/expr/ast"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// environment is the values that a term is evaluated with.
type environment struct {
	lookup Lookup
	each   interval  // the value of #
	totals []float64 // of a formula's counters
}

// term is a compiled part of an expression.
type term struct {
	value  func(environment) interval
	isBool bool
}

// compiler turns the parser's tree into terms. It keeps the first error and carries on, so that
// its methods need not return one.
type compiler struct {
	scope  *Scope
	home   *devicedefs.Device // whose points a key alone names; may be nil
	ids    map[string]string  // point ids, by the placeholders that hideIDs gave them
	each   *term              // what # is, inside a test over a pattern
	points []Point
	seen   map[Point]bool
	err    error

	defines  Point // the calculated point, if the expression is not a condition
	counters []Point
}

func (c *compiler) fail(message string, arguments ...string) term {
	return c.failWith(i18n.NewError(message, arguments...))
}

func (c *compiler) failWith(err error) term {
	if c.err == nil {
		c.err = err
	}
	return term{isBool: true}
}

func (c *compiler) quote(node ast.Node) string { return c.restoreIDs(node.String()) }

// boolean compiles a node that must be true or false.
func (c *compiler) boolean(node ast.Node) term {
	compiled := c.term(node)
	if !compiled.isBool {
		return c.fail("mistake.not_truth", "term", c.quote(node))
	}
	return compiled
}

func (c *compiler) term(node ast.Node) term {
	switch node := node.(type) {
	case *ast.IntegerNode:
		return constant(exactly(float64(node.Value)), false)
	case *ast.FloatNode:
		return constant(exactly(node.Value), false)
	case *ast.BoolNode:
		return constant(truthOf(node.Value, !node.Value), true)
	case *ast.IdentifierNode:
		return c.named(node.Value)
	case *ast.PointerNode:
		if c.each != nil && node.Name == "" {
			return *c.each
		}
	case *ast.PredicateNode:
		return c.term(node.Node)
	case *ast.UnaryNode:
		return c.unary(node)
	case *ast.BinaryNode:
		return c.binary(node)
	case *ast.BuiltinNode:
		return c.call(node.Name, node.Arguments)
	case *ast.CallNode:
		return c.call(c.quote(node.Callee), node.Arguments)
	case *ast.StringNode:
		return c.fail("mistake.stray_pattern", "term", c.quote(node))
	}
	return c.fail("mistake.unusable_term", "term", c.quote(node))
}

func constant(value interval, isBool bool) term {
	return term{func(environment) interval { return value }, isBool}
}

func (c *compiler) named(name string) term {
	point, err := c.scope.Find(c.restoreIDs(name), c.home)
	if err != nil {
		return c.failWith(err)
	}
	return c.read(point)
}

func (c *compiler) read(point Point) term {
	if point.Definition().Command {
		return c.fail("mistake.command_in_expression", "point", point.ID())
	}
	if !c.seen[point] {
		c.seen[point] = true
		c.points = append(c.points, point)
	}

	isBit := point.Definition().Encoding().Kind == devicedefs.KindBool
	unknown := anything
	if isBit {
		unknown = maybe
	}
	return term{func(f environment) interval {
		if number, ok := f.lookup(point).Float(); ok {
			return exactly(number)
		}
		return unknown
	}, isBit}
}

func (c *compiler) unary(node *ast.UnaryNode) term {
	switch node.Operator {
	case "not", "!":
		return apply(not, c.boolean(node.Node), true)
	case "-":
		return apply(negate, c.term(node.Node), false)
	}
	return c.term(node.Node)
}

type operator struct {
	operation            func(a, b interval) interval
	takesBool, givesBool bool
}

var operators = map[string]operator{
	"and": {minimum, true, true},
	"&&":  {minimum, true, true},
	"or":  {maximum, true, true},
	"||":  {maximum, true, true},
	"==":  {equal, false, true},
	"!=":  {func(a, b interval) interval { return not(equal(a, b)) }, false, true},
	"<":   {less, false, true},
	">":   {func(a, b interval) interval { return less(b, a) }, false, true},
	"<=":  {func(a, b interval) interval { return not(less(b, a)) }, false, true},
	">=":  {func(a, b interval) interval { return not(less(a, b)) }, false, true},
	"+":   {add, false, false},
	"-":   {func(a, b interval) interval { return add(a, negate(b)) }, false, false},
	"*":   {multiply, false, false},
	"/":   {divide, false, false},
	"%":   {remainder, false, false},
}

func (c *compiler) binary(node *ast.BinaryNode) term {
	found, known := operators[node.Operator]
	if !known {
		return c.fail("mistake.operator", "operator", node.Operator)
	}
	operand := c.term
	if found.takesBool {
		operand = c.boolean
	}
	return fold(found.operation, []term{operand(node.Left), operand(node.Right)}, found.givesBool)
}

func apply(operation func(interval) interval, operand term, isBool bool) term {
	return term{func(f environment) interval { return operation(operand.value(f)) }, isBool}
}

func fold(operation func(a, b interval) interval, operands []term, isBool bool) term {
	return term{func(f environment) interval {
		result := operands[0].value(f)
		for _, operand := range operands[1:] {
			result = operation(result, operand.value(f))
		}
		return result
	}, isBool}
}

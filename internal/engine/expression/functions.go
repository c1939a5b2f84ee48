package expression

import (
	"slices"
	"strconv"

	"github.com/expr-lang/expr/ast"
)

func (c *compiler) call(name string, arguments []ast.Node) term {
	switch name {
	case "abs":
		if len(arguments) != 1 {
			return c.fail("mistake.abs")
		}
		return apply(absolute, c.term(arguments[0]), false)
	case "bit":
		if len(arguments) != 2 {
			return c.fail("mistake.bit")
		}
		return fold(bit, []term{c.term(arguments[0]), c.term(arguments[1])}, true)
	case "dewpoint":
		if len(arguments) != 2 {
			return c.fail("mistake.dewpoint")
		}
		return fold(dewPoint, []term{c.term(arguments[0]), c.term(arguments[1])}, false)
	case "pow":
		if len(arguments) != 2 {
			return c.fail("mistake.pow")
		}
		return fold(power, []term{c.term(arguments[0]), c.term(arguments[1])}, false)
	case "floor":
		if len(arguments) != 1 {
			return c.fail("mistake.floor")
		}
		return apply(floor, c.term(arguments[0]), false)
	case "round":
		return c.round(arguments)
	case "if":
		return c.choice(arguments)
	case "total":
		return c.total(arguments)
	case "min":
		return fold(minimum, c.numbers(name, arguments), false)
	case "max":
		return fold(maximum, c.numbers(name, arguments), false)
	case "sum":
		return fold(add, c.numbers(name, arguments), false)
	case "mean":
		numbers := c.numbers(name, arguments)
		return fold(divide, []term{fold(add, numbers, false), constant(exactly(float64(len(numbers))), false)}, false)
	case "count":
		return fold(add, c.tests(name, arguments), false)
	case "any":
		return fold(maximum, c.tests(name, arguments), true)
	case "all":
		return fold(minimum, c.tests(name, arguments), true)
	}
	return c.fail("mistake.function", "function", name)
}

// numbers compiles arguments that are each a number or a pattern.
func (c *compiler) numbers(function string, arguments []ast.Node) []term {
	if len(arguments) == 0 {
		c.fail("mistake.no_numbers", "function", function)
	}
	var terms []term
	for _, argument := range arguments {
		if pattern, ok := argument.(*ast.StringNode); ok {
			terms = append(terms, c.matches(pattern.Value)...)
		} else {
			terms = append(terms, c.term(argument))
		}
	}
	return terms
}

// tests compiles the arguments of count, any or all, such as ("*.temp", # > 27), into one boolean term
// for each point. If the points are bits, the test may be left out.
func (c *compiler) tests(function string, arguments []ast.Node) []term {
	var pattern *ast.StringNode
	if len(arguments) == 1 || len(arguments) == 2 {
		pattern, _ = arguments[0].(*ast.StringNode)
	}
	if pattern == nil || c.each != nil {
		c.fail("mistake.no_pattern", "function", function)
		return nil
	}

	terms := c.matches(pattern.Value)
	allBits := true
	for _, point := range terms {
		allBits = allBits && point.isBool
	}
	if len(arguments) == 1 {
		if !allBits {
			c.fail("mistake.no_test", "pattern", strconv.Quote(pattern.Value), "function", function)
		}
		return terms
	}

	c.each = &term{func(f environment) interval { return f.each }, allBits}
	test := c.boolean(arguments[1])
	c.each = nil
	for i, point := range terms {
		terms[i] = term{func(f environment) interval { return test.value(environment{f.lookup, point.value(f), f.totals}) }, true}
	}
	return terms
}

// matchOthers returns the points that a pattern matches, leaving out the point being defined unless it is the
// only match.
func (c *compiler) matchOthers(pattern string) ([]Point, error) {
	points, err := c.scope.Match(pattern, c.home)
	isCommand := func(point Point) bool { return point.Definition().Command }
	if len(points) > 1 && slices.ContainsFunc(points, func(point Point) bool { return !isCommand(point) }) {
		points = slices.DeleteFunc(points, isCommand)
	}
	if len(points) > 1 {
		points = slices.DeleteFunc(points, func(point Point) bool { return point == c.defines })
	}
	return points, err
}

func (c *compiler) matches(pattern string) []term {
	points, err := c.matchOthers(pattern)
	if err != nil {
		c.failWith(err)
		return nil
	}
	terms := make([]term, len(points))
	for i, point := range points {
		terms[i] = c.read(point)
	}
	return terms
}

package expression

import (
	"slices"

	"github.com/expr-lang/expr/ast"
)

func (c *compiler) call(name string, arguments []ast.Node) term {
	switch name {
	case "abs":
		if len(arguments) != 1 {
			return c.fail("abs takes one number")
		}
		return apply(absolute, c.term(arguments[0]), false)
	case "bit":
		if len(arguments) != 2 {
			return c.fail("bit takes a point and a bit's number, as in bit(crac-1.mode, 0)")
		}
		return fold(bit, []term{c.term(arguments[0]), c.term(arguments[1])}, true)
	case "dewpoint":
		if len(arguments) != 2 {
			return c.fail("dewpoint takes a temperature in °C and a relative humidity in %%, as in dewpoint(return_temp, return_humidity)")
		}
		return fold(dewPoint, []term{c.term(arguments[0]), c.term(arguments[1])}, false)
	case "total":
		return c.total(arguments)
	case "min":
		return fold(least, c.numbers(name, arguments), false)
	case "max":
		return fold(most, c.numbers(name, arguments), false)
	case "sum":
		return fold(add, c.numbers(name, arguments), false)
	case "mean":
		numbers := c.numbers(name, arguments)
		return fold(divide, []term{fold(add, numbers, false), constant(exactly(float64(len(numbers))), false)}, false)
	case "count":
		return fold(add, c.tests(name, arguments), false)
	case "any":
		return fold(most, c.tests(name, arguments), true)
	case "all":
		return fold(least, c.tests(name, arguments), true)
	}
	return c.fail("there is no function %s: use abs, bit, count, any, all, min, max, mean, sum, dewpoint or total", name)
}

// numbers compiles arguments that are each a number or a pattern.
func (c *compiler) numbers(function string, arguments []ast.Node) []term {
	if len(arguments) == 0 {
		c.fail(`%s needs numbers or a pattern, as in %[1]s("crac-*.return_temp")`, function)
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

// tests compiles a pattern and a test of # into one truth for each point. Bits need no test.
func (c *compiler) tests(function string, arguments []ast.Node) []term {
	var pattern *ast.StringNode
	if len(arguments) == 1 || len(arguments) == 2 {
		pattern, _ = arguments[0].(*ast.StringNode)
	}
	if pattern == nil || c.each != nil {
		c.fail(`%s takes a pattern in quotes and a test, as in %[1]s("crac-*.return_temp", # > 27), and cannot be nested`, function)
		return nil
	}
	terms, allBits := c.matches(pattern.Value), true
	for _, point := range terms {
		allBits = allBits && point.isTruth
	}
	if len(arguments) == 1 {
		if !allBits {
			c.fail("%q matches numbers, so %s needs a test, as in %[2]s(%[1]q, # > 0)", pattern.Value, function)
		}
		return terms
	}
	c.each = &term{func(f frame) span { return f.each }, allBits}
	test := c.truth(arguments[1])
	c.each = nil
	for i, point := range terms {
		terms[i] = term{func(f frame) span { return test.value(frame{f.lookup, point.value(f), f.totals}) }, true}
	}
	return terms
}

// others returns what a pattern matches. The point being defined counts only if nothing else does.
func (c *compiler) others(pattern string) ([]Point, error) {
	points, err := c.scope.Match(pattern, c.home)
	if len(points) > 1 {
		points = slices.DeleteFunc(points, func(point Point) bool { return point == c.defines })
	}
	return points, err
}

func (c *compiler) matches(pattern string) []term {
	points, err := c.others(pattern)
	if err != nil {
		c.fail("%w", err)
		return nil
	}
	terms := make([]term, len(points))
	for i, point := range points {
		terms[i] = c.read(point)
	}
	return terms
}

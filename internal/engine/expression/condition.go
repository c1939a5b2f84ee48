package expression

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// These limit the work of evaluating a condition. Depth matters because "a < (b) < c" evaluates b twice.
const (
	maxLength = 2000 // bytes
	maxDepth  = 10   // brackets
)

// parserConfig makes "if" the name of a function, where the parser would take it for a keyword.
var parserConfig = func() *conf.Config {
	config := conf.CreateNew()
	config.DisableIfOperator = true
	return config
}()

// Lookup gives a point's present value.
type Lookup func(Point) devicedefs.Value

// Condition is a compiled expression that is true or false. It is safe for concurrent use.
type Condition struct {
	root   term
	points []Point
}

// Points returns the points that the condition reads, each once.
func (c *Condition) Points() []Point { return c.points }

// Evaluate reports whether the condition holds. Known is false when that depends on a bad reading
// or on a division by zero.
func (c *Condition) Evaluate(lookup Lookup) (holds, known bool) {
	result := c.root.value(environment{lookup: lookup})
	return result == yes, result.known()
}

// Compile checks a condition against the scope. Where home is not nil, a key alone names a point of home.
func (s *Scope) Compile(source string, home *devicedefs.Device) (*Condition, error) {
	c := s.newCompiler(home)
	root, err := c.compile(source, c.boolean)
	if err != nil {
		return nil, err
	}
	return &Condition{root: root, points: c.points}, nil
}

func (s *Scope) newCompiler(home *devicedefs.Device) *compiler {
	return &compiler{scope: s, home: home, ids: map[string]string{}, seen: map[Point]bool{}}
}

func (c *compiler) parse(source string) (ast.Node, error) {
	if len(source) > maxLength {
		return nil, i18n.NewError("mistake.long_expression", "length", strconv.Itoa(len(source)), "most", strconv.Itoa(maxLength))
	}
	if depth(source) > maxDepth {
		return nil, i18n.NewError("mistake.deep_expression", "most", strconv.Itoa(maxDepth))
	}
	tree, err := parser.ParseWithConfig(c.hideIDs(source), parserConfig)
	if err != nil {
		return nil, c.syntaxError(source, err)
	}
	return tree.Node, nil
}

func (c *compiler) compile(source string, as func(ast.Node) term) (term, error) {
	node, err := c.parse(source)
	if err != nil {
		return term{}, err
	}
	root := as(node)
	if c.err == nil && len(c.points) == 0 {
		return root, i18n.NewError("mistake.constant_expression")
	}
	return root, c.err
}

func depth(source string) (deepest int) {
	open := 0
	for _, r := range tokenPattern.ReplaceAllString(source, "") {
		if strings.ContainsRune("([{", r) {
			open++
		} else if strings.ContainsRune(")]}", r) {
			open--
		}
		deepest = max(deepest, open)
	}
	return deepest
}

// Strings and decimal numbers come first so that what they contain is not taken for an id.
var tokenPattern = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\d+\.\d+(?:[eE][+-]?\d+)?|[\pL\d_][\pL\d_-]*\.[\pL_][\pL\d_]*`)

// hideIDs swaps point ids for plain names, because the parser would read their hyphens as minus signs.
func (c *compiler) hideIDs(source string) string {
	return tokenPattern.ReplaceAllStringFunc(source, func(token string) string {
		if _, err := strconv.ParseFloat(token, 64); err == nil || token[0] == '"' || token[0] == '\'' {
			return token
		}
		// If the token names no device, treat its leading hyphens as minus signs, as in
		// "30-crac-1.return_temp".
		before, id := "", token
		for c.scope.byID[id[:strings.IndexByte(id, '.')]] == nil {
			_, rest, found := strings.Cut(id, "-")
			if !found {
				before, id = "", token
				break
			}
			before, id = token[:len(token)-len(rest)], rest
		}
		name := "$" + strconv.Itoa(len(c.ids)) + "$"
		c.ids[name] = id
		return before + name
	})
}

// restoreIDs undoes hideIDs in a message.
func (c *compiler) restoreIDs(text string) string {
	for name, id := range c.ids {
		text = strings.ReplaceAll(text, name, id)
	}
	return text
}

var barePattern = regexp.MustCompile(`\(\s*[\w-]*\*\.`)

func (c *compiler) syntaxError(source string, err error) error {
	problem, message := err.Error(), "mistake.expression_syntax"
	if located := (*file.Error)(nil); errors.As(err, &located) {
		problem = located.Message
	}
	if barePattern.MatchString(source) {
		message = "mistake.unquoted_pattern"
	}
	return i18n.NewError(message, "cause", c.restoreIDs(problem))
}

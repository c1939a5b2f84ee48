package regmap

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/big"
	"math/bits"
	"regexp"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// formula is a conversion of a register's number: ((raw >> shift) & mask) × scale + offset. A constant has the
// scale 0.
type formula struct {
	scale, offset *big.Rat
	shift         int
	mask          uint64
}

func times(scale *big.Rat) formula {
	return formula{scale: scale, offset: new(big.Rat), mask: math.MaxUint64}
}

// mapRange returns the formula that maps a raw range to a scaled one.
func mapRange(low, high, least, most *big.Rat) (formula, bool) {
	if low == nil || high == nil || least == nil || most == nil || low.Cmp(high) == 0 || least.Cmp(most) == 0 {
		return formula{}, false
	}
	span := new(big.Rat).Sub(high, low)
	f := times(span.Quo(new(big.Rat).Sub(most, least), span))
	f.offset.Sub(least, f.offset.Mul(low, f.scale))
	return f, true
}

func (f formula) isConstant() bool { return f.scale.Sign() == 0 }

func (f formula) picksBits() bool { return f.shift != 0 || f.mask != math.MaxUint64 }

// rawNames are the words that formulas use for the register's number. Any other word may name another register,
// such as a scale factor.
const rawNames = `(?:[xvnar]|val(?:ue)?|raw(?:_?val(?:ue)?|_?data)?|reg(?:ister)?(?:_?val(?:ue)?)?|data|input|(?:roh)?wert|(?:原始|寄存器|读取?|通[讯信]|采集|数)?值)`

var (
	rawName      = whole(rawNames)
	formulaStart = regexp.MustCompile(`^(?:lambda \w+ ?:|return |[\pL_ ]*=>?)`)
	// solvedForRaw matches an equation that gives the register's number from the real value.
	solvedForRaw = regexp.MustCompile(`^(?:raw|reg|原始|寄存器|通[讯信])[\pL_ ]*=`)
	commaNumber  = regexp.MustCompile(`\d[\d.]*,\d+`)
	tenToAPower  = regexp.MustCompile(`\b10 ?(?:\^|\*\*) ?(?:\(([+-]?\d+)\)|([+-]?\d+))`)
	letterTimes  = regexp.MustCompile(`([\pL)]) x ?(\d)`)
	formulaSigns = strings.NewReplacer(" and ", "&", " ", "", "$", "", "{", "", "}", "", "#", "x", ";", "")
)

// parseFormula reads a linear formula such as "x/10-40" or "scale(0.1)", or a mask such as "(v>>8)&0xFF".
func parseFormula(cell string, style numberStyle) (formula, bool) {
	text := strings.ToLower(plain(strings.ReplaceAll(cell, "×", "*")))
	if len(text) > 100 || solvedForRaw.MatchString(text) {
		return formula{}, false
	}

	text = formulaStart.ReplaceAllString(text, "")
	text = tenToAPower.ReplaceAllString(letterTimes.ReplaceAllString(text, "$1*$2"), "1e$1$2")
	text = commaNumber.ReplaceAllStringFunc(formulaSigns.Replace(text), func(number string) string {
		if parsed := style.parse(number); parsed != nil {
			return "(" + parsed.RatString() + ")"
		}
		return "?"
	})
	if text != "" && strings.ContainsAny(text[:1], "*/&>") {
		text = "x" + text
	}

	tree, err := parser.ParseExpr(text)
	if err != nil {
		return formula{}, false
	}
	f, ok := evaluate(tree)
	return f, ok && !f.isConstant()
}

func isFormula(cell string) bool {
	f, ok := parseFormula(cell, anyStyle)
	return ok && (f.picksBits() || !isOne(f.scale) || f.offset.Sign() != 0)
}

var functions = map[string]token.Token{
	"scale": token.MUL, "mul": token.MUL, "multiply": token.MUL, "div": token.QUO, "divide": token.QUO,
	"bitand": token.AND, "and": token.AND, "mask": token.AND, "shr": token.SHR, "rshift": token.SHR,
}

func evaluate(tree ast.Expr) (formula, bool) {
	switch tree := tree.(type) {
	case *ast.ParenExpr:
		return evaluate(tree.X)
	case *ast.Ident:
		return times(one), rawName.MatchString(tree.Name)
	case *ast.BasicLit:
		constant := times(new(big.Rat))
		constant.offset = numberStyle{stored: true}.parse(tree.Value)
		return constant, constant.offset != nil
	case *ast.UnaryExpr:
		return combine(&ast.BasicLit{Value: "0"}, tree.Op, tree.X)
	case *ast.BinaryExpr:
		// Go binds & and >> more tightly than C does, so without brackets the meaning would be in doubt.
		for _, operand := range []ast.Expr{tree.X, tree.Y} {
			if inner, ok := operand.(*ast.BinaryExpr); ok && (inner.Op == token.AND || (inner.Op == token.SHR && tree.Op != token.AND)) {
				return formula{}, false
			}
		}
		return combine(tree.X, tree.Op, tree.Y)
	case *ast.CallExpr:
		arguments := append([]ast.Expr{ast.NewIdent("x")}, tree.Args...)
		if name, ok := tree.Fun.(*ast.Ident); ok && (len(tree.Args) == 1 || len(tree.Args) == 2) {
			return combine(arguments[len(arguments)-2], functions[name.Name], arguments[len(arguments)-1])
		}
	}
	return formula{}, false
}

// combine applies an operator to two operands, of which at most one may depend on the register.
func combine(left ast.Expr, operator token.Token, right ast.Expr) (formula, bool) {
	f, okLeft := evaluate(left)
	other, okRight := evaluate(right)
	if !okLeft || !okRight || (!f.isConstant() && !other.isConstant()) {
		return f, false
	}

	if operator == token.SUB {
		operator, other.scale, other.offset = token.ADD, new(big.Rat).Neg(other.scale), new(big.Rat).Neg(other.offset)
	}
	if !other.isConstant() && (operator == token.ADD || operator == token.MUL) {
		f, other = other, f
	}
	number := other.offset
	canPickBits := isOne(f.scale) && f.offset.Sign() == 0 && number.IsInt() && number.Num().IsUint64()

	switch {
	case !other.isConstant():
		return f, false
	case operator == token.ADD:
		f.offset = new(big.Rat).Add(f.offset, number)
	case operator == token.MUL:
		f.scale, f.offset = new(big.Rat).Mul(f.scale, number), new(big.Rat).Mul(f.offset, number)
	case operator == token.QUO && number.Sign() != 0:
		f.scale, f.offset = new(big.Rat).Quo(f.scale, number), new(big.Rat).Quo(f.offset, number)
	case operator == token.AND && canPickBits:
		f.mask &= number.Num().Uint64()
	case operator == token.SHR && canPickBits && number.Num().Uint64() < 64:
		f.shift += int(number.Num().Int64())
		f.mask >>= number.Num().Uint64()
	default:
		return f, false
	}
	return f, true
}

// bitsIn returns the bits that the formula picks from a value of the given size. It reports false unless they
// are adjacent.
func (f formula) bitsIn(size int) (devicedefs.BitRange, bool) {
	mask := f.mask << f.shift & (1<<size - 1)
	picked := devicedefs.BitRange{First: bits.TrailingZeros64(mask), Count: bits.OnesCount64(mask)}
	return picked, mask != 0 && bits.Len64(mask) == picked.First+picked.Count
}

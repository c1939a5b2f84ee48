package devicedefs

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Parse checks a value that someone wants to write, and never rounds it. The error is a
// *ValueError. The Value of a secret point is hidden but keeps its Raw and Text, for Encode.
func (p *Point) Parse(text string) (Value, error) {
	if p.ScaleFrom != nil {
		return p.asFloat().Parse(text)
	}

	var raw uint64
	var refused *ValueError
	switch p.kind() {
	case KindText:
		if refused = p.checkText(text); refused == nil {
			return p.Value(Reading{Quality: Good}, text), nil
		}
	case KindBool:
		raw, refused = parseBit(strings.TrimSpace(text))
	default:
		raw, refused = p.parseQuantity(strings.TrimSpace(text))
	}
	if refused == nil {
		return p.Value(Reading{Raw: raw, Quality: Good}, ""), nil
	}
	if p.Secret {
		refused.Nearest = nil
	} else {
		refused.Given = fmt.Sprintf("%.40s", strings.TrimSpace(text))
	}
	return Value{}, refused
}

func parseBit(text string) (uint64, *ValueError) {
	switch strings.ToLower(text) {
	case "true", "1":
		return 1, nil
	case "false", "0":
		return 0, nil
	}
	return 0, &ValueError{Kind: NotABit}
}

func (p *Point) checkText(text string) *ValueError {
	if len(text) > 2*p.Length {
		return &ValueError{Kind: TextTooLong, Max: strconv.Itoa(2 * p.Length)}
	}
	if !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) || text != strings.TrimSpace(text) {
		return &ValueError{Kind: TextNotPlain}
	}
	return nil
}

func (p *Point) parseQuantity(text string) (uint64, *ValueError) {
	number, ok := parseNumber(text)
	if !ok {
		return 0, &ValueError{Kind: NotANumber}
	}
	if low, high := p.span(); number.Cmp(low) < 0 || number.Cmp(high) > 0 {
		return 0, &ValueError{Kind: OutsideLimits, Min: shortText(low), Max: shortText(high)}
	}
	steps := new(big.Rat).Sub(number, p.Offset.Rat())
	steps.Quo(steps, p.Encoding().scale().Rat())
	toRaw := p.wholeRaw
	if p.Type.IsFloat() {
		toRaw = p.floatRaw
	}
	raw, refused := toRaw(steps)
	if refused != nil {
		return 0, refused
	}
	if _, reserved := p.Sentinels[p.patternOf(raw)]; reserved && p.Bits.Count == 0 {
		return 0, &ValueError{Kind: Reserved}
	}
	if _, named := p.Labels[int64(raw)]; !named && len(p.Labels) > 0 && len(p.Flags) == 0 {
		refused = &ValueError{Kind: NotAChoice}
		for _, choice := range slices.Sorted(maps.Keys(p.Labels)) {
			refused.Choices = append(refused.Choices, p.shown(uint64(choice)).String())
		}
		return 0, refused
	}
	return raw, nil
}

func (p *Point) wholeRaw(steps *big.Rat) (uint64, *ValueError) {
	below := new(big.Int).Div(steps.Num(), steps.Denom())
	raw := below.Uint64()
	if below.Sign() < 0 {
		raw = uint64(below.Int64())
	}
	if steps.IsInt() {
		return raw, nil
	}
	refused := &ValueError{Kind: BetweenSteps, Step: strings.TrimPrefix(p.Encoding().scale().String(), "-")}
	for _, neighbour := range []Value{p.shown(raw), p.shown(raw + 1)} {
		if p.withinLimits(neighbour) {
			refused.Nearest = append(refused.Nearest, neighbour.String())
		}
	}
	return 0, refused
}

// floatRaw accepts a number only if the float that holds it prints with the same digits.
func (p *Point) floatRaw(steps *big.Rat) (uint64, *ValueError) {
	double, _ := steps.Float64()
	raw := math.Float64bits(double)
	if p.kind() == KindFloat32 {
		single, _ := steps.Float32()
		if p.Type == Float16 {
			single = fromHalf(toHalf(single))
		}
		raw = uint64(math.Float32bits(single))
	}
	held := Value{Reading: Reading{Raw: raw, Quality: Good}, Encoding: Encoding{Kind: p.kind()}}
	if held.exact().Cmp(steps) != 0 {
		return 0, &ValueError{Kind: TooPrecise, Nearest: []string{p.shown(raw).String()}}
	}
	return raw, nil
}

// shown returns a raw reading as a Value that is not hidden, even if the point is secret.
func (p *Point) shown(raw uint64) Value {
	return Value{Reading: Reading{Raw: raw, Quality: Good}, Encoding: p.Encoding()}
}

// span returns the least and the greatest value that both the type and the limits allow.
func (p *Point) span() (low, high *big.Rat) {
	least, most := p.rawSpan()
	low, high = p.shown(least).exact(), p.shown(most).exact()
	if low.Cmp(high) > 0 {
		low, high = high, low
	}
	if p.Min != nil && p.Min.Rat().Cmp(low) > 0 {
		low = p.Min.Rat()
	}
	if p.Max != nil && p.Max.Rat().Cmp(high) < 0 {
		high = p.Max.Rat()
	}
	return low, high
}

func (p *Point) rawSpan() (least, most uint64) {
	count := p.bitCount()
	switch {
	case p.Type == Float16:
		return uint64(math.Float32bits(-maxHalf)), uint64(math.Float32bits(maxHalf))
	case p.Type == Float32:
		return uint64(math.Float32bits(-math.MaxFloat32)), uint64(math.Float32bits(math.MaxFloat32))
	case p.Type == Float64:
		return math.Float64bits(-math.MaxFloat64), math.Float64bits(math.MaxFloat64)
	case p.isBCD():
		return 0, uint64(powersOfTen[count/4] - 1)
	case p.SignMagnitude:
		return -lowBits(count - 1), lowBits(count - 1)
	case p.kind() == KindSigned:
		return ^lowBits(count - 1), lowBits(count - 1)
	default:
		return 0, lowBits(count)
	}
}

// shortText formats a limit for a message. It uses an exponent for huge floats, which have up to 309 digits.
func shortText(number *big.Rat) string {
	places, _ := number.FloatPrec()
	if text := number.FloatString(places); len(text) <= 38 {
		return text
	}
	return new(big.Float).SetRat(number).Text('g', 8)
}

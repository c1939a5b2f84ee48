package regmap

import (
	"cmp"
	"math/big"
	"regexp"
	"strings"
	"unicode/utf8"
)

// factor is a cell of the scale column.
type factor struct {
	number   *big.Rat
	directed bool // the cell itself gives the direction, as "/10" and "0.1 V" do
	unit     string
}

const numberPattern = `-?\d[\d.,']*(?:[eE][+-]?\d+)?|[.,]\d+`

var (
	timesNumber  = whole(`(?i)[x*] ?(` + numberPattern + `)|(` + numberPattern + `) ?[x*倍]`)
	fraction     = whole(`(` + numberPattern + `)? ?[/:] ?(` + numberPattern + `)`)
	tenToThe     = whole(`(?i)[x*]? ?10 ?(?:\^|\*\*) ?\(?([+-]?\d+)\)?`)
	numberedUnit = whole(`(?:[xX*] ?)?((?:1/)?(?:` + numberPattern + `)) ?([^\d\s/.,:;=~()-].*|)`)
	unitOver     = whole(`(\D+?|m3\D*?) ?(/ ?10+|[x*] ?0[.,]0*1|\((?:[x*] ?)?0[.,]0*1\)|\(/ ?10+\))`)
	unitTimes    = whole(`\D+? ?\(?[xX*] ?10+\)?|[xX*] ?10+\D*`)
)

func parseFactor(cell string, style numberStyle) (f factor, ok bool) {
	if strings.ContainsAny(cell, "⁻⁰¹²³⁴⁵⁶") && strings.HasPrefix(cell, "10") {
		cell = "10^" + cell[2:]
	}

	cell = plain(cell)
	if f.number = style.parse(cell); f.number != nil && !hexNumber.MatchString(cell) {
		return f, true
	}

	if match := timesNumber.FindStringSubmatch(cell); match != nil {
		f.number = style.parse(match[1] + match[2]) // "x10" is written for both directions
	} else if match := fraction.FindStringSubmatch(cell); match != nil {
		above, below := style.parse(match[1]), style.parse(match[2])
		if match[1] == "" {
			above = one
		}
		if above != nil && below != nil && below.Sign() != 0 {
			f.number, f.directed = new(big.Rat).Quo(above, below), true
		}
	} else if match := tenToThe.FindStringSubmatch(cell); match != nil && style.parse(match[1]) != nil {
		f.number = powerOfTen(style.parse(match[1]))
	} else if match := numberedUnit.FindStringSubmatch(cell); match != nil && commonUnit.MatchString(match[2]) {
		f = factor{number: style.parse(match[1]), directed: true, unit: match[2]}
	} else {
		f.number = nil
	}
	return f, f.number != nil
}

func (j *job) readScales() {
	directions := map[string]string{}
	for _, r := range j.records {
		if column := r.header.column(roleScale); directions[column.words] == "" {
			directions[column.words] = j.settleDirection(column)
		}
	}

	if len(j.Questions) > 0 {
		return
	}
	j.each(func(r *record) *Remark {
		if r.kind.bits == 1 || r.kind.family == text {
			return nil
		}
		return j.readScale(r, directions[r.header.column(roleScale).words])
	})
}

func (f factor) multiplier(direction string) *big.Rat {
	switch {
	case f.directed || direction == "multiply":
		return f.number
	case direction == "decimals":
		return powerOfTen(new(big.Rat).Neg(f.number))
	case direction == "exponent":
		return powerOfTen(f.number)
	case f.number.Sign() == 0:
		return nil
	}
	return new(big.Rat).Inv(f.number)
}

var (
	// magnified matches remarks such as "actual value x10", which say that the register holds the real value
	// multiplied by a power of ten.
	magnified  = regexp.MustCompile(`(?i)(?:^|=) ?(?:实际值|真实值|實際值|actual value|real value) ?[*x] ?(10+)\b|[放扩擴]大了? ?(10+) ?倍`)
	unitInName = regexp.MustCompile(`[(\[](?:[x*] ?)?(0[.,]0*1) ?([^\d\s)\]][^)\]]{0,7}|)[)\]]$`)
)

// readScale reads a row's scale from the scale column, the unit, the name and the remarks, which must
// agree.
func (j *job) readScale(r *record, direction string) *Remark {
	inUnit, reason := j.readUnit(r)
	if reason != nil {
		return reason
	}

	if formula := r.cell(roleFormula); formula != "" && !magnified.MatchString(plain(formula)) {
		f, ok := parseFactor(formulaSubject.ReplaceAllString(formula, "$1"), j.numbers)
		if !ok || inUnit != nil || (!f.directed && !formulaSubject.MatchString(formula)) {
			return because(columnFlag, "import.skip.formula", "cell", formula)
		}
		inUnit = f.number
	}

	stated := []*big.Rat{inUnit}
	for _, i := range r.header.with(roleScale) {
		cell := given(r.at(i))
		if cell == "" {
			continue
		}
		if i != r.header.with(roleScale)[0] {
			direction = cmp.Or(directionByTitle(r.header.Columns[i].words), direction)
		}
		f, ok := parseFactor(cell, j.numbers)
		if !ok || f.multiplier(direction) == nil || f.multiplier(direction).Sign() == 0 {
			return because("", "import.skip.bad_scale", "cell", cell)
		}
		if stated = append(stated, f.multiplier(direction)); r.unit == "" {
			r.unit = f.unit
		}
	}

	if match := magnified.FindStringSubmatch(plain(strings.Join(r.all(roleNotes, roleFormula, roleDescription), "\n="))); match != nil && len(match[0]) < 40 {
		stated = append(stated, new(big.Rat).Inv(anyStyle.parse(match[1]+match[2])))
	}
	if match := unitInName.FindStringSubmatch(plain(r.name())); match != nil && r.unit == "" {
		stated, r.unit = append(stated, anyStyle.parse(match[1])), match[2]
	}
	if reason := r.agreeOn(stated); reason != nil {
		return reason
	}

	if isOne(r.scale) && r.cell(roleScale) == "" && r.header.with(roleScale) != nil {
		j.note(r, "", "import.note.no_scale")
	}
	return j.readOffset(r)
}

func (r *record) agreeOn(stated []*big.Rat) *Remark {
	r.scale = one
	for _, scale := range stated {
		if scale == nil || isOne(scale) {
			continue
		}
		if !isOne(r.scale) && r.scale.Cmp(scale) != 0 {
			return because(Factor, "import.skip.scales_differ", "cell", r.scale.RatString(), "other", scale.RatString())
		}
		r.scale = scale
	}
	return nil
}

func (j *job) readOffset(r *record) *Remark {
	if cell := r.cell(roleOffset); cell != "" {
		if r.offset = j.numbers.parse(cell); r.offset == nil {
			return because("", "import.skip.bad_offset", "cell", cell)
		}
	}
	return nil
}

var formulaSubject = regexp.MustCompile(`(?i)^(?:x|raw|value|val) ?([*/])`)

// readUnit returns the scale that is inside the unit, if any.
func (j *job) readUnit(r *record) (*big.Rat, *Remark) {
	cell := strings.NewReplacer("℃", "°C", "℉", "°F", "％", "%", "ºC", "°C").Replace(r.cell(roleUnit))
	if match := inSquareBrackets.FindStringSubmatch(cell); match != nil {
		cell = given(match[1])
	}
	if isEnumeration(cell) || utf8.RuneCountInString(cell) > 20 {
		return nil, nil
	}

	r.unit = cell
	var number string
	if unitTimes.MatchString(plain(cell)) {
		if j.Settings[Factor] == "" && r.cell(roleScale) == "" {
			return nil, because(Factor, "import.skip.unit_times", "cell", cell)
		}
		times := tens.FindString(plain(cell))
		r.unit = strings.Trim(strings.Replace(plain(cell), times, "", 1), " ()")
		if r.cell(roleScale) != "" {
			return nil, nil
		}
		f, _ := parseFactor(times, anyStyle)
		return f.multiplier(j.Settings[Factor]), nil
	} else if match := unitOver.FindStringSubmatch(plain(cell)); match != nil {
		r.unit, number = match[1], strings.Trim(match[2], "()")
	} else if match := numberedUnit.FindStringSubmatch(plain(cell)); match != nil {
		r.unit, number = match[2], match[1]
		if rest := strings.TrimLeft(cell, "xX*×0123456789.,/ "); plain(rest) == r.unit {
			r.unit = rest // keeps m³
		}
	} else {
		return nil, nil
	}

	f, ok := parseFactor(number, j.numbers)
	if !ok || f.number.Sign() <= 0 || (r.unit == "" && f.number.Cmp(one) > 0) {
		return nil, because("", "import.skip.bad_scale", "cell", cell)
	}
	return f.number, nil
}

var (
	inSquareBrackets = whole(`\[([^\[\]]*)\]`)
	tens             = regexp.MustCompile(`[xX*] ?10+`)
)

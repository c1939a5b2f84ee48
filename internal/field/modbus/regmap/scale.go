package regmap

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

const numberPattern = `-?\d[\d.,']*(?:[eE][+-]?\d+)?|[.,]\d+`

var (
	timesNumber  = whole(`(?i)[x*] ?(` + numberPattern + `)|(` + numberPattern + `) ?[x*倍]`)
	fraction     = whole(`(` + numberPattern + `)? ?[/:] ?(` + numberPattern + `)`)
	tenToThe     = whole(`(?i)[x*]? ?10 ?(?:\^|\*\*) ?\(?([+-]?\d+)\)?`)
	numberedUnit = whole(`(?:[xX*] ?)?((?:1/)?(?:` + numberPattern + `)) ?([^\d\s/.,:;=~()-].*|)`)
)

// factor is the parsed content of a cell in a scale column.
type factor struct {
	formula
	directed bool // the cell itself says whether it multiplies or divides, as "/10" and "0.1 V" do
	unit     string
}

func parseFactor(cell string, style numberStyle) (factor, bool) {
	if strings.ContainsAny(cell, "⁻⁰¹²³⁴⁵⁶") && strings.HasPrefix(cell, "10") {
		cell = "10^" + cell[2:]
	}
	text := plain(cell)

	var f factor
	number := style.parse(text)
	if match := timesNumber.FindStringSubmatch(text); match != nil {
		number = style.parse(match[1] + match[2]) // "x10" is written for both directions
	} else if match := fraction.FindStringSubmatch(text); match != nil {
		if above, below := style.parse(cmp.Or(match[1], "1")), style.parse(match[2]); above != nil && below != nil && below.Sign() != 0 {
			number, f.directed = new(big.Rat).Quo(above, below), true
		}
	} else if match := tenToThe.FindStringSubmatch(text); match != nil && style.parse(match[1]) != nil {
		number = powerOfTen(style.parse(match[1]))
	} else if match := numberedUnit.FindStringSubmatch(text); number == nil && match != nil && commonUnit.MatchString(match[2]) {
		number, f.directed, f.unit = style.parse(match[1]), true, match[2]
	} else if parsed, ok := parseFormula(cell, style); ok {
		return factor{formula: parsed, directed: true}, true
	}

	f.formula = times(number)
	return f, number != nil && !hexNumber.MatchString(text)
}

func isDirectedFactor(cell string) bool {
	f, ok := parseFactor(cell, anyStyle)
	return ok && (f.directed || timesNumber.MatchString(plain(cell))) && !isOne(f.scale) && (f.unit == "" || f.scale.Cmp(one) < 0)
}

// applied returns the factor as a formula. The direction, such as "multiply" or "divide", says how a plain
// number is applied. It reports false if the result is not a usable scale.
func (f factor) applied(direction string) (formula, bool) {
	switch {
	case f.directed || direction == "multiply":
	case direction == "decimals":
		f.scale = powerOfTen(new(big.Rat).Neg(f.scale))
	case direction == "exponent":
		f.scale = powerOfTen(f.scale)
	case f.scale.Sign() != 0:
		f.scale = new(big.Rat).Inv(f.scale)
	}
	return f.formula, f.scale != nil && f.scale.Sign() != 0
}

// statement is what one cell says about a row's scale.
type statement struct {
	formula
	cell   string
	column int // of a scale column; -1 for any other cell
}

// readScale reads a row's scale and offset from every cell that can state them. They must agree.
func (j *job) readScale(r *record, asides []string) *Remark {
	if r.kind.family == text {
		return nil
	}
	inUnit, reason := j.readUnit(r)
	inColumns, columnReason := j.scalesInColumns(r)
	if r.kind.bits != 1 {
		reason = cmp.Or(reason, columnReason)
	} else if reason = nil; r.source(roleFormula) >= 0 { // beside a bit, any other scale is only a filler
		reason = columnReason
	}
	if reason = cmp.Or(reason, r.applyMasks(inColumns)); reason != nil || r.kind.bits == 1 {
		return cmp.Or(reason, r.checkNotInverted(inColumns))
	}

	stated := slices.Concat(inColumns, inUnit, j.scalesElsewhere(r))
	r.scale = one
	if reason := j.agreeOn(r, stated); reason != nil {
		return reason
	}
	if isOne(r.scale) && r.header.with(scaleRoles...) != nil && len(inColumns) == 0 && r.kind.family != float {
		j.note(r, "", "import.note.no_scale")
	}

	if cell := r.cell(roleOffset); cell != "" {
		offset := j.numbers.parse(cell)
		if offset == nil || (offset.Sign() != 0 && r.offset != nil && r.offset.Cmp(offset) != 0) {
			return r.blame(roleOffset, "import.skip.bad_offset", "cell", cell)
		}
		r.offset = cmp.Or(r.offset, offset)
	}

	reason = j.readHint(r, asides)
	if r.isNegated() {
		r.scale, r.offset = new(big.Rat).Neg(r.scale), new(big.Rat).Neg(cmp.Or(r.offset, new(big.Rat)))
		r.min, r.max = nil, nil
	}
	return reason
}

// fineUnit matches units that are hardly ever measured in steps of ten. With such a unit, a Multiplier of 10
// may mean that the device has multiplied the value by 10, so that it must be divided.
var fineUnit = whole(`°[CF]|%|Hz|V|A`)

// scalesInColumns reads the row's cells in the scale columns. It leaves out those that it cannot read, and
// returns the reason.
func (j *job) scalesInColumns(r *record) (stated []statement, reason *Remark) {
	for _, i := range r.header.with(scaleRoles...) {
		column, cell := r.header.Columns[i], given(r.at(i))
		if cell == "" || strings.EqualFold(cell, "linear") || magnified.MatchString(plain(cell)) {
			continue
		}

		f, ok := parseFactor(cell, j.numbers)
		s := statement{cell: cell, column: i}
		if ok {
			if s.formula, ok = f.applied(j.directionOf(column)); !ok && cell == "0" {
				continue // what exports write for no scale
			}
		}

		// A float carries its own decimal point, so its decimals are only for display.
		isForDisplay := column.Role == roleDecimals || (resolutionTitle.MatchString(column.words) && !column.chosen)
		switch {
		case !ok:
			reason = because(ColumnRole, "import.skip.bad_scale", "cell", cell).about(column.Name())
		case isForDisplay && r.kind.family == float:
			if !isOne(s.scale) {
				j.doubtColumn(r, i, "import.ask.float_decimals")
			}
		case column.Role == roleMultiplier && !column.chosen && j.Settings[Factor] == "" && toFloat(s.scale) >= 10 && fineUnit.MatchString(r.unit) &&
			column.content.within(0, 1e6) && r.header.with(roleDivisor) == nil:
			j.ask(r, Factor, "import.ask.factor", "column", column.Name(), "cell", cell)
		case len(stated) > 0 && column.Role == roleDivisor && r.header.Columns[stated[0].column].Role == roleMultiplier:
			stated[0].scale = new(big.Rat).Mul(stated[0].scale, s.scale)
		default:
			stated, r.unit = append(stated, s), cmp.Or(r.unit, f.unit)
		}
	}
	return stated, reason
}

func (r *record) isNegated() bool { return yes.MatchString(squeeze(r.cell(roleNegate))) }

// checkNotInverted skips a bit with a formula such as 1-x, since a point cannot invert a bit.
func (r *record) checkNotInverted(stated []statement) *Remark {
	if r.isNegated() {
		return r.blame(roleNegate, "import.skip.inverted", "cell", r.header.column(roleNegate).Name())
	}
	for _, s := range stated {
		if s.offset.Sign() != 0 {
			return because(ColumnRole, "import.skip.inverted", "cell", s.cell).about(r.header.Columns[s.column].Name())
		}
	}
	return nil
}

// applyMasks narrows the row to the bits that its formulas pick.
func (r *record) applyMasks(stated []statement) *Remark {
	for i, s := range stated {
		if !s.picksBits() || r.table.HoldsBits() {
			continue
		}
		picked, ok := s.bitsIn(16 * r.kind.width())
		if !ok || r.kind.family == float || (r.bits.Count > 0 && r.bits != picked) {
			return because(ColumnRole, "import.skip.bad_scale", "cell", s.cell).about(r.header.Columns[s.column].Name())
		}

		// A mask without a shift leaves the bits where they are, so they keep their weight.
		stated[i].scale = new(big.Rat).Mul(s.scale, new(big.Rat).SetUint64(1<<(picked.First-s.shift)))
		r.bits, r.kind.family = picked, unsigned
		if picked.Count == 1 && r.kind.width() == 1 {
			r.kind.bits = 1
		}
	}
	return nil
}

var (
	// magnified matches remarks such as "actual value x10", which say that the register holds the real value
	// multiplied by a power of ten.
	magnified  = regexp.MustCompile(`(?i)(?:^|=) ?(?:实际值|真实值|實際值|actual value|real value) ?[*x] ?(10+)\b|[放扩擴]大了? ?(10+) ?倍`)
	unitInName = regexp.MustCompile(`[(\[](?:[x*] ?)?(0[.,]0*1) ?([^\d\s)\]][^)\]]{0,7}|)[)\]]$`)
)

// scalesElsewhere reads the scales in a row's type, its raw and scaled ranges, its remarks and its name.
func (j *job) scalesElsewhere(r *record) []statement {
	var stated []statement
	if r.kind.formula != nil {
		stated = append(stated, statement{*r.kind.formula, r.cell(roleType), -1})
	}

	// An export may fill the ranges in although its Scaling column says "None".
	isOff := r.header.with(roleScale) != nil && r.cell(roleScale) == "" && r.header.column(roleScale).words == "scaling"
	if low, high, _ := j.readRange(r, roleRawMin, roleRawMax, roleRawMin); high != nil && r.max != nil && !isOff {
		if f, ok := mapRange(cmp.Or(low, new(big.Rat)), high, cmp.Or(r.min, new(big.Rat)), r.max); ok {
			stated, r.hasScaledLimits = append(stated, statement{f, strings.Join(r.all(roleRawMin, roleRawMax), "…"), -1}), true
		}
	}

	remarks := plain(strings.Join(r.all(append(scaleRoles, roleNotes, roleDescription)...), "\n="))
	if match := magnified.FindStringSubmatch(remarks); match != nil && len(match[0]) < 40 {
		stated = append(stated, statement{times(new(big.Rat).Inv(anyStyle.parse(match[1] + match[2]))), match[0], -1})
	}
	if match := unitInName.FindStringSubmatch(plain(r.name())); match != nil && r.unit == "" {
		stated, r.unit = append(stated, statement{times(anyStyle.parse(match[1])), match[0], -1}), match[2]
	}
	return stated
}

// agreeOn sets the row's scale from the cells that state one, ignoring a plain 1 in a scale column. If two
// cells disagree, a column that the user has chosen wins; otherwise the user is asked.
func (j *job) agreeOn(r *record, stated []statement) *Remark {
	stated = slices.DeleteFunc(stated, func(s statement) bool { return s.column >= 0 && isOne(s.scale) && s.offset.Sign() == 0 })
	if len(stated) == 0 {
		return nil
	}

	first := stated[0]
	for _, s := range stated {
		switch {
		case s.scale.Cmp(first.scale) == 0:
			if s.offset.Sign() != 0 {
				r.offset = s.offset
			}
		case first.column < 0 && (isOne(s.scale) || isOne(first.scale)): // a unit such as "1 W" beside a remark
			if isOne(first.scale) {
				first = s
			}
		case first.column < 0:
			return because("", "import.skip.scales_differ", "cell", first.cell, "other", s.cell)
		default:
			j.doubtColumn(r, first.column, "import.ask.two_scales", "cell", first.cell, "other", s.cell)
		}
	}
	r.scale = first.scale
	return nil
}

var (
	unitOver         = whole(`(\D+?|m3\D*?) ?(/ ?10+|[x*] ?0[.,]0*1|\((?:[x*] ?)?0[.,]0*1\)|\(/ ?10+\))`)
	unitTimes        = whole(`\D+? ?\(?[xX*] ?10+\)?|[xX*] ?10+\D*`)
	tens             = regexp.MustCompile(`[xX*] ?10+`)
	inSquareBrackets = whole(`\[([^\[\]]*)\]`)
	unitSpellings    = strings.NewReplacer("℃", "°C", "℉", "°F", "％", "%", "ºC", "°C")
)

// readUnit sets the row's unit, and returns the scale that is written inside it, as in "0.1 V".
func (j *job) readUnit(r *record) ([]statement, *Remark) {
	cell := unitSpellings.Replace(cmp.Or(r.cell(roleUnit), r.unit, r.unitInProse()))
	if match := inSquareBrackets.FindStringSubmatch(cell); match != nil {
		cell = given(match[1])
	}
	if r.unit = ""; isEnumeration(cell) || utf8.RuneCountInString(cell) > 20 {
		return nil, nil
	}

	var number string
	direction := "multiply"
	if r.unit = cell; unitTimes.MatchString(plain(cell)) {
		number, direction = tens.FindString(plain(cell)), cmp.Or(j.Settings[Factor], direction)
		r.unit = strings.Trim(strings.Replace(plain(cell), number, "", 1), " ()")
		if r.all(scaleRoles...) != nil {
			return nil, nil
		}
		if j.Settings[Factor] == "" {
			j.ask(r, Factor, "import.ask.factor", "column", r.header.column(roleUnit).Name(), "cell", cell)
		}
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
	if ok && f.scale.Sign() > 0 && (r.unit != "" || f.scale.Cmp(one) <= 0 || direction != "multiply") {
		if applied, ok := f.applied(direction); ok {
			return []statement{{applied, cell, -1}}, nil
		}
	}
	return nil, r.blame(roleUnit, "import.skip.bad_scale", "cell", cell)
}

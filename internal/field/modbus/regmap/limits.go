package regmap

import (
	"math"
	"math/big"
	"slices"
	"strings"
)

var valueRange = whole(`(?i)(?:(?:range|bereich|范围) ?:? ?)?[\[(]?(` + signedNumber + `) ?(?:°[cf]|%|[a-z]{1,3}\b)?? ?(?:~|\.{2,3}|to|bis|至|到|-|, |;) ?(` + signedNumber + `)[\])]? ?([^\d:=]{0,6})`)

const signedNumber = `0x[0-9a-f]+|[+-]? ?\d+(?:[.,]\d+)*`

// readLimits reads a row's minimum and maximum as written, without scaling them.
func (j *job) readLimits(r *record) *Remark {
	var inRange []string
	r.min, r.max, inRange = j.readRange(r, roleMin, roleMax, roleValues, roleNotes)
	r.writtenMax = r.cell(roleMax)
	if inRange != nil {
		r.writtenMax = inRange[2]
		if unit := strings.Trim(inRange[3], " ()[]"); isUnit(unit) {
			r.unit = unit
		}
	}

	switch least, most := r.cell(roleMin), r.cell(roleMax); {
	case r.table.HoldsBits():
	case r.min == nil && strings.HasPrefix(plain(least), "-") && r.cell(roleType) == "":
		return because("", "import.skip.bad_minimum", "cell", least)
	case (r.min == nil && least != "") || (r.max == nil && most != ""):
		j.note(r, "", "import.note.bad_limit")
	}

	if r.min != nil && r.max != nil && r.min.Cmp(r.max) >= 0 { // exports write 0 and 0 for no limits
		r.min, r.max = nil, nil
	}
	return nil
}

// readRange reads a minimum and a maximum from their own columns, or else from a cell such as "0~100 %" in one
// of the other columns. In the second case it also returns the cell's valueRange submatches.
func (j *job) readRange(r *record, low, high Role, others ...Role) (least, most *big.Rat, match []string) {
	least, most = j.numbers.parse(r.cell(low)), j.numbers.parse(r.cell(high))
	for _, cell := range r.all(others...) {
		if match := valueRange.FindStringSubmatch(plain(cell)); match != nil && least == nil && most == nil {
			return j.numbers.parse(match[1]), j.numbers.parse(match[2]), match
		}
	}
	return least, most, nil
}

// extremes returns the least and the most raw value of a type.
func (t typeSpec) extremes() (least, most float64) {
	switch t.family {
	case signed:
		return -math.Ldexp(1, t.bits-1), math.Ldexp(1, t.bits-1) - 1
	case signMagnitude:
		return 1 - math.Ldexp(1, t.bits-1), math.Ldexp(1, t.bits-1) - 1
	case float:
		return -math.MaxFloat64, math.MaxFloat64
	default:
		return 0, math.Ldexp(1, t.bits) - 1
	}
}

func (r *record) isScaled() bool {
	return r.scale != nil && (!isOne(r.scale) || (r.offset != nil && r.offset.Sign() != 0))
}

// limitsAre returns "raw" or "scaled" if the row shows whether its limits apply before or after scaling.
func (r *record) limitsAre() string {
	if !r.isScaled() || r.max == nil || r.kind.family == float {
		return ""
	}

	stated, scale := toFloat(r.max), toFloat(r.scale)
	_, most := r.kind.extremes()
	switch {
	case !r.max.IsInt() || (r.min != nil && !r.min.IsInt()) || stated > most+1:
		return "scaled"
	case slices.Contains([]float64{1023, 4095, 32767, 65535}, stated):
		return "raw"
	case r.unit == "%" && scale < 1 && stated == 100:
		return "scaled"
	case r.unit == "%" && stated > 200 && stated*scale <= 100:
		return "raw"
	}
	return ""
}

// applyLimits turns the limits into those of the scaled value.
func (j *job) applyLimits() {
	votes := map[string]int{}
	for _, r := range j.records {
		votes[r.limitsAre()]++
	}

	meaning := j.Settings[Limits]
	if meaning == "" && votes["raw"] > 9*votes["scaled"] {
		meaning = "raw"
	} else if meaning == "" && votes["scaled"] > 9*votes["raw"] {
		meaning = "scaled"
	}

	for _, r := range j.records {
		r.statedMin, r.statedMax = r.min, r.max
		switch {
		case r.scale == nil:
			r.min, r.max = nil, nil
			continue
		case !r.isScaled() && r.kind.family != float && r.max != nil && !r.max.IsInt():
			j.note(r, "", "import.note.fraction")
			r.min, r.max = nil, nil
		case !r.isScaled() || r.hasScaledLimits || (r.min == nil && r.max == nil):
		case meaning == "":
			r.min, r.max = nil, nil
			j.note(r, Limits, "import.note.limits")
		case meaning == "raw":
			if r.min, r.max = r.scaled(r.min), r.scaled(r.max); r.scale.Sign() < 0 {
				r.min, r.max = r.max, r.min
			}
		}
		j.dropIdleLimits(r)
	}
}

func (r *record) scaled(raw *big.Rat) *big.Rat {
	if raw == nil {
		return nil
	}
	value := new(big.Rat).Mul(raw, r.scale)
	if r.offset != nil {
		value.Add(value, r.offset)
	}
	return value
}

// dropIdleLimits removes limits that merely repeat the range of the type, or that contradict it.
func (j *job) dropIdleLimits(r *record) {
	if r.kind.family == float || r.scale.Sign() < 0 {
		return
	}
	least, most := r.kind.extremes()
	bound := func(raw float64) float64 { return toFloat(r.scaled(new(big.Rat).SetFloat64(raw))) }
	if r.min != nil && r.kind.family == unsigned && toFloat(r.min) < bound(least) {
		j.note(r, "", "import.note.negative", "cell", r.cell(roleType))
	}
	if r.max != nil && toFloat(r.max) >= bound(most-2) && (r.min == nil || toFloat(r.min) <= bound(least+1) || toFloat(r.max) > bound(most+1)) {
		r.min, r.max = nil, nil
	}
}

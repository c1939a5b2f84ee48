package regmap

import (
	"math"
	"math/big"
	"regexp"
	"slices"
)

var stepTitle = regexp.MustCompile(`precision|精度`)

// directionOf returns how the plain numbers in a scale column are applied, such as "multiply" or "divide". The
// result is a value of the Factor setting.
func (j *job) directionOf(column Column) string {
	byRole := map[Role]string{roleMultiplier: "multiply", roleDivisor: "divide", roleDecimals: "decimals"}[column.Role]
	switch {
	case byRole != "" && (column.chosen && j.Columns[column.Name()] == column.Role || j.Settings[Factor] == ""):
		return byRole
	case j.Settings[Factor] != "":
		return j.Settings[Factor]
	case column.words == "exponent":
		return column.words
	case j.directions[column.words] == "":
		j.directions[column.words] = j.inferDirection(column)
	}
	return j.directions[column.words]
}

// inferDirection decides whether the numbers under a title such as Scale or Gain multiply or divide. Vendors use
// such titles both ways.
func (j *job) inferDirection(column Column) string {
	votes := map[string]int{}
	var fractional, doubtful string
	var example *record
	for _, r := range j.records {
		cell := r.at(slices.IndexFunc(r.header.Columns, func(c Column) bool { return c.words == column.words && c.Role == column.Role }))
		f, ok := parseFactor(cell, j.numbers)
		if !ok || f.directed || isOne(f.scale) || r.table.HoldsBits() {
			continue
		}

		votes[r.directionByRange(f.scale)]++
		switch {
		case f.scale.Sign() > 0 && f.scale.Cmp(one) < 0:
			fractional = cell
		case doubtful == "" && (f.scale.Sign() != 0 || stepTitle.MatchString(column.words)):
			doubtful, example = cell, r
		}
	}

	switch {
	case votes["divide"] > 9*votes["multiply"]:
		j.note(nil, Factor, "import.note.divides", "column", column.Name())
		return "divide"
	case votes["multiply"] > 9*votes["divide"], fractional != "" && stepTitle.MatchString(column.words):
	case doubtful != "":
		j.ask(example, Factor, "import.ask.factor", "column", column.Name(), "cell", doubtful)
	case fractional != "":
		j.note(nil, Factor, "import.note.multiplies", "column", column.Name(), "cell", fractional)
	}
	return "multiply"
}

// directionByRange returns "multiply" or "divide" if applying the number that way to the type's largest value
// gives the row's stated maximum. Otherwise it returns "".
func (r *record) directionByRange(number *big.Rat) string {
	if r.max == nil || r.kind.bits < 16 || number.Sign() <= 0 {
		return ""
	}

	_, most := r.kind.extremes()
	near := func(value float64) bool { return math.Abs(toFloat(r.max)/value-1) < 0.001 }
	switch {
	case near(most / toFloat(number)):
		return "divide"
	case near(most * toFloat(number)):
		return "multiply"
	}
	return ""
}

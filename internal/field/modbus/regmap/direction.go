package regmap

import (
	"math"
	"math/big"
	"regexp"
)

var (
	multiplyTitle = regexp.MustCompile(`mult|乘|resolution|auflo|分辨率|解析度`)
	divideTitle   = regexp.MustCompile(`divi|teiler|除|放大`)
	decimalsTitle = regexp.MustCompile(`decimal|stellen|小数`)
	stepTitle     = regexp.MustCompile(`precision|精度`)
)

// directionByTitle tells from a title whether the column multiplies or divides. It returns "" for titles
// such as Scale and Gain, which vendors use both ways.
func directionByTitle(words string) string {
	switch {
	case divideTitle.MatchString(words):
		return "divide"
	case multiplyTitle.MatchString(words):
		return "multiply"
	case decimalsTitle.MatchString(words):
		return "decimals"
	case words == "exponent":
		return "exponent"
	}
	return ""
}

// directionByRange compares a row's stated maximum with the most that its type can hold.
func (r *record) directionByRange(number *big.Rat) string {
	if r.max == nil || r.kind.bits < 16 || number.Sign() <= 0 || isOne(number) {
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

// settleDirection decides whether the plain numbers in the scale columns of one title multiply or divide.
func (j *job) settleDirection(column Column) string {
	if direction := directionByTitle(column.words); direction != "" && j.Settings[Factor] == "" {
		return direction
	} else if j.Settings[Factor] != "" {
		return j.Settings[Factor]
	}

	votes := map[string]int{}
	var example, doubtful string
	for _, r := range j.records {
		f, ok := parseFactor(r.cell(roleScale), j.numbers)
		if !ok || f.directed || isOne(f.number) || r.table.HoldsBits() || r.header.column(roleScale).words != column.words {
			continue
		}
		votes[r.directionByRange(f.number)]++
		switch {
		case f.number.Sign() > 0 && f.number.Cmp(one) < 0:
			example = r.cell(roleScale)
		case doubtful == "" && (f.number.Sign() != 0 || stepTitle.MatchString(column.words)):
			doubtful = r.cell(roleScale)
		}
	}

	switch {
	case votes["divide"] > 9*votes["multiply"]:
		j.note(nil, Factor, "import.note.divides", "column", column.Name())
		return "divide"
	case votes["multiply"] > 9*votes["divide"], example != "" && stepTitle.MatchString(column.words):
	case doubtful != "":
		j.ask(Factor, "import.ask.factor", "column", column.Name(), "cell", doubtful)
	case example != "":
		j.note(nil, Factor, "import.note.multiplies", "column", column.Name(), "cell", example)
	}
	return "multiply"
}

package regmap

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var seeds = flag.Int("seeds", 60, "how many random maps to import")

// truePoint is the correct definition of a point, which the import must reproduce.
type truePoint struct {
	isInput  bool
	address  int
	typeName string
	decimals int
	unit     string
}

func (p truePoint) width() int {
	if strings.HasSuffix(p.typeName, "32") {
		return 2
	}
	return 1
}

func (p truePoint) scale() string { return []string{"1", "0.1", "0.01"}[p.decimals] }

func (p truePoint) divisor() string { return []string{"1", "10", "100"}[p.decimals] }

func (p truePoint) String() string {
	words := fmt.Sprint(choose(p.isInput, "input ", "holding "), p.address, " ", p.typeName, choose(p.width() == 2, " ABCD", ""))
	return words + choose(p.decimals > 0, " x"+p.scale(), "") + " " + p.unit
}

func choose(condition bool, then, otherwise string) string {
	if condition {
		return then
	}
	return otherwise
}

// writtenColumn is one way to write a column: its true role, titles that people give it, and its cells.
type writtenColumn struct {
	role   Role
	titles string
	cell   func(truePoint) string
}

// typeNamed returns a function that writes a point's type with the given names. They are separated by spaces,
// and stand for uint16, int16, uint32, int32 and float32.
func typeNamed(names string) func(truePoint) string {
	return func(p truePoint) string { return strings.Fields(names)[slices.Index(usualTypes, p.typeName)] }
}

func tableAs(holding, input string) func(truePoint) string {
	return func(p truePoint) string { return choose(p.isInput, input, holding) }
}

// Each list below holds alternative ways to write one property of a point, using one or more columns.
var (
	tableColumns = [][]writtenColumn{
		{{roleTable, "Table|Register type|数据区|Type", tableAs("holding", "input")}},
		{{roleTable, "Method|Function|方法", tableAs("ReadHoldingRegisters", "read_input_register")}},
		{{roleTable, "Table|Area", tableAs("AO", "AI")}},
		{{roleFunction, "FC|Function code|功能码|Cmd", tableAs("03", "04")}},
		{{roleFunction, "Function|Access via", tableAs("FC=03", "FC=04")}},
	}
	signAndFamily = typeNamed("unsigned signed unsigned signed float")
	typeColumns   = [][]writtenColumn{
		{{roleType, "Type|Data type|Datentyp|Size|数据类型", typeNamed("uint16 int16 uint32 int32 float32")}},
		{{roleType, "Format|Kind", typeNamed("WORD short DWORD DINT REAL")}},
		{{roleType, "Struct|Encoding", typeNamed(">H >h >L >l >f")}},
		{{roleType, "Type|Data type", typeNamed("T1 T2 T3 T4 T5")}},
		{{roleType, "Type|Sign", signAndFamily}, {roleLength, "Length|Words|Regs|寄存器数量", func(p truePoint) string { return strconv.Itoa(p.width()) }}},
		{{roleType, "Type", signAndFamily}, {roleBitCount, "Bits|Bit length|位宽", func(p truePoint) string { return strconv.Itoa(16 * p.width()) }}},
		{{roleType, "Type", typeNamed("uint64 int64 uint64 int64 float")}, {roleLength, "Count|Quantity", func(p truePoint) string { return strconv.Itoa(p.width()) }}},
	}
	unitColumn   = writtenColumn{roleUnit, "Unit|Units|Einheit|单位", func(p truePoint) string { return p.unit }}
	scaleColumns = [][]writtenColumn{
		{unitColumn, {roleMultiplier, "Scale|Multiplier|Faktor|Coeff|系数", truePoint.scale}},
		{unitColumn, {roleDivisor, "Gain|Divisor|Teiler|Div|倍率", truePoint.divisor}},
		{unitColumn, {roleDecimals, "Decimals|DP|小数位|Dec. digits", func(p truePoint) string { return strconv.Itoa(p.decimals) }}},
		{unitColumn, {roleFormula, "Formula|Expression|Notes|取值表达式", func(p truePoint) string { return "raw" + choose(p.decimals > 0, "/"+p.divisor(), "") }}},
		{unitColumn, {roleFormula, "Transform|Scaling", func(p truePoint) string { return choose(p.decimals > 0, "scale("+p.scale()+")", "") }}},
		{unitColumn, {roleNotes, "Remark|备注", func(p truePoint) string { return choose(p.decimals > 0, "sent as value x"+p.divisor(), "") }}},
		{{roleUnit, "Unit|单位", func(p truePoint) string { return choose(p.decimals > 0, p.scale(), "") + p.unit }}},
	}
	otherColumns = [][]writtenColumn{
		nil,
		{{roleIgnore, "Poll rate|Interval", func(p truePoint) string { return strconv.Itoa(100 + 900*(p.address%2)) }}},
		{{roleIgnore, "Icon|Owner", func(truePoint) string { return "gauge" }}},
	}
)

// randomMap is a generated register map, together with the correct answers to any question about it.
type randomMap struct {
	points []truePoint
	file   string
	truth  Answers
}

func pick[Item any](random *rand.Rand, items []Item) Item { return items[random.IntN(len(items))] }

func randomPoints(random *rand.Rand) []truePoint {
	points := make([]truePoint, 4+random.IntN(8))
	address := 1 + random.IntN(300)
	for i := range points {
		p := truePoint{random.IntN(3) == 0, address, pick(random, usualTypes[:5]), random.IntN(3), pick(random, []string{"V", "A", "kW", "°C"})}
		if p.typeName == "float32" {
			p.decimals = 0
		}
		points[i], address = p, address+p.width()+pick(random, []int{0, 0, 0, 3})
	}
	return points
}

// addressColumns picks a notation for the addresses, and notes its base.
func (m *randomMap) addressColumns(random *rand.Rand) []writtenColumn {
	reference := func(format string) func(truePoint) string {
		return func(p truePoint) string { return tableAs("4", "3")(p) + fmt.Sprintf(format, p.address+1) }
	}
	notations := []struct {
		base       string
		namesTable bool
		cell       func(truePoint) string
	}{
		{"0", false, func(p truePoint) string { return strconv.Itoa(p.address) }},
		{"1", false, func(p truePoint) string { return strconv.Itoa(p.address + 1) }},
		{"0", false, func(p truePoint) string { return fmt.Sprintf("0x%04X", p.address) }},
		{"1", true, reference("%04d")},
		{"1", true, reference("x%04d")},
		{"1", true, func(p truePoint) string { return "1!" + reference("%05d")(p) }},
	}

	notation := pick(random, notations)
	m.truth.Settings[Base] = notation.base
	columns := []writtenColumn{{roleAddress, "Address|Register|Adresse|寄存器地址|Modbus Address", notation.cell}}
	if !notation.namesTable || random.IntN(2) == 0 {
		columns = append(columns, pick(random, tableColumns)...)
	}
	return columns
}

func newRandomMap(random *rand.Rand) *randomMap {
	m := &randomMap{points: randomPoints(random), truth: options("remarks=divide factor=divide table-name:AO=holding table-name:AI=input").Answers}
	for i, name := range usualTypes[:5] {
		m.truth.Types["T"+strconv.Itoa(i+1)] = name
	}

	columns := slices.Concat(
		[]writtenColumn{{roleName, "Name|Description|名称|Signal", func(p truePoint) string { return fmt.Sprint("Value at ", p.address) }}},
		m.addressColumns(random), pick(random, typeColumns), pick(random, scaleColumns), pick(random, otherColumns))
	random.Shuffle(len(columns), func(a, b int) { columns[a], columns[b] = columns[b], columns[a] })

	rows := make([][]string, len(m.points)+1)
	for i, column := range columns {
		title := pick(random, strings.Split(column.titles, "|"))
		// Use a title in a language that the importer does not know. A column of decimal places never gets
		// one, since its cells look like any other numbers.
		isTelling := column.role == roleDecimals || column.role == roleNotes || strings.HasPrefix(column.cell(m.points[0]), "T") || column.titles == "Table|Area"
		if random.IntN(4) == 0 && !isTelling && column.role != roleAddress && column.role != roleName {
			title = "Sarake " + string(rune('p'+i))
		} else if slices.Contains(rows[0], title) {
			title += " (2)"
		}

		m.truth.Columns[title] = column.role
		rows[0] = append(rows[0], title)
		for n, p := range m.points {
			rows[n+1] = append(rows[n+1], column.cell(p))
		}
	}

	separator := pick(random, []string{",", ";", "\t"})
	m.file = pick(random, []string{"", "Acme 3000 register list\n\n"})
	for _, row := range rows {
		m.file += strings.Join(row, separator) + "\n"
	}
	return m
}

// answer returns the truthful answer to a question.
func (m *randomMap) answer(q Question) string {
	switch q.Setting {
	case ColumnRole:
		return string(m.truth.Columns[q.Key])
	case TypeName:
		return m.truth.Types[q.Key]
	case TableName:
		return m.truth.Tables[q.Key]
	default:
		return m.truth.Settings[q.Setting]
	}
}

// A map must import exactly, after truthful answers to whatever is asked. A row may be skipped, since that is
// reported, but none may be read wrongly.
func TestARandomMapIsExactOrAQuestion(t *testing.T) {
	exact := 0
	for seed := range *seeds {
		m := newRandomMap(rand.New(rand.NewPCG(uint64(seed), 0)))
		result, answers := m.importWithAnswers(t)
		if result.Profile == nil {
			continue
		}

		for _, point := range result.Profile.Points {
			if got := describe(point); !slices.ContainsFunc(m.points, func(p truePoint) bool { return p.String() == got }) {
				t.Errorf("seed %d: %s is wrong, with the answers %v, in:\n%s", seed, got, answers, m.file)
				break
			}
		}
		if len(result.Profile.Points) == len(m.points) {
			exact++
		} else if len(result.Skipped) == 0 {
			t.Errorf("seed %d: rows are missing without a word, in:\n%s", seed, m.file)
		}
	}

	t.Logf("%d of %d maps imported whole", exact, *seeds)
	if exact < *seeds*8/10 {
		t.Errorf("only %d of %d maps imported whole", exact, *seeds)
	}
}

// importWithAnswers imports the map repeatedly, answering its questions correctly, until none is left that it
// can answer.
func (m *randomMap) importWithAnswers(t *testing.T) (*Result, Answers) {
	t.Helper()
	var answers Answers
	for range 6 {
		result, err := Import([]byte(m.file), Options{Answers: answers})
		if err != nil {
			t.Fatalf("%v, with the answers %v, in:\n%s", err, answers, m.file)
		}

		answered := false
		for _, q := range result.Questions {
			if answer := m.answer(q); answer != "" {
				answers, answered = answers.With(q.Setting, q.Key, answer), true
			}
		}
		if !answered {
			return result, answers
		}
	}
	t.Fatalf("the questions never end, with the answers %v, in:\n%s", answers, m.file)
	return nil, answers
}

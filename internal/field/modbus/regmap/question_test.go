package regmap

import (
	"fmt"
	"strings"
	"testing"
)

func TestFormulas(t *testing.T) {
	for cell, want := range map[string]string{
		"x/10":               "uint16 x0.1",
		"raw/100.0":          "uint16 x0.01",
		"scale(0.1)":         "uint16 x0.1",
		"v/10-40":            "uint16 x0.1 +-40",
		"y = (x - 500) × 2":  "uint16 x2 +-1000",
		"0,5*Wert":           "uint16 x0.5",
		"lambda x: x*10^-2":  "uint16 x0.01",
		"${value} / 4":       "uint16 x0.25",
		"100-x":              "uint16 x-1 +100",
		"/10-40":             "uint16 x0.1 +-40",
		"寄存器值/10":            "uint16 x0.1",
		"bitand(v,32768)":    "bool b15+1",
		"(x>>8)&0x0F":        "uint16 b8+4",
		"x>>8":               "uint16 b8+8",
		"x & 0xF0":           "uint16 b4+4 x16",
		"(x & 0x7FFF) / 10":  "uint16 b0+15 x0.1",
		"x & 5":              "",
		"x & 0xF0 >> 4":      "",
		"x*V_SF":             "",
		"V_SF*10":            "",
		"10/x":               "",
		"x/0":                "",
		"x/1,000":            "",
		"sqrt(x)":            "",
		"raw = value * 10":   "",
		"x*1e99999999999999": "",
	} {
		if want = "holding 0 " + want; strings.HasSuffix(want, " ") {
			want = "skip 2"
		}
		checkExamples(t, []example{{cell, known, "Name\tAddress\tType\tFormula\na\t0\tuint16\t" + cell, want}})
	}
}

// questionCase is a file, the question that it raises, an answer, and the points that follow from that answer.
type questionCase struct{ name, file, question, answer, want string }

func checkQuestions(t *testing.T, cases []questionCase) {
	t.Helper()
	for _, c := range cases {
		checkExamples(t, []example{
			{c.name, known, c.file, "ask " + c.question},
			{c.name + ", answered", known + " " + c.answer, c.file, c.want},
		})
	}
}

func TestDoubtIsAQuestionThatCanBeAnswered(t *testing.T) {
	checkQuestions(t, []questionCase{
		{"unread widths", "Name,Address,Type,Q\na,0,int,1\nb,1,int,2\nc,4,int,1", "column Q", "column:Q=length",
			"holding 0 int16; holding 1 int32 ABCD; holding 4 int16"},
		{"unread odd scales", "Name,Address,K\na,0,0.25\nb,1,1", "column K", "column:K=multiplier", "holding 0 uint16 x0.25; holding 1 uint16"},
		{"unread decimals", "Name,Address,DP\na,0,2\nb,1,0", "column DP", "column:DP=decimals", "holding 0 uint16 x0.01; holding 1 uint16"},
		{"an unread formula that is not linear", "Name,Address,Calc\na,0,sqrt(x)\nb,1,", "column Calc", "column:Calc=formula", "holding 1 uint16; skip 2"},
		{"unread function codes", "Name,Address,Cmd\na,0,3\nb,1,4\nc,5,4", "column Cmd", "column:Cmd=function",
			"holding 0 uint16; input 1 uint16; input 5 uint16"},
		{"unread bit numbers", "Name,Address,Type,Q\na,0,bool,0\nb,0,bool,3\nc,0,bool,7", "column Q", "column:Q=bit",
			"holding 0 bool b0+1; holding 0 bool b3+1; holding 0 bool b7+1"},
		{"unread end addresses", "Name,Address,Type,Bis\na,10,int,10\nb,11,int,12\nc,20,int,20", "column Bis", "column:Bis=end",
			"holding 10 int16; holding 11 int32 ABCD; holding 20 int16"},
		{"an unread word swap", "Name,Address,Type,Q\na,0,u32,swapped\nb,2,u32,swapped", "order", "order=CDAB",
			"holding 0 uint32 CDAB; holding 2 uint32 CDAB"},
		{"a bit with a unit", "Name,Address,Bit,Unit\na,0,0,V\nb,1,,A", "column Bit", "column:Bit=ignore", "holding 0 uint16 V; holding 1 uint16 A"},
		{"two addresses", "Name,Register,Address\na,7,100\nb,3,200", "column Address", "column:Address=address", "holding 100 uint16; holding 200 uint16"},
		{"steps of two", "Name,Address\na,0\nb,2\nc,4", "type none", "type:none=float32",
			"holding 0 float32 ABCD; holding 2 float32 ABCD; holding 4 float32 ABCD"},
		{"floats one apart", "Name,Address,Type\na,0,float\nb,1,float\nc,2,float", "type float", "type:float=int16/10",
			"holding 0 int16 x0.1; holding 1 int16 x0.1; holding 2 int16 x0.1"},
		{"decimals on a float", "Name,Address,Type,Decimals\na,0,float,2\nb,2,u16,1", "column Decimals", "column:Decimals=decimals",
			"holding 0 float32 ABCD; holding 2 uint16 x0.1"},
		{"a scale in two places", "Name,Address,Unit,Decimals\na,0,1W,2", "column Decimals", "column:Decimals=ignore", "holding 0 uint16 W"},
		{"two types", "Name,Address,Type,Format\na,0,float32,int16\nb,2,float32,int16", "column Format", "column:Format=type",
			"holding 0 int16; holding 2 int16"},
		{"a type that is not the wire's", "Name,Address,Count,Type\na,0,1,int64\nb,1,2,int64", "column Count", "column:Count=length",
			"holding 0 int16; holding 1 int32 ABCD"},
		{"type codes", "Name,Address,Type\na,0,3\nb,1,3", "type 3", "type:3=int16*0.1-40", "holding 0 int16 x0.1 +-40; holding 1 int16 x0.1 +-40"},
		{"the file's own tables", "Name,Address,Table\na,0,AI\nb,1,AI", "table-name AI", "table-name:ai=input", "input 0 uint16; input 1 uint16"},
		{"a PLC's prefix", "Name,Address\na,%MW0\nb,%MW7", "table-name %MW", "table-name:%MW=holding", "holding 0 uint16; holding 7 uint16"},
		{"a scale in a remark", "Name,Address,Notes\na,0,value x10\nb,1,in 0.01 A", "remarks", "remarks=divide", "holding 0 uint16 x0.1; holding 1 uint16 x0.01"},
		{"decimals in a range", "Name,Address,Range\na,0,0.0~50.0 Hz", "remarks", "remarks=multiply limits=scaled", "holding 0 uint16 x0.1 Hz 0..50"},
		{"most rows skipped", "Name,Address\na,1\nb,70000\nc,70001", "skipped", "skipped=accept", "holding 1 uint16; skip 3; skip 4"},
	})
}

func TestWhatIsClearIsNotAsked(t *testing.T) {
	const plain = "holding 0 uint16; holding 1 uint16"
	checkExamples(t, []example{
		{"a poll rate", known, "Name,Address,Scan Rate\na,0,1000\nb,1,100", plain},
		{"widths that agree", known, "Name,Address,Type,Q\na,0,u32,2\nb,2,u16,1", "holding 0 uint32 ABCD; holding 2 uint16"},
		{"a level beside references", "", "Name,Address,Q\na,40001,3\nb,40002,3", plain},
		{"decimals on floats only", known, "Name,Address,Type,Decimals\na,0,float,2", "holding 0 float32 ABCD"},
		{"bit 0 as a filler", known, "Name,Address,Type,Bit\na,0,u16,0\nb,1,bool,0", "holding 0 uint16; holding 1 bool b0+1"},
		{"a kind beside a type", known, "Name,Address,Type,Q\na,0,analog,u16\nb,1,status,u16", plain},
		{"a multiplier and a divisor", known, "Name,Address,Multiplier,Divisor\na,0,5,100", "holding 0 uint16 x0.05"},
		{"a mask", known, "Name,Address,Mask\na,0,0x0004\nb,1,0xFFFF", "holding 0 bool b2+1; holding 1 uint16"},
		{"a column of signs", known, "Name,Address,Signed\na,0,Y\nb,1,N", "holding 0 int16; holding 1 uint16"},
		{"raw and scaled ranges", known, "Name,Address,Raw Low,Raw High,Scaled Low,Scaled High\na,0,4000,20000,0,80", "holding 0 uint16 x0.005 +-20 0..80"},
		{"a range in a remark", known, "Name,Address,R/W,Remark\na,0,RW,20~45", "holding 0 uint16 20..45 rw"},
		{"a table before the address", "base=0", "Name,Address\na,HR5\nb,IR 7", "holding 5 uint16; input 7 uint16"},
		{"a unit id before the address", "unit-id=2", "Name,Address\na,1!400001\nb,2|400002", "holding 1 uint16"},
		{"bits that do not say which", known, "Name,Address,Type\na,0,bool\nb,0,bool", "skip 2; skip 3"},
	})
}

func TestAQuestionShowsCellsAndEffects(t *testing.T) {
	result, err := Import([]byte("Name,Address,Unit,My K,Colour\na,0,V,1,red\nb,1,V,0.25,blue"), options(known))
	if err != nil {
		t.Fatal(err)
	}

	var notes strings.Builder
	got := fmt.Sprint(result.Report(&notes, "map.csv"), notes.String())
	for _, want := range []string{
		"not read: My K, Colour.", "Its cells: 1 | 0.25", "Give --column 'My K'=multiplier|divisor|ignore",
		"multiplier: holding 1 uint16 × 0.25 V", "divisor: holding 1 uint16 × 4 V", "ignore: holding 1 uint16 V",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

func TestErrorsNameTheTrueCause(t *testing.T) {
	checkExamples(t, []example{
		{"no rows", known, "Name,Address,Type", "error: The column Address has no address below its title."},
		{"no addresses", known, "Name,Address,Type\na,ns=2;i=4,u16", "error: The column Address holds ns=2;i=4, which cannot be read as Modbus addresses. " +
			"Write them like 40001, 107 or 0x006B, or say which other column has them."},
	})

	result, err := Import([]byte("Name,Address\na,70000"), options(known))
	if err != nil || !strings.Contains(result.NoPointsError().Error(), "Row 2: 70000 is outside") {
		t.Errorf("got %v, %v", result.NoPointsError(), err)
	}
}

func TestSavedAnswersServeAnotherFile(t *testing.T) {
	saved, err := ParseAnswers([]byte("\uFEFF" + `{"settings": {"base": "1", "table": "input"}, "columns": {"K": "divisor", "Gone": "ignore"}}`))
	if err != nil {
		t.Fatal(err)
	}

	result, err := Import([]byte("Name,Address,K\na,5,4"), Options{Answers: options("table=holding").Answers, Saved: saved})
	if err != nil || describe(result.Profile.Points[0]) != "holding 4 uint16 x0.25" {
		t.Errorf("got %+v, %v", result, err)
	}
	for _, bad := range []string{"", "[]", `{"colums": {}}`, `{"columns": {"K": "sideways"}}`} {
		if _, err := ParseAnswers([]byte(bad)); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func BenchmarkImport5000Rows(b *testing.B) {
	file := []byte("Name,Address,Type,Unit,Formula,Q,Notes\n")
	for i := range 5000 {
		file = fmt.Appendf(file, "Value %d,%d,int16,V,x/10,%d,Measured at the terminals\n", i, i, i%7*3)
	}
	for b.Loop() {
		if result, err := Import(file, options(known)); err != nil || len(result.Profile.Points) != 5000 {
			b.Fatal(result.Questions, err)
		}
	}
}

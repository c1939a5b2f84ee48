package regmap

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// options builds Options from a string of answers such as "base=0 column:C=ignore type:0x41=int32".
func options(text string) Options {
	var o Options
	for pair := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(pair, "=")
		setting, key, _ := strings.Cut(name, ":")
		o.Answers = o.With(Setting(setting), key, value)
	}
	return o
}

func describe(p *devicedefs.Point) string {
	words := fmt.Sprintf("%s %d %s", p.Table, p.Address, p.Type)
	add := func(when bool, format string, values ...any) {
		if when {
			words += " " + fmt.Sprintf(format, values...)
		}
	}
	add(p.Order != "", "%s", p.Order)
	add(p.SignMagnitude, "magnitude")
	add(p.Length > 0, "[%d]", p.Length)
	add(p.Bits.Count > 0, "b%d+%d", p.Bits.First, p.Bits.Count)
	add(p.Scale != devicedefs.Decimal{}, "x%s", p.Scale)
	add(p.Offset != devicedefs.Decimal{}, "+%s", p.Offset)
	add(p.Unit != "", "%s", p.Unit)
	add(p.Min != nil && p.Max != nil, "%s..%s", p.Min, p.Max)
	add(p.Writable, "rw")
	add(len(p.Labels) > 0, "%v", p.Labels)
	add(len(p.Flags) > 0, "flags %v", p.Flags)
	add(len(p.Sentinels) > 0, "%v", p.Sentinels)
	return words
}

// outcome sums an import up: its error, its questions, or its points and skipped rows.
func outcome(data []byte, settings string) string {
	result, err := Import(data, options(settings))
	if err != nil {
		return "error: " + err.Error()
	}
	var parts []string
	for _, question := range result.Questions {
		parts = append(parts, strings.TrimSpace("ask "+string(question.Setting)+" "+question.Key))
	}
	if parts != nil {
		return strings.Join(parts, "; ")
	}
	if result.Profile != nil {
		for _, point := range result.Profile.Points {
			parts = append(parts, describe(point))
		}
	}
	for _, row := range result.Skipped {
		parts = append(parts, fmt.Sprintf("skip %d", row.Row))
	}
	return strings.Join(parts, "; ")
}

type example struct{ name, settings, file, want string }

func checkExamples(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		if got := outcome([]byte(e.file), e.settings); got != e.want {
			t.Errorf("%s:\n got %s\nwant %s", e.name, got, e.want)
		}
	}
}

const known = "base=0 table=holding"

func TestAddresses(t *testing.T) {
	const h = "Name,Address\n"
	checkExamples(t, []example{
		{"reference", "", h + "a,40108\nb,30001\nc,10002\nd,00017", "holding 107 uint16; input 0 uint16; discrete 1 bool; coil 16 bool"},
		{"six digits", "", h + "a,441001", "holding 41000 uint16"},
		{"far reference", "", h + "a,41000", "ask base; ask table"},
		{"far reference from 1", "base=1", h + "a,41000", "holding 999 uint16"},
		{"far reference from 0", known, h + "a,41000", "holding 41000 uint16"},
		{"plain from 1", "base=1 table=input addresses=decimal", h + "a,41000", "input 40999 uint16"},
		{"40000 is no reference", "table=holding", h + "a,40000\nb,40001", "ask base"},
		{"references against the table", "base=1 table=input", h + "a,40001", "ask addresses"},
		{"references against the function", "", "Name,Address,FC\na,30001,3", "ask base"},
		{"coils that lost their zeros", "", "Name,Address,FC\na,40001,3\nb,17,1", "holding 0 uint16; coil 16 bool"},
		{"a slip among references", "", h + "a,40001\nb,40002\nc,4003\nd,40004\ne,40005", "holding 0 uint16; holding 1 uint16; holding 3 uint16; holding 4 uint16; skip 4"},
		{"half of them references", "", h + "a,40001\nb,12", "ask addresses"},
		{"prefixes", "", h + "a,4X8003\nb,0X8001\nc,3x0001", "holding 8002 uint16; coil 8000 bool; input 0 uint16"},
		{"0X alone", "", h + "a,0X8001", "ask addresses"},
		{"0X in tens", "", h + "a,0X8009\nb,0X8010", "coil 8008 bool; coil 8009 bool"},
		{"hexadecimal", "table=holding", h + "a,0x006B\nb,006CH\nc,$6D", "holding 107 uint16; holding 108 uint16; holding 109 uint16"},
		{"not octal", known, h + "a,0107", "holding 107 uint16"},
		{"unmarked hexadecimal", "table=input", h + "a,0109\nb,010A", "input 265 uint16; input 266 uint16"},
		{"hexadecimal by title", "table=input", "Name,Address (hex)\na,0107", "input 263 uint16"},
		{"names of a PLC", known, h + "a,D100\nb,D101", "ask addresses"},
		{"plain", "", h + "a,107", "ask base; ask table"},
		{"plain from 1", "base=1 table=holding", h + "a,107", "holding 106 uint16"},
		{"0 exists", "table=holding", h + "Reserved,0\na,107", "holding 107 uint16; skip 2"},
		{"0 against the flag", "base=1 table=holding", h + "a,0", "error: Addresses cannot count from 1: row 2 has 0. Choose base 0."},
		{"two columns", "table=holding", "Register,Address,Name\n108,107,a\n109,108,b\n110,119,c", "holding 107 uint16; holding 108 uint16; skip 4"},
		{"an offset that is an address", "", "Register,Offset,Name\n41001,1000,a\n41003,1002,b", "holding 1000 uint16; holding 1002 uint16"},
		{"the same number twice", "table=holding", "Name,Dec,Hex\na,40001,9C41\nb,40010,9C4A", "ask base"},
		{"the unit's address first", "table=holding", "Address,Register,Name\n1,0,a\n1,5,b", "holding 0 uint16; holding 5 uint16"},
		{"rounded by a spreadsheet", known, h + "a,1\nb,4E+04", "holding 1 uint16; skip 3"},
		{"in brackets", "", h + "a,40108 (0x006B)", "holding 107 uint16"},
		{"from a spreadsheet", "", h + "a,40001.0\nb,\"40,002\"\nc,４０００３", "holding 0 uint16; holding 1 uint16; holding 2 uint16"},
		{"bits", "", h + "a,40001.0\nb,40001.15\nc,40002 bit 4-7", "holding 0 bool b0+1; holding 0 bool b15+1; holding 1 uint16 b4+4"},
		{"too far", known + " skipped=accept", h + "a,1\nb,70000\nc,-4", "holding 1 uint16; skip 3; skip 4"},
		{"a list", "", "Name,Address,Type\na,40001-40003,int16\nb,40004~40005,uint16", "holding 0 int16; holding 1 int16; holding 2 int16; skip 3"},
	})
}

func TestTables(t *testing.T) {
	checkExamples(t, []example{
		{"functions", "", "Name,Address,Function code\na,0,04\nb,1,03/06\nc,2,0x10\nd,3,FC5\ne,4,1/3", "input 0 uint16; holding 1 uint16 rw; holding 2 uint16 rw; coil 3 bool rw; skip 6"},
		{"names under Type", "", "Name,Address,Type\na,0,Input Register\nb,1,Coil", "input 0 uint16; coil 1 bool"},
		{"a bare digit", "", "Name,Address,Table\na,0,3\nb,0,3x", "input 0 uint16; skip 2"},
		{"headings", "", "Input registers\nName,Address\na,0\nHeating coils\nb,1\n线圈(功能码: 01, 05)\nc,2", "input 0 uint16; input 1 uint16; coil 2 bool rw; skip 4"},
		{"access", "", "Name,Address,R/W\na,40001,R/W\nb,40002,R/-\nc,30001,RW", "holding 0 uint16 rw; holding 1 uint16; input 0 uint16"},
		{"a bit of a coil", "", "Name,Address,FC,Bit\na,0,1,0\nb,0,1,1", "coil 0 bool; skip 3"},
		{"a bit of a coil, added", "coil-bits=add", "Name,Address,FC,Bit\na,0,1,0\nb,0,1,1", "coil 0 bool; coil 1 bool"},
	})
}

func TestSpellingsOfTypes(t *testing.T) {
	for want, spellings := range map[string]string{
		"uint16":               "UINT16|u16|uint16_t|WORD|unsigned short|Unsigned 16|16-bit unsigned|INT16U|uint16be|unit16|无符号16位整型|UINT|16BIT_FLAGS|uint8be|16 Bit ohne Vorzeichen",
		"int16":                "INT16|S16|I16|short|signed 16 bit|sint16|in16|有符号16位|INT",
		"uint32 ABCD":          "UINT32|U32|DWORD|UDINT|unsigned long|4 byte unsigned|双字",
		"int32 ABCD":           "DINT|long|S32|int32be",
		"int32 DCBA":           "int32le",
		"float32 ABCD":         "float|REAL|F32|Float 32|IEEE 754|floatbe|32-bit float|浮点数|Gleitkomma",
		"float32 CDAB":         "floatsw|Float (CDAB)|float32 swapped",
		"float64 ABCD":         "double|LREAL|float64|doublebe",
		"uint64 ABCD":          "U64|ULINT",
		"bool":                 "BOOL|bit|布尔",
		"bcd16":                "BCD|bcd16",
		"int16 b0+8":           "int8",
		"":                     "SINT|float8|float48|int24|0x41|datetime|uint16[4]|string",
		"float16":              "float16|FP16|half|半精度浮点数",
		"uint48 ABCD":          "UINT48|U48|6 byte unsigned",
		"int48 DCBA":           "int48le",
		"int16 magnitude":      "SM16|sign magnitude 16",
		"int32 ABCD magnitude": "sm32",
	} {
		for spelling := range strings.SplitSeq(spellings, "|") {
			expected := "holding 5 " + want
			if want == "" {
				expected = "skip 2"
			}
			checkExamples(t, []example{{spelling, known, "Name\tAddress\tType\na\t5\t" + spelling, expected}})
		}
	}
}

func TestSizes(t *testing.T) {
	const h = "Name,Address,Type\n"
	checkExamples(t, []example{
		{"by a range", known, h + "a,0~1,UINT\nb,8,UINT", "holding 0 uint32 ABCD; holding 8 uint32 ABCD"},
		{"INT two apart", known, h + "a,0,INT\nb,2,INT", "ask type INT"},
		{"INT beside SHORT", known, h + "a,0,INT\nb,2,SHORT", "holding 0 int32 ABCD; holding 2 int16"},
		{"explained", known + " type:0x41=int32 order=CDAB", h + "a,0,0x41", "holding 0 int32 CDAB"},
		{"length in bytes", known, "Name,Address,Type,Length\na,0,u16,2\nb,1,string,8\nc,5,int,4", "holding 0 uint16; holding 1 string [4]; holding 5 int32 ABCD"},
		{"a length that disagrees", known, "Name,Address,Type,Words\na,0,u16,1\nb,1,u16,1\nc,2,float,1", "holding 0 uint16; holding 1 uint16; skip 4"},
		{"two registers of what", known, "Name,Address,Length\na,0,2\nb,2,1", "holding 2 uint16; skip 2"},
		{"string in registers", known, h + "a,0,string[6]\nb,6,u16", "holding 0 string [6]; holding 6 uint16"},
		{"string in characters", known, h + "a,0,string[6]\nb,3,u16", "holding 0 string [3]; holding 3 uint16"},
		{"bytes", known, h + "a,0x0A,byte\nb,0x0A.b8,byte\nc,0x0B,7BIT", "holding 10 uint16 b0+8; holding 10 uint16 b8+8; holding 11 uint16 b0+7"},
		{"a negative minimum", known, "Name,Address,Min,Max\na,0,-40,80", "holding 0 int16 -40..80"},
		{"little endian", known, "Name,Address,Type,Byte order\na,0,float,little endian\nb,2,float,CDAB", "ask order"},
		{"past the end", known, h + "a,65535,u32\nb,0,u16", "holding 0 uint16; skip 2"},
	})
}

func TestScales(t *testing.T) {
	const at = "holding 0 uint16 "
	one := func(title, cell string) string { return "Name\tAddress\t" + title + "\na\t0\t" + cell }
	checkExamples(t, []example{
		{"a fraction", known, one("Scale", "0.1"), at + "x0.1"},
		{"a decimal comma", known, one("Faktor", "0,01"), at + "x0.01"},
		{"either way", known, one("Gain", "10"), "ask factor"},
		{"x10 either way", known, one("Scale", "x10"), "ask factor"},
		{"answered", known + " factor=divide", one("Gain", "10"), at + "x0.1"},
		{"divisor", known, one("Divisor", "100"), at + "x0.01"},
		{"multiplier", known, one("Multiplier", "10"), at + "x10"},
		{"decimals", known, one("小数位", "2"), at + "x0.01"},
		{"precision as digits", known, one("精度", "2"), "ask factor"},
		{"an exponent", known, one("SF", "-1"), "ask factor"},
		{"written out", known, one("Scale", "/10"), at + "x0.1"},
		{"a power", known, one("Scale", "10^-2"), at + "x0.01"},
		{"by the range", known, "Name,Address,Type,Scale,Range\na,0,uint16,10,0 to 6553.5\nb,1,int16,0.1,", at + "x0.1; holding 1 int16 x10"},
		{"in the unit", known, one("Unit", "0.1℃"), at + "x0.1 °C"},
		{"after the unit", known, one("Unit", "V/10"), at + "x0.1 V"},
		{"no scale", known, one("Unit", "1/min"), at + "1/min"},
		{"times in the unit", known, one("Unit", "V*10"), "ask factor"},
		{"in the name", known, "Name,Address\nVoltage (0.1V),0", at + "x0.1 V"},
		{"in a remark", known, one("备注", "=实际值*10"), at + "x0.1"},
		{"said twice", known, one("Scale\tUnit", "0.1\t0.1V"), at + "x0.1 V"},
		{"two that differ", known, one("Scale\tUnit", "0.1\t0.01V"), "ask column Scale"},
		{"a thousand or one", known, one("Multiplier", "1,000"), "skip 2"},
		{"one or a thousand", known, one("Divisor", "1.000"), "skip 2"},
		{"not a number", known, one("Scale", "NaN"), "skip 2"},
		{"a minimum in brackets", known, one("Min\tMax", "(40)\t80"), "holding 0 int16 -40..80"},
		{"a thousand", known, "Name;Adresse;Teiler\na;0;1.000\nb;1;0,5", at + "x0.001; holding 1 uint16 x2"},
		{"words", known, one("Scale", "see note"), "skip 2"},
		{"an offset", known, one("Scale\tOffset", "0.5\t-40"), at + "x0.5 +-40"},
		{"a formula", known, one("Formula", "x/10") + "\nb\t1\tx*x", at + "x0.1; skip 3"},
		{"limits either way", known, one("Scale\tMin\tMax", "0.1\t0\t500"), at + "x0.1"},
		{"raw limits", known, one("Scale\tMin\tMax\tUnit", "0.1\t100\t950\t%"), at + "x0.1 % 10..95"},
		{"scaled limits", known, one("Scale\tRange", "0.1\t0.5~45"), at + "x0.1 0.5..45"},
	})
}

func TestFindingTheTable(t *testing.T) {
	const want = "holding 0 int16 x0.1 °C; holding 1 uint16 %"
	checkExamples(t, []example{
		{"titles and comments", "", "Acme 3000, rev. 2\n\nName,Address,Type,Scale,Unit\n# air\nT,40001,int16,0.1,°C\n,,,,\nName,Address,Type,Scale,Unit\nH,40002,uint16,,%\n", want},
		{"German", "", "Bezeichnung;Adresse;Datentyp;Auflösung;Einheit\nT;40001;INT16;0,1;°C\nH;40002;UINT16;1;%", want},
		{"Chinese", "", "序号,從機位址,暫存器位址,名稱,資料型態,乘係數,單位,告警類型\n1,1,40001,温度,int16,0.1,℃,2\n2,1,40002,湿度,uint16,1,%,0", want},
		{"no header", "", "1,T,40001,int16,0.1,°C\n2,H,40002,uint16,1,%", want},
		{"unknown titles", "", "Nazwa|Rejestr|Rodzaj|Krok|Jednostka\nT|40001|int16|0.1|°C\nH|40002|uint16|1|%", want},
		{"ruled", "", "| Name | Address | Type | Scale | Unit |\n|--|--|--|--|---|\n| T | 40001 | int16 | 0.1 | °C |\n\n| | | | | | |\n|---|---|\n| H | 40002 | uint16 | | | % |", want},
		{"spaces", "", "Name   Address  Type    Scale  Unit\nAir T  40001    int16   0.1    °C\nH      40002    uint16  1      %\nP      40003    uint16         Pa", want + "; skip 4"},
		{"two rows of titles", "table=holding", "Name,Address,,Type,Scale,Unit\n,Hex,Dec,,,\nT,0000,0,int16,0.1,°C\nH,0001,1,uint16,,%", want},
		{"a comma in a name", "", "Address,Name,Type,Scale,Unit\n40001,Air, outside,int16,0.1,°C\n40002,H,uint16,1,%\n40003,P,uint16,1,5,Pa", want + "; skip 4"},
		{"a lone quote", "", "Name,Address,Type,Scale,Unit\n\"T,40001,int16,0.1,°C\nH 2\",40002,uint16,,%", want},
		{"corrected", "column:Step=ignore column:F=scale", "Name,Address,Type,Step,Unit,K\nT,40001,int16,10,°C,0.1\nH,40002,uint16,100,%,1", want},
		{"left out", "", "Name,Address\na,40001\nReserved,40002\nb,\nc,TBD\n# d,40005,x\na,40001", "holding 0 uint16; skip 3; skip 4; skip 5; skip 6; skip 7"},
		{"one unit", "unit-id=2", "Slave ID,Name,Address\n1,a,40001\n2,b,40002", "holding 1 uint16"},
		{"no such column", "column:Q=name", "Name,Address\na,40001", "error: No column is called “Q”. Give its title, or its letter such as C."},
	})
}

func TestMeanings(t *testing.T) {
	checkExamples(t, []example{
		{"labels", "", "Name,Address,Unit\na,40001,0=Off;1=On", "holding 0 uint16 map[0:Off 1:On]"},
		{"flags over two rows", "", "地址,参数,备注\n4X0001,模式,B0: 冷; B1: 热 (1: 开)\n,,B2: 停", "holding 0 uint16 flags map[0:冷 1:热 2:停]"},
		{"a footnote", "", "Name,Address,Type\nT (note 1),40001,int16\nH,40002,int16\nNote 1: -32768 is a fault; 32767 is no value", "holding 0 int16 map[32767:no_value 32768:sensor_fault]; holding 1 int16"},
		{"a range is no sentinel", "", "Name,Address,Type,Notes\nT,40001,uint16,counts up to 65535", "holding 0 uint16"},
	})
}

func TestTextStaysText(t *testing.T) {
	t.Setenv("IMPORT_SECRET", "hidden")
	for _, file := range []string{
		"Name,Address\n\"${IMPORT_SECRET}: {a, #b\",40001",
		"key,address,coilwatch_yaml\na,1,\"{name: '${IMPORT_SECRET}: {a, #b'}\"",
	} {
		result, err := Import([]byte(file), Options{})
		if err != nil || result.Profile.Points[0].Name.En != "${IMPORT_SECRET}: {a, #b" {
			t.Errorf("%s: got %+v, %v", file, result, err)
		}
	}
}

func FuzzImport(f *testing.F) {
	f.Add([]byte("Name,Address,Type,Scale,Unit,Min,Max,Notes\nT,40001.3,int16,0.1,0.1V,-1,5,0: a; 1: b\nH,0x0A~0B,string[4],/10,V*10,,,B0: x"), "factor=exponent")
	f.Add([]byte("| 地址 | 参数 | 长度 | 位 |\n|---|---|\n| 4X8001 | 温 ^{注1} | 2 | 3 |\n注 1: -32768 故障"), known)
	f.Add([]byte("key,name_zh,address,coilwatch_yaml\na,b,1,{bits: 1-2}\n#profile,,,{id: x}"), "")
	f.Add([]byte("Name,Address,Type,Formula,Invert,Mask\na,0,u16,(x>>8)&0xF,0,\nb,1,s16,x/10-40,1,0x0C\nc,2,bool (bit 3),1-x,,"), known)
	f.Add([]byte("x10, low word first\nName,Address,Unit,K,Q,Notes\na,0,V,10,2,0~50 (0.0~5.0 V)\nb,2,A,1,0,offset -40\nc,4,,0.5,1,215 = 21.5"), "remarks=divide")
	f.Add([]byte("Register,Address,Type,Table,Raw Low,Raw High,Max\n7,1!HR100,3,AI,0,4095,10\n3,%MW2,3,AO,4,4,0"), "type:3=int16*0.1 column:B=address")
	f.Fuzz(func(t *testing.T, data []byte, settings string) {
		result, err := Import(data, options(settings))
		if err != nil || result.Profile == nil {
			return
		}
		if _, _, err := parse("imported", result.Profile.YAML); err != nil {
			t.Fatalf("%v in\n%s", err, result.Profile.YAML)
		}
	})
}

func TestARowOfTotalsIsNoPoint(t *testing.T) {
	const h, two = "Name,Address\n", "holding 10 uint16; holding 20 uint16; "
	checkExamples(t, []example{
		{"sum", known, h + "a,10\nb,20\nTotal,30", two + "skip 4"},
		{"count", known, h + "a,10\nb,20\n合计：,2", two + "skip 4"},
		{"sum of references", "", h + "a,40011\nb,40021\nc,40031\nSumme,120063", two + "holding 30 uint16; skip 5"},
		{"subtotals", known, h + "a,10\nb,20\nSubtotal,30\nc,50\nd,60\nSubtotal,110\nGrand total,140",
			two + "holding 50 uint16; holding 60 uint16; skip 4; skip 7; skip 8"},
		{"in another column", known, "No.,Name,Address\n1,a,10\n2,b,20\nTotal,,30", two + "skip 4"},
		{"without a type", known, "Name,Address,Type\na,10,uint16\nb,20,uint16\nTotal,77,", two + "skip 4"},
		{"a register of that name", known, h + "a,10\nb,20\nTotal,40", two + "holding 40 uint16"},
		{"with a type", known, "Name,Address,Type\na,10,uint16\nb,20,uint16\nTotal,30,int16", two + "holding 30 int16"},
		{"next in line", known, h + "a,1\nb,2\nTotal,3", "holding 1 uint16; holding 2 uint16; holding 3 uint16"},
		{"a longer name", known, h + "a,10\nb,20\nTotal energy,30", two + "holding 30 uint16"},
	})
}

package regmap

import (
	"fmt"
	"strings"
	"testing"
)

func TestHintsInText(t *testing.T) {
	for cell, want := range map[string]string{
		"215 = 21.5 °C":              " x0.1",
		"100~400 (10,0~40,0 °C)":     " x0.1 °C",
		"4000..20000 -> 0..80":       " x0.005 +-20",
		"1 = 0.5 A":                  " x0.5",
		"with two decimal places":    " x0.01",
		"保留1位小数":                     " x0.1",
		"in hundredths":              " x0.01",
		"FIX3":                       " x0.001",
		"##.#":                       " x0.1",
		"sent with an offset of 100": " +-100",
		"Terminal X10":               "",
		"since 1/10/2020":            "",
		"0-100 (0-100%)":             "",
		"offset -20 to 20":           "",
		"on if current < 0.01 A":     "",
		"R/W":                        "",
	} {
		file := "Name\tAddress\tNotes\na\t0\t" + cell
		if want == "" {
			checkExamples(t, []example{{cell, known, file, "holding 0 uint16"}})
			continue
		}
		checkExamples(t, []example{{cell, known, file, "ask remarks"}, {cell, known + " remarks=divide", file, "holding 0 uint16" + want}})
	}
}

func TestWhatIsSaidInAnUnusualPlaceIsAQuestion(t *testing.T) {
	const long, tenths = "Name,Address,Type\na,0,u32\n", "holding 0 uint16 x0.1 V"
	checkQuestions(t, []questionCase{
		{"an order above the table", "Counters come low word first\n" + long, "order", "order=CDAB", "holding 0 uint32 CDAB"},
		{"an order below it", long + "Little-endian throughout", "order", "order=DCBA", "holding 0 uint32 DCBA; skip 3"},
		{"an order in a remark", "Name,Address,Type,Notes\na,0,u32,word swap", "order", "order=CDAB", "holding 0 uint32 CDAB"},
		{"an unread swap", "Name,Address,Type,Swap Words\na,0,u32,yes\nb,2,u32,no", "column Swap Words", "column:D=order", "holding 0 uint32 CDAB; holding 2 uint32 ABCD"},
		{"a scale in a heading", "Readings are multiplied by 10\nRevision B\nName,Address,Unit\na,0,V", "remarks", "remarks=divide", tenths},
		{"a formula in one remark of many", "Name,Address,Notes\na,0,value/10 - 50\nb,1,outdoors", "remarks", "remarks=divide", "holding 0 uint16 x0.1 +-50; holding 1 uint16"},
		{"a scale below the table", "Name,Address,Unit\nMains voltage,0,V\nLoad,1,W\nVoltages come in tenths", "remarks", "remarks=divide", tenths + "; holding 1 uint16 W; skip 4"},
		{"a scale in a title", "Name,Address,Unit (x10)\na,0,V", "remarks", "remarks=divide", tenths},
		{"a scale in unread text", "Name,Address,Huomautus\na,0,jännite x10 (V)", "remarks", "remarks=divide", tenths},
		{"decimals in a default", "Name,Address,Default,Unit\na,0,12.5,V", "remarks", "remarks=divide", tenths},
		{"two maxima", "Name,Address,Max,Max,Unit\na,0,2500,250 V,V", "remarks", "remarks=divide", tenths},
		{"decimals under an unknown title", "Name,Address,Q,Unit\na,0,1,V\nb,1,0,W\nc,2,3,A", "column Q", "column:Q=decimals",
			tenths + "; holding 1 uint16 W; holding 2 uint16 x0.001 A"},
		{"an offset under an unknown title", "Name,Address,Q\na,0,-50\nb,1,0", "column Q", "column:Q=offset", "holding 0 uint16 +-50; holding 1 uint16"},
		{"an Offset that counts bytes", "Name,Address,Offset\na,10,0\nb,13,6\nc,14,8", "column Offset", "column:Offset=ignore",
			"holding 10 uint16; holding 13 uint16; holding 14 uint16"},
		{"a scale in another register", "Name,Address,Q\na,0,Amps_SF\nb,1,", "column Q", "column:Q=formula", "holding 1 uint16; skip 2"},
		{"volts in steps of a hundred", "Name,Address,Unit,Multiplier\na,0,V,100", "factor", "factor=divide", "holding 0 uint16 x0.01 V"},
		{"a run of steps of two", "Name,Address\na,0\nb,1\nc,2\nd,10\ne,12\nf,14\ng,16\nh,18", "type none", "type:none=u32",
			"holding 0 uint16; holding 1 uint16; holding 2 uint16; holding 10 uint32 ABCD; holding 12 uint32 ABCD; " +
				"holding 14 uint32 ABCD; holding 16 uint32 ABCD; holding 18 uint32 ABCD"},
	})
}

func TestWhatTextStatesPlainlyIsRead(t *testing.T) {
	checkExamples(t, []example{
		{"a sign", known, "Name,Address,Notes\na,0,two's complement\nb,1,unsigned", "holding 0 int16; holding 1 uint16"},
		{"a column of signs", known, "Name,Address,Type,Q\na,0,32 bit,signed\nb,2,16 bit,unsigned", "holding 0 int32 ABCD; holding 2 uint16"},
		{"a type in a name", known, "Name,Address\na (float),0\nb (32-bit),2\nc,3", "holding 0 float32 ABCD; holding 2 uint16; holding 3 uint16"},
		{"bytes", known, "Name,Address,Type,Notes\na,0,u8,high byte\nb,0,u8,low byte", "holding 0 uint16 b8+8; holding 0 uint16 b0+8"},
		{"bytes that do not say which", known, "Name,Address,Type\na,0,u8\nb,0,u8", "skip 2; skip 3"},
		{"bits in types", known, "Name,Address,Type\na,0,BIT00\nb,0,BIT09\nc,1,bool (bit 4)", "holding 0 bool b0+1; holding 0 bool b9+1; holding 1 bool b4+1"},
		{"two orders", known, "Name,Address,Type,Byte order,Word order\na,0,u32,big,little\nb,2,u32,little,little", "holding 0 uint32 CDAB; holding 2 uint32 DCBA"},
		{"the checksum's order", known, "The CRC is little endian\nName,Address,Type\na,0,u32", "holding 0 uint32 ABCD"},
		{"hexadecimal from 1", "table=holding", "Numbers are 1-based\nName,Address\na,0x10", "ask base"},
		{"an inverted bit", known, "Name,Address,Type,Formula\na,0,bool,1-x\nb,1,bool,", "holding 1 bool; skip 2"},
		{"negated", known, "Name,Address,Type,Invert\na,0,bool,1\nb,1,s16,1\nc,2,s16,0", "holding 1 int16 x-1; holding 2 int16; skip 2"},
		{"0 and 0 for no limits", known, "Name,Address,Min,Max\na,0,0,0", "holding 0 uint16"},
		{"addresses under ID", known, "Title,ID,Unit,Type\na,700,V,u16\nb,705,A,u16", "holding 700 uint16 V; holding 705 uint16 A"},
		{"a program's own types", known, "Name,Address,Type,Q\na,0,u16,float\nb,1,u16,int", "holding 0 uint16; holding 1 uint16"},
		{"a column of ones", known, "Name,Address,Type,Q\na,0,u32,1\nb,2,u16,1", "holding 0 uint32 ABCD; holding 2 uint16"},
		{"0 for no scale", known, "Name,Address,Factor\na,0,0\nb,1,0.1", "holding 0 uint16; holding 1 uint16 x0.1"},
		{"yes is no scale", known, "Name,Address,Is scaled\na,0,true", "holding 0 uint16"},
		{"an accuracy", known, "Name,Address,Accuracy\na,0,0.1", "holding 0 uint16"},
		{"Markdown", known, "| **Name** | **Address** |\n|--|--|\n| a | `0x10` |\n\n| Speed | Code |\n|--|--|\n| slow | 1 |", "holding 16 uint16"},
		{"two addresses in a later table", known + " column:Register=ignore", "Name,Register,Address\na,1,101\nName,Ref,Address\nb,2,207", "ask column Address"},
	})
}

func TestEffectsKeepTheRolesOfTheWholeFile(t *testing.T) {
	// Judged by its first rows alone, column Q would be mistaken for a column of units.
	file := []byte("Name,Address,Type,Q\n")
	for i := range 40 {
		file = fmt.Appendf(file, "v%d,%d,u16,%s\n", i, i, choose(i < 10, "0.1 V", "see manual"))
	}

	result, err := Import(file, options(known))
	if err != nil || len(result.Questions) != 1 {
		t.Fatal(result.Questions, err)
	}
	if effect := result.Questions[0].Effects["ignore"].En; effect == "" || strings.Contains(effect, "0.1") {
		t.Errorf("ignoring the hint gives %q", effect)
	}
}

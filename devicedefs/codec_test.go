package devicedefs

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/modbus"
)

func decimal(text string) *Decimal {
	number, err := ParseDecimal(text)
	if err != nil {
		panic(err)
	}
	return &number
}

func wireBytes(registers []uint16) []byte {
	var data []byte
	for _, register := range registers {
		data = binary.BigEndian.AppendUint16(data, register)
	}
	return data
}

var temperature = Point{
	Type: Int16, Scale: *decimal("0.1"), Min: decimal("-30"), Max: decimal("70"),
	Sentinels: map[uint64]Quality{0x8000: SensorFault, 0x8001: NoValue},
}

var decodeCases = []struct {
	name    string
	point   Point
	wire    string
	want    string
	quality Quality
}{
	{"scaled", temperature, "00EA", "23.4", Good},
	{"at the minimum", temperature, "FED4", "-30", Good},
	{"below the minimum", temperature, "FED3", "-30.1", OutOfRange},
	{"above the maximum", temperature, "02BD", "70.1", OutOfRange},
	{"sensor fault", temperature, "8000", "", SensorFault},
	{"no value", temperature, "8001", "", NoValue},
	{"too short", temperature, "80", "", Refused},
	{"swapped bytes", Point{Type: Uint16, Order: BADC}, "0102", "513", Good},
	{"ABCD", Point{Type: Float32}, "42F6E979", "123.456", Good},
	{"CDAB", Point{Type: Float32, Order: CDAB}, "E97942F6", "123.456", Good},
	{"BADC", Point{Type: Float32, Order: BADC}, "F64279E9", "123.456", Good},
	{"DCBA", Point{Type: Float32, Order: DCBA}, "79E9F642", "123.456", Good},
	{"float at its limit", Point{Type: Float32, Max: decimal("0.1")}, "3DCCCCCD", "0.1", Good},
	{"float past its limit", Point{Type: Float32, Max: decimal("0.1")}, "3DCCCCCE", "0.10000001", OutOfRange},
	{"scaled float", Point{Type: Float32, Scale: *decimal("0.001"), Min: decimal("0")}, "42F6E979", "0.123456", Good},
	{"NaN", Point{Type: Float32}, "7FC00000", "", SensorFault},
	{"infinity", Point{Type: Float64}, "FFF0000000000000", "", SensorFault},
	{"float64 low word first", Point{Type: Float64, Order: CDAB}, "2D18544421FB4009", "3.141592653589793", Good},
	{"greatest uint64", Point{Type: Uint64, Min: decimal("0")}, "FFFFFFFFFFFFFFFF", "18446744073709551615", Good},
	{"least int64", Point{Type: Int64}, "8000000000000000", "-9223372036854775808", Good},
	{"negative int32", Point{Type: Int32, Order: CDAB}, "FFFEFFFF", "-2", Good},
	{"offset", Point{Type: Uint16, Scale: *decimal("0.5"), Offset: *decimal("-40")}, "0001", "-39.5", Good},
	{"BCD", Point{Type: BCD32}, "12345678", "12345678", Good},
	{"not BCD", Point{Type: BCD16}, "12A4", "", SensorFault},
	{"bit", Point{Type: Bool, Bits: BitRange{5, 1}}, "0020", "true", Good},
	{"bit of two registers", Point{Type: Uint32, Bits: BitRange{17, 1}}, "00020000", "true", Good},
	{"bit range", Point{Type: Uint16, Bits: BitRange{4, 4}}, "00C0", "12", Good},
	{"signed bit range", Point{Type: Int16, Bits: BitRange{8, 8}}, "FE00", "-2", Good},
	{"string", Point{Type: String, Length: 3}, "414243000000", "ABC", Good},
	{"string with swapped bytes", Point{Type: String, Length: 2, Order: BADC}, "42410043", "ABC", Good},
}

func TestDecodeAndEncode(t *testing.T) {
	for _, test := range decodeCases {
		t.Run(test.name, func(t *testing.T) {
			data, _ := hex.DecodeString(test.wire)
			value := test.point.Value(test.point.Decode(data))
			if value.String() != test.want || value.Quality != test.quality {
				t.Fatalf("read %q, %v; want %q, %v", value, value.Quality, test.want, test.quality)
			}
			if !value.Quality.HasValue() && value.Raw != 0 {
				t.Errorf("Raw is %d without a value", value.Raw)
			}
			if test.quality != Good {
				return
			}
			parsed, err := test.point.Parse(test.want)
			if got := wireBytes(test.point.Encode(parsed, nil)); err != nil || !slices.Equal(got, data) {
				t.Errorf("wrote %X, %v; want %s", got, err, test.wire)
			}
		})
	}
}

func TestDecodingANumberDoesNotAllocate(t *testing.T) {
	for _, test := range decodeCases {
		data, _ := hex.DecodeString(test.wire)
		if n := testing.AllocsPerRun(10, func() { test.point.Decode(data) }); n > 0 && test.point.Type != String {
			t.Errorf("%s: %v allocations", test.name, n)
		}
	}
}

func TestDecodeCleansStrings(t *testing.T) {
	for wire, want := range map[string]string{
		"4142FFFFFFFF": "AB", "204142202020": "AB", "414200434445": "AB", "41FE42000000": "A\uFFFDB",
		"FFFFFFFFFFFF": "", "E6B5B7E6829F": "海悟",
	} {
		data, _ := hex.DecodeString(wire)
		if _, got := (&Point{Type: String, Length: 3}).Decode(data); got != want {
			t.Errorf("%s reads as %q, want %q", wire, got, want)
		}
	}
}

func TestDecodeFindsAPointInTheServerID(t *testing.T) {
	point := Point{InServerID: true, Address: 3, Type: Uint16}
	if got, _ := point.Decode([]byte{9, 0xFF, 0, 0x12, 0x34}); got != (Reading{0x1234, Good}) {
		t.Errorf("read %v", got)
	}
	if got, _ := point.Decode([]byte{9, 0xFF}); got.Quality != Refused {
		t.Errorf("a short answer reads as %v", got)
	}
}

func TestParseRefuses(t *testing.T) {
	unlimited := Point{Type: Int16, Sentinels: temperature.Sentinels}
	secret := Point{Type: Uint16, Max: decimal("9999"), Secret: true}
	for _, test := range []struct {
		point Point
		text  string
		kind  Refusal
		says  string
	}{
		{temperature, "70.1", OutsideLimits, "70.1 is outside the limits: use a value from -30 to 70"},
		{temperature, "1e999", OutsideLimits, "from -30 to 70"},
		{temperature, "23.45", BetweenSteps, "steps of 0.1: use 23.4 or 23.5"},
		{temperature, "-0.05", BetweenSteps, "use -0.1 or 0"},
		{temperature, "23,5", NotANumber, `"23,5" is not a number`},
		{temperature, "NaN", NotANumber, "not a number"},
		{temperature, "", NotANumber, "not a number"},
		{unlimited, "32768", OutsideLimits, "from -32768 to 32767"},
		{unlimited, "-32768", Reserved, "no value"},
		{Point{Type: BCD16}, "10000", OutsideLimits, "from 0 to 9999"},
		{Point{Type: Uint16, Bits: BitRange{4, 3}}, "8", OutsideLimits, "from 0 to 7"},
		{Point{Type: Float32}, "1e39", OutsideLimits, "to 3.4028235e+38"},
		{Point{Type: Float32}, "16777217", TooPrecise, "use 16777216"},
		{Point{Type: Uint16, Labels: map[int64]Text{0: {}, 2: {}}}, "1", NotAChoice, "one of 0, 2"},
		{Point{Type: Bool, Table: modbus.Coils}, "2", NotABit, "true or false"},
		{Point{Type: String, Length: 1}, "海", TextTooLong, "at most 2 bytes"},
		{Point{Type: String, Length: 2}, "a\x00b", TextNotPlain, "control characters"},
		{secret, "12345", OutsideLimits, "the value is outside"},
		{secret, "1234.5", BetweenSteps, "the value is between"},
		{secret, "1234x", NotANumber, "the value is not"},
	} {
		_, err := test.point.Parse(test.text)
		var refused *ValueError
		if !errors.As(err, &refused) || refused.Kind != test.kind || !strings.Contains(err.Error(), test.says) {
			t.Errorf("%q: got %v; want %s, saying %q", test.text, err, test.kind, test.says)
		} else if test.point.Secret && strings.Contains(err.Error(), "123") {
			t.Errorf("%q gives the secret away", err)
		}
	}
}

func TestASecretIsEncodedButNotShown(t *testing.T) {
	point := Point{Type: Uint16, Secret: true}
	value, err := point.Parse("1234")
	if err != nil || value.String() != "" || point.Encode(value, nil)[0] != 1234 {
		t.Errorf("got %#v, %v", value, err)
	}
}

func TestLabel(t *testing.T) {
	mode := Point{
		Type: Uint16, Labels: map[int64]Text{0: {En: "Stopped"}},
		Flags: map[int]Text{0: {"Cooling", "制冷"}, 2: {"Humidifying", "加湿"}},
	}
	for _, test := range []struct {
		reading  Reading
		language Language
		want     string
	}{
		{Reading{0, Good}, English, "Stopped"},
		{Reading{5, Good}, Chinese, "制冷、加湿"},
		{Reading{0x1001, Good}, English, "Cooling, bit 12"},
		{Reading{0, Offline}, English, ""},
	} {
		if got := mode.Label(mode.Value(test.reading, ""), test.language); got != test.want {
			t.Errorf("%v is %q, want %q", test.reading, got, test.want)
		}
	}
}

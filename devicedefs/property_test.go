package devicedefs

import (
	"encoding/json"
	"flag"
	"math"
	"math/big"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// TestMain seeds the property tests; -rapid.seed=0 tries new cases.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func rational(t *rapid.T, text string) *big.Rat {
	number, ok := new(big.Rat).SetString(text)
	if !ok {
		t.Fatalf("%q is not a number", text)
	}
	return number
}

var decimals = rapid.Custom(func(t *rapid.T) Decimal {
	digits := rapid.Int64Range(-1e18+1, 1e18-1).Draw(t, "digits")
	return *decimal(strconv.FormatInt(digits, 10) + "e-" + strconv.Itoa(rapid.IntRange(0, 18).Draw(t, "places")))
})

var numberPoints = rapid.Custom(func(t *rapid.T) *Point {
	point := &Point{
		Type:  rapid.SampledFrom([]Type{Int16, Int32, Int64, Uint16, Uint32, Uint64, Float32, Float64, BCD16, BCD32, Float16, Int48, Uint48}).Draw(t, "type"),
		Order: rapid.SampledFrom([]Order{ABCD, CDAB, BADC, DCBA}).Draw(t, "order"),
	}
	if rapid.Bool().Draw(t, "scaled") {
		point.Scale, point.Offset = decimals.Draw(t, "scale"), decimals.Draw(t, "offset")
	}
	if strings.Contains(string(point.Type), "int") && rapid.Bool().Draw(t, "in part") {
		point.Bits.Count = rapid.IntRange(2, 16*point.Width()).Draw(t, "count")
		point.Bits.First = rapid.IntRange(0, 16*point.Width()-point.Bits.Count).Draw(t, "first")
	}
	point.SignMagnitude = point.kind() == KindSigned && rapid.Bool().Draw(t, "sign and magnitude")
	return point
})

func drawRegisters(t *rapid.T, point *Point) []uint16 {
	return rapid.SliceOfN(rapid.Uint16(), point.Width(), point.Width()).Draw(t, "registers")
}

func drawValue(t *rapid.T, point *Point) Value {
	return rapid.Custom(func(t *rapid.T) Value {
		registers := drawRegisters(t, point)
		for i := range registers {
			if point.isBCD() {
				registers[i] = uint16(toBCD(uint64(registers[i] % 10000)))
			}
		}
		return point.Value(point.Decode(wireBytes(registers)))
	}).Filter(Value.Known).Draw(t, "value")
}

func TestDecimalAgreesWithBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := decimals.Draw(t, "a"), decimals.Draw(t, "b")
		if again, err := ParseDecimal(a.String()); err != nil || again != a {
			t.Fatalf("%s reads back as %s, %v", a, again, err)
		}
		if nearest, _ := rational(t, a.String()).Float64(); a.Float() != nearest {
			t.Fatalf("%s as a float is %v, want %v", a, a.Float(), nearest)
		}
		if got, want := a.Compare(b), a.Rat().Cmp(b.Rat()); got != want {
			t.Fatalf("%s against %s is %d, want %d", a, b, got, want)
		}
	})
}

func TestParseDecimalRefusesWhatItCannotHoldExactly(t *testing.T) {
	for _, text := range []string{"", ".", "-.", ".-5", "1.-5", "1.2.0", "1_0", "1,5", "1/2", "0x10", "NaN", "1e18", "1e-19", "1e999", "1e999999999", "1 ", "１"} {
		if number, err := ParseDecimal(text); err == nil {
			t.Errorf("%q reads as %s", text, number)
		}
	}
}

func TestAValueIsExactlyRawTimesScalePlusOffset(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		point := numberPoints.Draw(t, "point")
		value := drawValue(t, point)
		want := rational(t, string(value.appendRaw(nil)))
		if point.Scale != (Decimal{}) {
			want.Mul(want, point.Scale.Rat())
		}
		want.Add(want, point.Offset.Rat())
		if rational(t, value.String()).Cmp(want) != 0 {
			t.Fatalf("shown as %s, want %s", value, want.FloatString(40))
		}
		if encoded, err := json.Marshal(value); err != nil || string(encoded) != value.String() {
			t.Fatalf("%s is %s in JSON, %v", value, encoded, err)
		}
		nearest, _ := want.Float64()
		if got, ok := value.Float(); ok == math.IsInf(nearest, 0) || (ok && got != nearest) {
			t.Fatalf("%s as a float is %v, %v", value, got, ok)
		}
	})
}

func TestLimitsAreComparedExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := drawValue(t, numberPoints.Draw(t, "point"))
		shown := rational(t, value.String())
		limits := []Decimal{decimals.Draw(t, "limit")}
		// Also compare with the value rounded to each number of places, since limits close to the value are
		// the hard cases.
		for places := range maxDecimalDigits {
			if near, err := ParseDecimal(shown.FloatString(places)); err == nil {
				limits = append(limits, near)
			}
		}
		for _, limit := range limits {
			if got, want := value.Compare(limit), shown.Cmp(limit.Rat()); got != want {
				t.Fatalf("%s against %s is %d, want %d", value, limit, got, want)
			}
		}
	})
}

func TestWhatIsWrittenReadsBackAndLeavesOtherBitsAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		point := numberPoints.Draw(t, "point")
		value, before := drawValue(t, point), drawRegisters(t, point)
		parsed, err := point.Parse(value.String())
		if err != nil {
			t.Fatalf("%s was read, but cannot be written: %v", value, err)
		}
		after := point.Encode(parsed, before)
		if back := point.Value(point.Decode(wireBytes(after))); rational(t, back.String()).Cmp(rational(t, value.String())) != 0 {
			t.Fatalf("%s reads back as %s", value, back)
		}
		old := point.Value(point.Decode(wireBytes(before)))
		mayBeMinusZero := point.SignMagnitude && old.Raw == 0
		if point.Bits.Count > 0 && !mayBeMinusZero {
			if restored := point.Encode(old, after); !slices.Equal(restored, before) {
				t.Fatalf("writing and undoing turned %04X into %04X", before, restored)
			}
		}
	})
}

func TestParseNeverRounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		point := numberPoints.Draw(t, "point")
		asked := decimals.Draw(t, "asked")
		if value, err := point.Parse(asked.String()); err == nil {
			back := point.Value(point.Decode(wireBytes(point.Encode(value, nil))))
			if !back.Known() || back.Compare(asked) != 0 {
				t.Fatalf("%s would be written as %s", asked, back)
			}
		}
	})
}

func TestEveryTenthIsWrittenAsItsOwnRaw(t *testing.T) {
	for raw := -300; raw <= 700; raw++ {
		text := strconv.FormatFloat(float64(raw)/10, 'f', 1, 64)
		value, err := temperature.Parse(text)
		if err != nil || int16(temperature.Encode(value, nil)[0]) != int16(raw) {
			t.Fatalf("%s is written as %d, %v", text, int64(value.Raw), err)
		}
	}
}

func BenchmarkDecode(b *testing.B) {
	data := []byte{0, 234}
	for b.Loop() {
		temperature.Decode(data)
	}
}

// Package metertest makes the readings of meters that misbehave, with what they truly used.
package metertest

import (
	"math"
	"math/big"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Poll is one good reading.
type Poll struct {
	At  time.Time
	Raw uint64
}

// Case is a short series of meter readings, and the usage that should be counted from it.
type Case struct {
	Name  string
	Point devicedefs.Point
	// Readings are values a second apart. A duration such as +1h moves the clock first.
	Readings string
	Used     float64
	Breaks   string // their kinds, in order
	// Overshoots says that more than Used is counted for a time, and then taken back.
	Overshoots bool
}

func point(kind devicedefs.Type, scale string) devicedefs.Point {
	p := devicedefs.Point{Key: "energy", Type: kind, Unit: "kWh", Role: devicedefs.Energy}
	p.Scale, _ = devicedefs.ParseDecimal(scale) // always a number
	return p
}

// Cases returns what meters do in the field.
func Cases() []Case {
	tenths := point(devicedefs.Uint32, "0.1")
	word := point(devicedefs.Uint16, "1")
	float := point(devicedefs.Float32, "1")
	limited := tenths
	limited.MaxRate = new(devicedefs.WholeDecimal(3600))

	return []Case{
		{"spike", tenths, "700.0 700.2 214742277.2 700.2 700.3", 0.3, "spike", false},
		{"spike of several values", tenths, "700.0 700.2 214742277.2 91234.5 400000000 700.3", 0.3, "spike", false},
		{"spike that counts on", tenths, "700.0 700.2 7253.9 7254.0 7254.1 700.6", 0.6, "spike", false},
		{"spike that looks like a load", tenths, "700.0 700.2 10000 20000 30000 700.3", 0.3, "spike", true},
		{"small spike", tenths, "700.0 700.2 702.0 700.3 700.4", 0.4, "spike", true},
		{"modest spike", tenths, "700.0 700.2 725.0 700.3 700.4", 0.4, "spike", false},
		{"spike as the first reading", tenths, "214742277.2 700.0 700.2", 0.2, "spike", false},
		{"spike as the second reading", tenths, "700.0 214742277.2 700.2", 0.2, "spike", false},
		{"spike as the last reading", tenths, "700.0 700.2 214742277.2", 0.2, "unsettled", false},
		{"spike after a gap", tenths, "700.0 700.1 700.2 +1h 900000 800.0 800.1", 100.1, "spike", false},
		{"believable spike after a gap", tenths, "700.0 700.1 700.2 +1h 850 800.0 800.1", 100.1, "spike", true},
		{"spike, then zero", tenths, "700.0 700.1 9999999 0 700.2", 0.2, "spike", false},
		{"all ones near zero", tenths, "1.0 1.1 429496729.5 1.2 1.3", 0.3, "spike", false},
		{"two meters in turn", tenths, "700.0 700.1 9000 700.2 9000.1 700.3", 0.3, "spike spike", false},
		{"high word early", tenths, "52428.6 58982.3 52428.8", 0.2, "spike", false},
		{"high word late", tenths, "52428.6 52428.7 45875.2 52428.9", 0.3, "dip", false},
		{"zero while waking", float, "8200.5 0 8200.25 8200.75", 0.25, "zero", false},
		{"counts from zero while waking", float, "8200.5 0 0.3 8200.75", 0.25, "zero", false},
		{"counts long from zero while waking", float, "8200 8200.5 0 0.3 0.6 0.9 8200.75", 0.75, "zero", true},
		{"zero as the first reading", float, "0 8200.5 8200.75", 0.25, "zero", false},
		{"waking as the first readings", float, "0 0.3 8200.5 8200.75", 0.25, "zero", true},
		{"zero after a gap near the top", word, "60000 60001 60002 +1h 0 60003 60004", 4, "zero", false},
		{"new meter", tenths, "0 0.1 0.2 0.3 0.4", 0.4, "", false},
		{"reset", word, "30000 30005 30010 0 5 10", 20, "reset", false},
		{"reset near the top", word, "65400 65405 65410 0 5 10", 20, "reset", false},
		{"reset of a young counter", word, "10 15 20 0 5 10", 20, "reset", false},
		{"reset in a gap", word, "30000 30001 30002 +1h 900 901 902", 4, "reset", false},
		{"swap for a higher count", tenths, "700.0 700.2 50000 50000.1 50000.2", 0.4, "jump", false},
		{"swap for a lower count", tenths, "9000 9001 4000 4001 4002", 3, "drop", false},
		{"swap in a gap", tenths, "700.0 700.1 +1h 90000 90000.1", 0.2, "jump", false},
		{"jitter", float, "1000 1000.1 1000 1000.1 1000 1000.2", 0.2, "", false},
		{"set back a little", tenths, "18452.1 18452.9 18452.1 18452.5 18453.0", 0.9, "dip", false},
		{"16-bit wrap", word, "65520 65525 65530 65535 4 9", 25, "", false},
		{"wrap to exactly 0", word, "65534 65535 0 1", 3, "", false},
		{"wrap in a gap", word, "64000 64001 64002 +1h 100", 1636, "", false},
		{"wrap as the load jumps", word, "65000 65001 465 1465 2465 3465", 4001, "", false},
		{"32-bit wrap", tenths, "429496729.0 429496729.4 0.2", 0.8, "", false},
		{"64-bit wrap", point(devicedefs.Uint64, "1"), "18446744073709551610 18446744073709551613 1 4", 10, "", false},
		{"signed wrap", point(devicedefs.Int16, "1"), "32760 32765 -32766", 10, "", false},
		{"signed wrap to 0", point(devicedefs.Int32, "1"), "2147483640 2147483645 2", 10, "", false},
		{"decimal roll-over", tenths, "99999.5 99999.8 0.1 0.4", 0.9, "", false},
		{"BCD roll-over", point(devicedefs.BCD16, "1"), "9990 9995 2", 12, "", false},
		{"float roll-over", float, "999999 999999.5 0.25", 1.25, "", false},
		{"long gap", tenths, "700.0 700.1 700.2 +72h 9000", 8300, "", false},
		{"long gap before any pace is known", tenths, "700.0 +72h 9000 9000.1", 8300.1, "", false},
		{"jump in load", tenths, "700.0 700.1 750 800 850", 150, "", false},
		{"fast from the start", tenths, "1000 1500 2000", 1000, "", false},
		{"uneven jump in load", tenths, "700.0 700.1 720 800 830 990 1000 1100", 400, "", false},
		{"load after idling", tenths, "700.0 +10m 700.0 1200 1700 2200", 1500, "", false},
		{"short burst", tenths, "700.0 700.1 750 800 800.1", 100.1, "", false},
		{"coarse meter", point(devicedefs.Uint32, "100"), "700 +1h 700 800 +1h 800 900", 200, "", false},
		{"meter that updates in batches", tenths, "700 700 950 +14m 950 1210 +14m 1210 1450", 750, "", false},
		{"within max_rate", limited, "700.0 700.1 +1h 3700", 3000, "", false},
		{"batch within max_rate", limited, "700.0 700.1 +10m 700.1 1200.1 1200.2", 500.2, "", false},
		{"beyond max_rate", limited, "700.0 700.1 710 720 730", 0.1, "too_fast too_fast too_fast", false},
	}
}

// Polls returns the case's readings, each read a number of times within its second.
func (c Case) Polls(at time.Time, repeats int) []Poll {
	var polls []Poll
	for word := range strings.FieldsSeq(c.Readings) {
		if wait, err := time.ParseDuration(word); err == nil && word != "0" {
			at = at.Add(wait)
			continue
		}

		for range repeats {
			polls = append(polls, Poll{At: at, Raw: c.raw(word)})
			at = at.Add(time.Second / time.Duration(repeats))
		}
	}
	return polls
}

func (c Case) raw(word string) uint64 {
	number, _ := new(big.Rat).SetString(word)
	if c.Point.Type == devicedefs.Float32 {
		float, _ := number.Float32()
		return uint64(math.Float32bits(float))
	}

	counts := number.Quo(number, c.Point.Scale.Rat()).Num()
	if counts.Sign() < 0 {
		return uint64(counts.Int64())
	}
	return counts.Uint64()
}

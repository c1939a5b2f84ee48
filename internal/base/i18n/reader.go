package i18n

import (
	"context"
	"strings"
	"time"
	"unicode"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// reader holds the display preferences, such as the language, with which a message is rendered.
type reader struct {
	language   devicedefs.Language
	fahrenheit bool
	clock      func(time.Time) string // nil leaves times in RFC 3339
}

type clockKey struct{}

// WithClock returns a context in whose messages times are written by format.
func WithClock(ctx context.Context, format func(time.Time) string) context.Context {
	return context.WithValue(ctx, clockKey{}, format)
}

func readerOf(ctx context.Context) reader {
	clock, _ := ctx.Value(clockKey{}).(func(time.Time) string)
	return reader{language: Language(ctx), fahrenheit: units.WantsFahrenheit(ctx), clock: clock}
}

func (r reader) time(stored string) string {
	at, err := time.Parse(time.RFC3339, stored)
	if err != nil || r.clock == nil {
		return stored
	}
	return r.clock(at)
}

// NeedsRendering reports whether messages must be rendered before a search is applied to them, because the
// query might not match the stored English. That is so if it has non-English characters, or a word that may be
// part of a value in °F.
func NeedsRendering(ctx context.Context, search string) bool {
	if strings.ContainsFunc(search, func(r rune) bool { return r > unicode.MaxASCII }) {
		return true
	}
	for word := range strings.FieldsSeq(search) {
		if units.WantsFahrenheit(ctx) && strings.Trim(word, "0123456789-.,()Ff") == "" {
			return true
		}
	}
	return false
}

// Quantity is a number with its unit. It records whether it is a temperature or a difference, so it can still
// be converted to °F after its point has been removed.
type Quantity struct {
	Number  string `json:"number"`
	Unit    string `json:"unit,omitempty"`
	Degrees string `json:"degrees,omitempty"` // "temperature", "difference", or "" if it is never converted
	Bare    bool   `json:"bare,omitempty"`    // the unit is only written once the number is converted
}

var degreeNames = map[devicedefs.Degrees]string{devicedefs.Temperature: "temperature", devicedefs.TemperatureDifference: "difference"}

// Amount returns a value of a point as a Quantity. Text that is not a number is never converted.
func Amount(point *devicedefs.Point, number string) Quantity {
	return Quantity{Number: number, Unit: point.Unit, Degrees: degreeNames[units.DegreesOf(point)]}
}

// Difference returns a distance between two of a point's values, such as a step.
func Difference(point *devicedefs.Point, number string) Quantity {
	q := Amount(point, number)
	if q.Degrees != "" {
		q.Degrees = degreeNames[devicedefs.TemperatureDifference]
	}
	return q
}

// WithoutUnit returns the quantity for a sentence that gives the unit elsewhere.
func (q Quantity) WithoutUnit() Quantity {
	q.Bare = true
	return q
}

// Rescaled returns the quantity in the unit that suits its size, with every digit: 20 kW for 20000 W.
func (q Quantity) Rescaled() Quantity {
	numbers, unit := units.Rescaled(q.Unit, q.Number)
	q.Number, q.Unit = numbers[0], unit
	return q
}

// Message returns a message of the quantity alone.
func (q Quantity) Message() Message { return node{Quantity: q}.message() }

func (q Quantity) render(r reader) string {
	for degrees, name := range degreeNames {
		if r.fahrenheit && name == q.Degrees {
			return units.InFahrenheit(q.Unit, degrees).Words(q.Number)
		}
	}
	if q.Bare {
		return q.Number
	}
	return strings.TrimSpace(q.Number + " " + q.Unit)
}

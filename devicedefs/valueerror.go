package devicedefs

import (
	"fmt"
	"strings"
)

// Refusal is a reason why a value cannot be written to a point.
type Refusal string

// The refusals, each with the fields of ValueError that it fills.
const (
	NotANumber    Refusal = "not_a_number"
	NotABit       Refusal = "not_a_bit"
	OutsideLimits Refusal = "outside_limits" // Min, Max
	BetweenSteps  Refusal = "between_steps"  // Step; Nearest, unless the point is secret
	TooPrecise    Refusal = "too_precise"    // Nearest, unless the point is secret
	NotAChoice    Refusal = "not_a_choice"   // Choices
	Reserved      Refusal = "reserved"       // the device uses the number to say that it has no value
	TextTooLong   Refusal = "text_too_long"  // Max, in bytes
	TextNotPlain  Refusal = "text_not_plain" // control characters, or spaces at an end
)

// ValueError is the error of Point.Parse. Its numbers are exact decimals in the point's unit.
type ValueError struct {
	Kind     Refusal
	Given    string // what was asked for, shortened; "" for a secret point
	Min, Max string
	Step     string
	Nearest  []string // one or two values that can be written instead
	Choices  []string
}

// Error says in English why the value was refused and what would be accepted.
func (e *ValueError) Error() string {
	given, quoted := e.Given, fmt.Sprintf("%q", e.Given)
	if given == "" {
		given, quoted = "the value", "the value"
	}
	instead := ""
	if len(e.Nearest) > 0 {
		instead = ": use " + strings.Join(e.Nearest, " or ")
	}
	switch e.Kind {
	case NotANumber:
		return quoted + " is not a number: write it like 23.5, with a point and no unit"
	case NotABit:
		return quoted + " is neither on nor off: use true or false, or 1 or 0"
	case OutsideLimits:
		return fmt.Sprintf("%s is outside the limits: use a value from %s to %s", given, e.Min, e.Max)
	case BetweenSteps:
		return fmt.Sprintf("%s is between two steps of %s%s", given, e.Step, instead)
	case TooPrecise:
		return given + " has more digits than the device can hold" + instead
	case NotAChoice:
		return fmt.Sprintf("%s is not one of the point's choices: use one of %s", given, strings.Join(e.Choices, ", "))
	case Reserved:
		return given + " is what the device sends when it has no value: use another"
	case TextTooLong:
		return fmt.Sprintf("the text is too long: the device holds at most %s bytes", e.Max)
	default:
		return "the text would not read back the same: leave out control characters, and spaces at its ends"
	}
}

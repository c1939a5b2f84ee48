package wire

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// ErrUnknownKind is wrapped by ParseFault's error for a name that is not in Kinds.
var ErrUnknownKind = errors.New("unknown fault")

// Fault is a Kind and the conditions under which it is injected. With only a Kind, it affects every request.
type Fault struct {
	Kind  Kind
	Delay time.Duration // the kind's default if zero

	After time.Duration // it starts this long after it was set
	For   time.Duration // and lasts this long, or for ever if zero

	// The following fields limit which requests the fault affects. They are not allowed for a kind that is a
	// lasting property of the link.
	Units  []uint8
	Every  int     // each nth
	Chance float64 // at random, above 0 and up to 1
	Count  int     // at most so many
}

// ParseFault reads a name with optional settings: "echo", "late:every=10,delay=1.2s",
// "random:chance=0.05", "unplug:after=1m,count=1", "drop:unit=3,for=30s".
func ParseFault(text string) (Fault, error) {
	name, settings, _ := strings.Cut(text, ":")
	fault := Fault{Kind: Kind(strings.TrimSpace(name))}
	if err := fault.validate(); err != nil {
		return Fault{}, err
	}
	for setting := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ',' || r == ' ' }) {
		key, value, _ := strings.Cut(setting, "=")
		if err := fault.apply(key, value); err != nil {
			return Fault{}, fmt.Errorf("fault %s: bad setting %q: %w", fault.Kind, setting, err)
		}
	}
	return fault, fault.validate()
}

func (f *Fault) apply(key, value string) (err error) {
	switch key {
	case "delay":
		f.Delay, err = parseDuration(value)
	case "after":
		f.After, err = parseDuration(value)
	case "for":
		f.For, err = parseDuration(value)
	case "every":
		f.Every, err = parseCount(value)
	case "count":
		f.Count, err = parseCount(value)
	case "chance":
		f.Chance, err = strconv.ParseFloat(value, 64)
		if valid := err == nil && f.Chance > 0 && f.Chance <= 1; !valid {
			return errors.New("give a number above 0 and up to 1")
		}
	case "unit":
		unit, err := strconv.ParseUint(value, 10, 8)
		if err != nil {
			return errors.New("give a unit from 0 to 255")
		}
		f.Units = append(f.Units, uint8(unit))
	default:
		return errors.New("the settings are delay, after, for, unit, every, chance and count")
	}
	return err
}

func parseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 {
		return 0, errors.New("give a time such as 250ms or 2s")
	}
	return duration, nil
}

func parseCount(text string) (int, error) {
	count, err := strconv.Atoi(text)
	if err != nil || count < 1 {
		return 0, errors.New("give a whole number from 1")
	}
	return count, nil
}

func (f Fault) validate() error {
	description, known := describe(f.Kind)
	switch {
	case !known:
		names := make([]string, len(descriptions))
		for i, d := range descriptions {
			names[i] = string(d.Kind)
		}
		return fmt.Errorf("%w %q: those of a link are %s", ErrUnknownKind, f.Kind, strings.Join(names, ", "))
	case description.Standing && (len(f.Units) > 0 || f.Every > 0 || f.Chance > 0 || f.Count > 0):
		return fmt.Errorf("fault %s is a property of the link: it takes no unit, every, chance or count", f.Kind)
	case description.Delay == 0 && f.Delay != 0:
		return fmt.Errorf("fault %s takes no delay", f.Kind)
	default:
		return nil
	}
}

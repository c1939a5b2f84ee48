package sim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// ErrUnknownFault is ParseFault's error for a name that is not in FaultKinds.
var ErrUnknownFault = errors.New("unknown fault")

// Fault is one kind of fault, the units that have it, and when.
type Fault struct {
	Units []uint8 // empty for all

	kind          FaultKind
	after, length time.Duration // a length of 0 is for ever
	delay         time.Duration
	every, most   int
	table         modbus.Table
	first, last   uint16
	functions     []modbus.Function
}

// ParseFault reads a name with its settings: "dead:unit=3,after=1m,for=30s", "hole:address=8010-8012".
func ParseFault(text string) (Fault, error) {
	name, settings, _ := strings.Cut(text, ":")
	at := slices.IndexFunc(faultKinds, func(kind FaultKind) bool { return kind.Name == strings.TrimSpace(name) })
	if at < 0 {
		return Fault{}, ErrUnknownFault
	}

	fault := Fault{kind: faultKinds[at], table: modbus.HoldingRegisters}
	missing := fault.kind.Needs
	allowed := slices.Concat(strings.Fields(missing), fault.kind.Takes, []string{"unit", "after", "for"})
	for setting := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ',' || r == ' ' }) {
		key, value, _ := strings.Cut(setting, "=")
		if !slices.Contains(allowed, key) {
			return Fault{}, fmt.Errorf("fault %s has no setting %q: it takes %s", name, key, strings.Join(allowed, ", "))
		}
		if err := fault.set(key, value); err != nil {
			return Fault{}, fmt.Errorf("fault %s: bad setting %q: %w", name, setting, err)
		}
		if key == missing {
			missing = ""
		}
	}

	if missing != "" {
		return Fault{}, fmt.Errorf("fault %s needs a setting: write %[1]s:%s=N", name, missing)
	}
	return fault, nil
}

func (f *Fault) set(key, value string) (err error) {
	var n int
	switch key {
	case "after", "for", "delay":
		length, err := time.ParseDuration(value)
		if err != nil || length < 0 {
			return errors.New("give a time such as 30s or 2m")
		}
		*map[string]*time.Duration{"after": &f.after, "for": &f.length, "delay": &f.delay}[key] = length
	case "every":
		f.every, err = wholeNumber(value, 1, math.MaxInt32)
	case "max":
		f.most, err = wholeNumber(value, 1, modbus.MaxReadBits)
	case "table":
		f.table, err = modbus.ParseTable(value)
	case "address":
		var last int
		n, last, err = ParseRun(value, math.MaxUint16)
		f.first, f.last = uint16(n), uint16(last)
	case "function":
		n, err = wholeNumber(value, 1, math.MaxInt8)
		f.functions = append(f.functions, modbus.Function(n))
	case "unit":
		n, err = wholeNumber(value, 0, math.MaxUint8)
		f.Units = append(f.Units, uint8(n))
	}
	return err
}

// ParseRun reads a number from 0 to most, or a run of them such as "5-8".
func ParseRun(text string, most int) (first, last int, err error) {
	from, to, isRun := strings.Cut(text, "-")
	if !isRun {
		to = from
	}
	first, firstErr := wholeNumber(from, 0, most)
	last, lastErr := wholeNumber(to, first, most)
	if cmp.Or(firstErr, lastErr) != nil {
		return 0, 0, fmt.Errorf("give a number from 0 to %d, or a rising run such as 5-8", most)
	}
	return first, last, nil
}

func wholeNumber(text string, least, most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("give a whole number from %d to %d", least, most)
	}
	return n, nil
}

type timedFault struct {
	Fault
	start time.Time
}

// AddFault gives the device a fault, unless that names only other units. Its times count from now.
func (d *Device) AddFault(fault Fault) {
	if len(fault.Units) == 0 || slices.Contains(fault.Units, d.def.Unit) {
		d.mu.Lock()
		defer d.mu.Unlock()
		d.timed = append(d.timed, timedFault{fault, time.Now().Add(fault.after)})
	}
}

func (d *Device) faultsInForce() Faults {
	faults := d.faults
	for _, fault := range d.timed {
		if age := time.Since(fault.start); age >= 0 && (fault.length == 0 || age < fault.length) {
			fault.kind.apply(fault.Fault, &faults)
		}
	}
	return faults
}

package agent

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gosnmp/gosnmp"

	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// Reaction is how an agent fails a request.
type Reaction uint8

// The reactions.
const (
	TooBig Reaction = iota
	GenErr
	Silence
	Truncate // sends the values up to the failure, and no error
)

// Faults are the ways in which an agent misbehaves. The zero value has none.
type Faults struct {
	Dead      bool
	Delay     time.Duration
	DropEvery int  // ignores every n-th request
	NoBulk    bool // ignores GETBULK
	Shuffle   bool // sends the values of a reply in reverse

	// The agent fails with Reaction if a reply would have more than MaxOIDs values, or a value at BadOID.
	MaxOIDs  int
	BadOID   string
	Reaction Reaction

	ForgetSets bool // accepts a SET, and changes nothing
	MuteSets   bool // carries out a SET, and does not answer
	DieAtSet   bool // as MuteSets, and is then Dead
}

// spoil builds the answer for the given values, with the faults applied.
func (f Faults) spoil(values []snmp.Value) answer {
	if f.Shuffle {
		slices.Reverse(values)
	}

	failed := slices.IndexFunc(values, func(value snmp.Value) bool { return value.OID == f.BadOID })
	if failed < 0 && f.MaxOIDs > 0 && len(values) > f.MaxOIDs {
		failed = f.MaxOIDs
	}

	switch {
	case failed < 0:
		return answer{values: values}
	case f.Reaction == TooBig:
		return answer{status: gosnmp.TooBig}
	case f.Reaction == GenErr:
		return answer{status: gosnmp.GenErr, index: failed + 1}
	case f.Reaction == Truncate:
		return answer{values: values[:failed]}
	default:
		return answer{silent: true}
	}
}

// FaultKind is a fault that the command line can ask for.
type FaultKind struct {
	Example     string // its name, and a setting after a colon if it takes one
	Description string
	apply       func(f *Faults, setting string) bool
}

// FaultKinds lists the faults of the command line.
var FaultKinds = []FaultKind{
	{"dead", "Answers nothing.", flag(func(f *Faults) { f.Dead = true })},
	{"late:2s", "Answers after this long.", setDelay},
	{"drop:10", "Ignores one request in so many.", count(func(f *Faults, n int) { f.DropEvery = n })},
	{"too-big:8", "Answers tooBig for more OIDs than this.", limit(TooBig)},
	{"gen-err:8", "Answers genErr for more OIDs than this.", limit(GenErr)},
	{"ignore-large:8", "Ignores a request for more OIDs than this.", limit(Silence)},
	{"truncate:8", "Sends no more values than this.", limit(Truncate)},
	{"no-bulk", "Ignores GETBULK.", flag(func(f *Faults) { f.NoBulk = true })},
	{"shuffle", "Sends the values of a reply in the wrong order.", flag(func(f *Faults) { f.Shuffle = true })},
	{"forget-writes", "Accepts a SET, and changes nothing.", flag(func(f *Faults) { f.ForgetSets = true })},
	{"mute-writes", "Carries out a SET without answering.", flag(func(f *Faults) { f.MuteSets = true })},
}

// ParseFaults reads faults as the examples of FaultKinds give them.
func ParseFaults(texts []string) (Faults, error) {
	var faults Faults
	for _, text := range texts {
		name, setting, _ := strings.Cut(text, ":")
		index := slices.IndexFunc(FaultKinds, func(kind FaultKind) bool { return strings.Split(kind.Example, ":")[0] == name })
		if index < 0 {
			return faults, fmt.Errorf("an SNMP agent has no fault %q: --list-faults describes those that it has", name)
		}

		kind := FaultKinds[index]
		if !kind.apply(&faults, setting) {
			return faults, fmt.Errorf("cannot read the fault %q: write it like %s", text, kind.Example)
		}
	}
	return faults, nil
}

func flag(set func(*Faults)) func(*Faults, string) bool {
	return func(f *Faults, setting string) bool {
		set(f)
		return setting == ""
	}
}

func count(set func(*Faults, int)) func(*Faults, string) bool {
	return func(f *Faults, setting string) bool {
		n, err := strconv.Atoi(setting)
		set(f, n)
		return err == nil && n > 0
	}
}

func limit(reaction Reaction) func(*Faults, string) bool {
	return count(func(f *Faults, n int) {
		f.MaxOIDs = n
		f.Reaction = reaction
	})
}

func setDelay(f *Faults, setting string) bool {
	delay, err := time.ParseDuration(setting)
	f.Delay = delay
	return err == nil && delay > 0
}

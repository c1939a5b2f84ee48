package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
)

// addFaults applies the requested device faults, and returns the faults that apply to the link.
func addFaults(texts []string, devices []*sim.Device) (linkFaults []wire.Fault, err error) {
	for _, text := range texts {
		deviceFault, err := sim.ParseFault(text)
		units := deviceFault.Units
		if errors.Is(err, sim.ErrUnknownFault) {
			var linkFault wire.Fault
			linkFault, err = wire.ParseFault(text)
			linkFaults, units = append(linkFaults, linkFault), linkFault.Units
		} else if err == nil {
			for _, device := range devices {
				device.AddFault(deviceFault)
			}
		}
		if errors.Is(err, wire.ErrUnknownKind) {
			name, _, _ := strings.Cut(text, ":")
			return nil, fmt.Errorf("unknown fault %q (see --list-faults): %s", name, yamlfile.Suggest(name, faultNames()))
		} else if err != nil {
			return nil, err
		}
		for _, unit := range units {
			if !slices.ContainsFunc(devices, func(device *sim.Device) bool { return device.Definition().Unit == unit }) {
				return nil, fmt.Errorf("fault %s: there is no unit %d among %s", text, unit, describeUnits(devices))
			}
		}
	}
	return linkFaults, nil
}

func faultNames() (names []string) {
	for _, kind := range sim.FaultKinds() {
		names = append(names, kind.Name)
	}
	for _, kind := range wire.Kinds() {
		names = append(names, string(kind.Kind))
	}
	return names
}

func listFaults(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Faults of a device. Each takes unit, after and for.")
	for _, kind := range sim.FaultKinds() {
		name, summary := kind.Name, kind.Summary
		if kind.Needs != "" {
			name += ":" + kind.Needs + "=N"
		}
		if len(kind.Takes) > 0 {
			summary += " (takes " + strings.Join(kind.Takes, ", ") + ")"
		}
		fmt.Fprintf(table, "  %s\t%s\n", name, summary)
	}
	for _, standing := range []bool{false, true} {
		if standing {
			fmt.Fprintln(table, "\nProperties of a link. Each takes after and for.")
		} else {
			fmt.Fprintln(table, "\nFaults that strike a request. Each takes unit, after, for, every, chance and count.")
		}
		for _, kind := range wire.Kinds() {
			summary := kind.Summary
			if kind.Delay > 0 {
				summary += fmt.Sprintf(" (delay=%v)", kind.Delay)
			}
			if len(kind.Modes) > 0 {
				summary += fmt.Sprintf(" %s", kind.Modes)
			}
			if kind.Standing == standing {
				fmt.Fprintf(table, "  %s\t%s\n", kind.Kind, summary)
			}
		}
	}

	fmt.Fprintln(table, "\nFaults of an SNMP agent.")
	for _, kind := range agent.FaultKinds {
		fmt.Fprintf(table, "  %s\t%s\n", kind.Example, kind.Description)
	}
	return table.Flush()
}

package identify

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Entries returns the agent as items of a site file's devices. The bus is left out if it is "".
func (a *Agent) Entries(id, bus, address string) string {
	var text strings.Builder
	for _, device := range a.Devices {
		fmt.Fprintf(&text, "  - id: %s\n", scalar(device.ID(id)))
		if bus != "" {
			fmt.Fprintf(&text, "    bus: %s\n", scalar(bus))
		}
		fmt.Fprintf(&text, "    address: %s\n    profile: %s\n", scalar(address), a.Profile.ID)

		if len(device.Rows) > 0 {
			text.WriteString("    rows:\n")
		}
		for _, table := range slices.Sorted(maps.Keys(device.Rows)) {
			fmt.Fprintf(&text, "      %s: %s\n", table, list(device.Rows[table]))
		}
		if len(device.Without) > 0 {
			fmt.Fprintf(&text, "    without: %s\n", list(device.Without))
		}
	}
	return text.String()
}

// ID returns the id of the device, given that of its agent.
func (d Device) ID(agentID string) string {
	if d.Unit == "" {
		return agentID
	}
	return agentID + "-" + strings.ReplaceAll(d.Unit, ".", "-")
}

var plainScalar = regexp.MustCompile(`^([A-Za-z][\w*-]*|\d+(-\d+)?)$`)

// scalar quotes what a YAML tool might change, such as the row 1.10.
func scalar(text string) string {
	if plainScalar.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}

func list(items []string) string {
	written := make([]string, len(items))
	for i, item := range items {
		written[i] = scalar(item)
	}
	return "[" + strings.Join(written, ", ") + "]"
}

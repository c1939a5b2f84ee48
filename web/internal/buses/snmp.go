package buses

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxDevicesNamed limits the devices that one problem notice names, so that it stays short when a whole
// network is down.
const maxDevicesNamed = 5

// SNMPSettings returns the settings of a bus, if it is an SNMP one.
func (s *Server) SNMPSettings(id string) (snmp.Settings, bool) {
	for _, bus := range s.Site.AllBuses() {
		if bus.ID == id {
			settings, isSNMP := bus.Settings.(snmp.Settings)
			return settings, isSNMP
		}
	}
	return snmp.Settings{}, false
}

func (bus busView) isSNMP() bool { return bus.Driver == snmp.Name }

// snmpCounters returns the counters shown for an SNMP bus. It omits those that apply only to a shared Modbus
// line.
func snmpCounters(bus busView) []busCounter {
	link := bus.Counters
	counters := []busCounter{
		{"bus.requests", link.Requests}, {"bus.timeouts", link.Timeouts}, {"snmp.damaged", link.DamagedReplies},
		{"bus.mismatches", link.Mismatches}, {"snmp.errors", link.Refusals}, {"snmp.late", link.LateReplies},
	}
	if bus.Traps == nil {
		return counters
	}
	return append(counters,
		busCounter{"snmp.traps_accepted", bus.Traps.Accepted},
		busCounter{"snmp.traps_unlogged", bus.Traps.Unlogged},
		busCounter{"snmp.traps_dropped", bus.Traps.Dropped},
	)
}

// deviceHeadings returns the message ids of the numeric columns in a bus's table of devices.
func deviceHeadings(bus busView) []string {
	damaged, refused, planned := "bus.bad_frames", "bus.exceptions", "bus.blocks"
	if bus.isSNMP() {
		damaged, refused, planned = "snmp.bad_replies", "snmp.errors", "snmp.planned"
	}
	return []string{"bus.response", "bus.slowest", "bus.requests", "bus.timeouts", damaged, refused, "bus.missed", planned}
}

// snmpProblems returns what is wrong on an SNMP bus, with one sentence for the devices that share a cause.
func snmpProblems(ctx context.Context, bus busView) []string {
	if !bus.isSNMP() {
		return nil
	}

	var causes []string
	devices := map[string][]string{}
	for _, device := range bus.Devices {
		if device.Status != driver.Offline {
			continue
		}
		cause := ui.ErrorText(ctx, device.Problem)
		if devices[cause] == nil {
			causes = append(causes, cause)
		}
		devices[cause] = append(devices[cause], device.ID)
	}

	var problems []string
	for _, cause := range causes {
		ids := devices[cause]
		if len(ids) > maxDevicesNamed {
			ids = append(ids[:maxDevicesNamed], "…")
		}
		problems = append(problems, i18n.T(ctx, "snmp.problem", "who", strings.Join(ids, ", "), "problem", cause))
	}
	if bus.Traps != nil && bus.Traps.Problem != nil {
		problems = append(problems, i18n.T(ctx, "snmp.problem", "who", bus.ID, "problem", ui.ErrorText(ctx, bus.Traps.Problem)))
	}
	return problems
}

type busTrapsJSON struct {
	Accepted uint64 `json:"accepted"`
	Unlogged uint64 `json:"unlogged" doc:"Entries left out of the audit log, because a device sends too many."`
	Dropped  uint64 `json:"dropped" doc:"From unknown addresses, or with wrong credentials. Buses that listen at one address share this count."`
	Problem  string `json:"problem,omitempty" doc:"Why none can be received."`
}

func describeTraps(ctx context.Context, traps *driver.TrapStats) *busTrapsJSON {
	if traps == nil {
		return nil
	}
	return &busTrapsJSON{Accepted: traps.Accepted, Unlogged: traps.Unlogged, Dropped: traps.Dropped, Problem: ui.ErrorText(ctx, traps.Problem)}
}

package faultrun

import (
	"fmt"
	"strings"
	"time"
)

const (
	unitCount = 3
	leakCount = 16
	// Leak sensors from firstDelayedLeak on have an on_delay. The receivers refuse every text that names the
	// sensor refusedLeak.
	firstDelayedLeak = 13
	onDelay          = 20 * time.Second
	refusedLeak      = 5
	refusedWord      = "Unmentionable"
	// scheduledSetpoint is a value that no operator asks for.
	scheduledSetpoint = 999
)

// The registers of a cooling unit.
const (
	powerAddress = iota
	setpointAddress
	returnAddress
	// The address gap makes this register need its own request, whose reply is as long as that of the unit's
	// other request.
	supplyAddress = 200
)

// epoch is a minute before the schedule is due.
var epoch = time.Date(2026, 12, 1, 11, 59, 0, 0, time.UTC)

func unitID(unit int) string  { return fmt.Sprintf("crac-%d", unit+1) }
func leakKey(leak int) string { return fmt.Sprintf("leak_%02d", leak) }
func leakID(leak int) string  { return "floor." + leakKey(leak) }

// siteFile returns a site of cooling units on a serial line, and a meter and leak sensors on links of
// their own. The sensors' link never fails, so their alarms have a deadline.
func siteFile(revision int) string {
	var site strings.Builder
	fmt.Fprintf(&site, `
site: {name: Hall %d, timezone: UTC}
buses:
  - {id: units, address: "127.0.0.1:1", mode: rtu, baud: 9600, timeout: 300ms}
  - {id: meter, address: "127.0.0.1:2", timeout: 300ms}
  - {id: floor, address: "127.0.0.1:3"}
writes:
  interlocks:
    - {id: last-unit, point: crac-*.power, value: 0, require: 'count("crac-*.power", # == 1) >= 1'}
  schedules:
    - {id: noon, point: crac-*.setpoint, value: %d, at: "12:00"}
notify:
  - {id: hook, webhook: {url: "http://127.0.0.1:4/hook"}}
  - {id: mail, email: {host: 127.0.0.1, port: 5, security: none, from: coilwatch@example.com, to: [%s]}}
devices:
  - id: meter
    bus: meter
    interval: 1s
    points:
      - {key: energy, table: holding, address: 0, type: uint32, unit: Wh, role: energy}
      - {key: used, expr: total(energy), unit: Wh}
`, revision, scheduledSetpoint, strings.Join([]string{mailboxes[0], goneMailbox, mailboxes[1]}, ", "))

	for unit := range unitCount {
		fmt.Fprintf(&site, `
  - id: %s
    bus: units
    unit: %d
    interval: 2s
    writable: true
    points:
      - {key: power, table: holding, address: %d, writable: true, min: 0, max: 1}
      - {key: setpoint, table: holding, address: %d, writable: true, min: 0, max: 1000}
      - {key: return, table: holding, address: %d}
      - {key: supply, table: holding, address: %d, type: uint32}
      - {key: outdoor, table: holding, address: %d}
`, unitID(unit), unit+1, powerAddress, setpointAddress, returnAddress, supplyAddress, supplyAddress+2)
	}

	site.WriteString("  - id: floor\n    bus: floor\n    interval: 1s\n    points:\n")
	for leak := range leakCount {
		name, delay := leakKey(leak), time.Duration(0)
		if leak == refusedLeak {
			name += " " + refusedWord
		}
		if leak >= firstDelayedLeak {
			delay = onDelay
		}
		fmt.Fprintf(&site, "      - {key: %s, name: %s, table: holding, address: %d, alarm: {equals: 1, priority: critical, on_delay: %v}}\n",
			leakKey(leak), name, leak, delay)
	}
	return site.String()
}

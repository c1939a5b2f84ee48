package check

import (
	"bytes"
	"fmt"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// writeSNMPPlan gives the requests of each round, before any agent's own limit has been learnt.
func writeSNMPPlan(out *bytes.Buffer, id string, settings snmp.Settings, devices []*devicedefs.Device) {
	fmt.Fprintf(out, "Bus %s: %s, %s", id, settings.Summary(), count(len(devices), "device", "devices"))
	if settings.Traps != "" {
		out.WriteString(", receives traps")
	}
	out.WriteString("\n")

	for _, device := range devices {
		for _, round := range device.Rounds {
			if round.Calculated || len(round.Points) == 0 {
				continue
			}

			oids := map[string]bool{}
			for _, index := range round.Points {
				oids[device.Points[index].Source] = true
			}
			requests := (len(oids) + settings.MaxOIDs - 1) / settings.MaxOIDs
			fmt.Fprintf(out, "  %s every %s: %s in %s\n", device.ID, round.Interval,
				count(len(oids), "OID", "OIDs"), count(requests, "request", "requests"))
		}
	}
	out.WriteString("\n")
}

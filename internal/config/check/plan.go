package check

import (
	"bytes"
	"fmt"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/poller"
)

func writePlan(out *bytes.Buffer, bus poller.Bus, link string, plan poller.Plan) {
	fmt.Fprintf(out, "Bus %s: %s on %s", bus.ID, bus.Link.Mode, link)
	if bus.Link.UDP {
		out.WriteString(" over UDP")
	} else if bus.DialIn.Listen != "" {
		out.WriteString(" (the gateway dials in)")
	}
	if bus.Link.Baud > 0 {
		fmt.Fprintf(out, " at %d baud", bus.Link.Baud)
	}
	if len(plan.Rounds) == 0 {
		out.WriteString(", no devices\n\n")
		return
	}
	fmt.Fprintf(out, ", load %.1f%% if devices answer in %s\n", 100*plan.Load, plan.Turnaround)
	for i, round := range plan.Rounds {
		device := round.Device
		fmt.Fprintf(out, "  %s (unit %d) every %s: %s, %s", device.ID, device.Unit, device.Rounds[round.Round].Interval,
			count(len(round.Requests), "request", "requests"), milliseconds(round.Time))
		first := slices.IndexFunc(plan.Rounds, func(other poller.RoundPlan) bool { return slices.Equal(other.Requests, round.Requests) })
		if first < i {
			fmt.Fprintf(out, ", as for %s\n", plan.Rounds[first].Device.ID)
			continue
		}
		out.WriteString("\n")
		for _, request := range round.Requests {
			fmt.Fprintf(out, "    %-32s %-11s %9s\n", describe(request), count(request.Points, "point", "points"), milliseconds(request.Time))
		}
	}
	out.WriteString("\n")
}

func describe(request poller.Request) string {
	if request.Table == 0 {
		return "function 17 server id"
	}
	text := fmt.Sprintf("function %02d %-8s %d", uint8(request.Table.ReadFunction()), request.Table, request.Address)
	if request.Count > 1 {
		text += fmt.Sprintf("-%d", int(request.Address)+request.Count-1)
	}
	return text
}

func milliseconds(duration time.Duration) string {
	return fmt.Sprintf("%.1f ms", float64(duration)/float64(time.Millisecond))
}

// Package check tells people whether a site file is right, and how it would be polled.
package check

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/poller"
)

// busyLoad is the load above which a bus counts as too busy. It leaves a fifth of the time for retries, writes
// and devices that are slower than assumed.
const busyLoad = 0.8

// Run writes each bus's read plan to results, and validation errors and warnings to problems. It opens no port
// or connection. Warnings alone do not make it fail.
func Run(path string, results, problems io.Writer) error {
	loaded, err := site.Load(path)
	if mistakes, ok := errors.AsType[yamlfile.Problems](err); ok {
		_, _ = fmt.Fprintln(problems, mistakes) // the error is returned either way
		return fmt.Errorf("%s cannot be used: %s", path, count(len(mistakes), "mistake", "mistakes"))
	} else if err != nil {
		return err
	}

	var report bytes.Buffer
	warnings, points := loaded.Warnings, 0
	byBus := map[string][]*devicedefs.Device{}
	for _, device := range loaded.Devices {
		byBus[device.Bus] = append(byBus[device.Bus], device)
		points += len(device.Points)
	}
	for _, bus := range loaded.Buses {
		plan := poller.PlanBus(bus, byBus[bus.ID])
		source := loaded.BusSources[bus.ID]
		writePlan(&report, bus, source.Link, plan)
		if message := loadWarning(bus.ID, plan.Load); message != "" {
			warnings = append(warnings, yamlfile.Problem{File: path, Line: source.Line, Message: devicedefs.Text{En: message}})
		}
	}
	buses := loaded.AllBuses()
	for _, bus := range buses[len(loaded.Buses):] {
		if settings, isSNMP := bus.Settings.(snmp.Settings); isSNMP {
			writeSNMPPlan(&report, bus.ID, settings, byBus[bus.ID])
			continue
		}
		fmt.Fprintf(&report, "Bus %s: %s, %s\n\n", bus.ID, bus.Settings.Driver(), count(len(byBus[bus.ID]), "device", "devices"))
	}

	fmt.Fprintf(&report, "%s is valid: %s, %s, %s.\n", path,
		count(len(buses), "bus", "buses"), count(len(loaded.Devices), "device", "devices"), count(points, "point", "points"))
	_, err = report.WriteTo(results)
	for _, warning := range warnings {
		warning.Message.En = "warning: " + warning.Message.En
		_, _ = fmt.Fprintln(problems, warning) // a warning must not fail the check
	}
	return err
}

func loadWarning(bus string, load float64) string {
	const remedy = "lengthen the intervals, give slow groups their own, raise the baud rate or split the bus"
	switch {
	case load > 1:
		return fmt.Sprintf("bus %s is overloaded (%.0f%%): its intervals cannot be met, and each will be %.2f times as long; %s", bus, 100*load, load, remedy)
	case load > busyLoad:
		return fmt.Sprintf("bus %s is %.0f%% busy, so slow replies or retries will stretch its intervals; %s", bus, 100*load, remedy)
	}
	return ""
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

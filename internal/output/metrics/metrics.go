// Package metrics writes the state of a site in Prometheus's text format.
package metrics

import (
	"bufio"
	"io"
	"runtime"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Metric names that remote write uses too.
const (
	PointName   = "coilwatch_point"
	QualityName = "coilwatch_point_quality"
)

// Scrape is what one caller may see of a site.
type Scrape struct {
	Site, Version string
	Devices       []live.Snapshot
	Polls         []driver.DeviceStats
	Buses         []driver.BusStats
	Alarms        []alarm.Alarm
	Forwarders    []Forwarder

	StoreUp bool
	Usage   *history.Usage // nil if it cannot be measured
}

// Forwarder is the status of one forwarder.
type Forwarder struct {
	ID           string
	Lag          time.Duration
	Stuck        bool
	Sent, Losses uint64
}

// Write writes all metrics.
func (s Scrape) Write(w io.Writer) error {
	t := &text{out: bufio.NewWriterSize(w, 32<<10), site: labelEscapes.Replace(s.Site)}
	t.single("coilwatch_build_info", "The version of Coilwatch.", 1, "version", s.Version)
	t.single("go_goroutines", "The goroutines of the server.", float64(runtime.NumGoroutine()))
	s.writePoints(t)
	s.writeAlarms(t)
	writeColumns(t, s.Polls, "device", func(d driver.DeviceStats) string { return d.ID }, deviceColumns)
	writeColumns(t, s.Buses, "bus", func(b driver.BusStats) string { return b.ID }, busColumns)
	withTraps := slices.DeleteFunc(slices.Clone(s.Buses), func(b driver.BusStats) bool { return b.Traps == nil })
	if len(withTraps) > 0 {
		writeColumns(t, withTraps, "bus", func(b driver.BusStats) string { return b.ID }, trapColumns)
	}
	writeColumns(t, s.Forwarders, "forwarder", func(f Forwarder) string { return f.ID }, forwarderColumns)
	t.single("coilwatch_store_up", "1 while readings reach the disk.", truth(s.StoreUp))
	if u := s.Usage; u != nil {
		t.single("coilwatch_store_size_bytes", "The size of the database.", float64(u.FileBytes))
		t.single("coilwatch_store_room_bytes", "What is left before the disk is full or the cap is reached.", float64(u.RoomBytes))
		t.single("coilwatch_store_dropped_scans_total", "Scans that were dropped because the disk took none.", float64(u.DroppedScans))
	}
	return t.out.Flush()
}

func (s Scrape) writePoints(t *text) {
	t.family(PointName, "A good reading, in the unit of its point. A bit is 0 or 1.")
	s.eachPoint(func(device string, point live.Point) {
		if value, ok := point.Value.Float(); ok && point.Value.Quality == devicedefs.Good {
			t.sample(value, "device", device, "key", point.Key)
		}
	})
	t.family(QualityName, "1 for the present quality of each point.")
	s.eachPoint(func(device string, point live.Point) {
		t.sample(1, "device", device, "key", point.Key, "quality", point.Value.Quality.String())
	})
	t.family("coilwatch_device_info", "What the site file says of a device.")
	for _, snapshot := range s.Devices {
		d := snapshot.Device
		t.sample(1, "device", d.ID, "name", d.Name.String(), "location", d.Location, "bus", d.Bus)
	}
}

func (s Scrape) eachPoint(visit func(device string, point live.Point)) {
	for _, snapshot := range s.Devices {
		for index, point := range snapshot.Device.Points {
			if !point.Secret {
				visit(snapshot.Device.ID, snapshot.Point(index))
			}
		}
	}
}

func (s Scrape) writeAlarms(t *text) {
	t.family("coilwatch_alarm", "Each alarm that is not normal: 1 while it is active, else 0.")
	for _, a := range s.Alarms {
		t.sample(truth(a.Active), "alarm", a.ID, "device", a.Device, "priority", a.Priority.String(), "state", string(a.State))
	}
	count := func(name, help string, counts func(alarm.Alarm) bool) {
		t.family(name, help)
		for priority := devicedefs.Low; priority <= devicedefs.Critical; priority++ {
			var sum float64
			for _, a := range s.Alarms {
				sum += truth(a.Priority == priority && counts(a))
			}
			t.sample(sum, "priority", priority.String())
		}
	}
	count("coilwatch_alarms_active", "Active alarms, less those that are shelved, suppressed or out of service.",
		func(a alarm.Alarm) bool { return a.Active && a.State.Shown() })
	count("coilwatch_alarms_unacknowledged", "Alarms that wait to be acknowledged.", func(a alarm.Alarm) bool { return a.State.Waiting() })
}

var deviceColumns = []column[driver.DeviceStats]{
	{"coilwatch_device_up", "1 while the device answers.", func(d driver.DeviceStats) float64 { return truth(d.Status == driver.Online) }},
	{"coilwatch_device_response_seconds", "The median of its last response times.", func(d driver.DeviceStats) float64 { return d.ResponseTime.Seconds() }},
	{"coilwatch_device_scans_total", "Scans of the device.", func(d driver.DeviceStats) float64 { return float64(d.Scans) }},
	{"coilwatch_device_missed_scans_total", "Scans that the bus had no time for.", func(d driver.DeviceStats) float64 { return float64(d.MissedScans) }},
	{"coilwatch_device_requests_total", "Requests sent to the device.", func(d driver.DeviceStats) float64 { return float64(d.Requests) }},
	{"coilwatch_device_timeouts_total", "Requests that got no answer.", func(d driver.DeviceStats) float64 { return float64(d.Timeouts) }},
	{"coilwatch_device_bad_frames_total", "Answers that were damaged or did not fit.", func(d driver.DeviceStats) float64 { return float64(d.BadReplies) }},
	{"coilwatch_device_exceptions_total", "Answers that were Modbus exceptions or SNMP errors.", func(d driver.DeviceStats) float64 { return float64(d.Refusals) }},
}

var trapColumns = []column[driver.BusStats]{
	{"coilwatch_bus_traps_up", "1 while the port for traps is open.", func(b driver.BusStats) float64 { return truth(b.Traps.Problem == nil) }},
	{"coilwatch_bus_traps_total", "Traps and informs from the bus's devices.", func(b driver.BusStats) float64 { return float64(b.Traps.Accepted) }},
	{"coilwatch_bus_dropped_traps_total", "Traps from unknown addresses, or with wrong credentials.", func(b driver.BusStats) float64 { return float64(b.Traps.Dropped) }},
}

var busColumns = []column[driver.BusStats]{
	{"coilwatch_bus_up", "1 while the port or connection is open.", func(b driver.BusStats) float64 { return truth(b.Status == driver.Online) }},
	{"coilwatch_bus_load_ratio", "The share of the bus's time that the intervals ask for.", func(b driver.BusStats) float64 { return b.Load }},
	{"coilwatch_bus_late_frames_total", "Sound frames that came after their timeout.", func(b driver.BusStats) float64 { return float64(b.Counters.LateReplies) }},
	{"coilwatch_bus_redials_total", "Connections made after the first.", func(b driver.BusStats) float64 { return float64(b.Counters.Reconnections) }},
}

var forwarderColumns = []column[Forwarder]{
	{"coilwatch_forward_lag_seconds", "The age of the oldest thing that may not have been sent.", func(f Forwarder) float64 { return f.Lag.Round(time.Millisecond).Seconds() }},
	{"coilwatch_forward_stuck", "1 while it is behind and not catching up.", func(f Forwarder) float64 { return truth(f.Stuck) }},
	{"coilwatch_forward_sent_total", "Samples or messages sent.", func(f Forwarder) float64 { return float64(f.Sent) }},
	{"coilwatch_forward_losses_total", "Times that readings had to be left out.", func(f Forwarder) float64 { return float64(f.Losses) }},
}

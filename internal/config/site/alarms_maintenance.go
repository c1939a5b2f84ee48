package site

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

func (l *loader) readWindow(item yamlfile.Node) {
	clean := item.Clean()
	m := item.Map("id", "devices", "location", "from", "to", "every", "cron", "for")
	window := alarm.Window{
		ID:       m.Need("id").ID(),
		Location: l.readAlarmLocation(m.Get("location")),
		From:     l.readWindowTime(m.Get("from")),
		To:       l.readWindowTime(m.Get("to")),
		Hours:    readHours(m.Get("every")),
	}
	for _, n := range m.Get("devices").List() {
		one := alarm.Window{Devices: []string{n.Text()}, Location: window.Location}
		if !l.pointsMissing && clean() && !slices.ContainsFunc(l.site.Devices, one.Covers) {
			n.Mistake("mistake.window_devices")
		}
		window.Devices = append(window.Devices, n.Text())
	}
	if line, given := m.Get("cron").Word(); given {
		var err error
		// The library takes a zone before the fields, and panics on one with none after it.
		if len(strings.Fields(line)) == 5 {
			window.Cron, err = cron.ParseStandard(line)
		}
		if window.Cron == nil || err != nil {
			m.Get("cron").Mistake("mistake.window_cron")
		}
		window.For = m.Need("for").Duration(0, time.Minute, 30*24*time.Hour)
	}
	switch {
	case !clean():
	case m.Lacks("devices", "location"):
		item.Mistake("mistake.window_scope")
	case m.Lacks("to", "every", "cron"):
		item.Mistake("mistake.window_endless")
	case m.Get("for").Present() && window.Cron == nil:
		m.Get("for").Mistake("mistake.window_for")
	case !window.To.IsZero() && !window.To.After(window.From):
		m.Get("to").Mistake("mistake.window_reversed")
	}
	l.site.Alarming.Maintenance = append(l.site.Alarming.Maintenance, window)
}

func (l *loader) readWindowTime(n yamlfile.Node) time.Time {
	word, given := n.Word()
	if !given {
		return time.Time{}
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if at, err := time.ParseInLocation(layout, strings.Replace(word, " ", "T", 1), l.site.Zone); err == nil {
			return at
		}
	}
	n.Mistake("mistake.window_time")
	return time.Time{}
}

func readHours(list yamlfile.Node) alarm.Hours {
	var hours alarm.Hours
	for _, n := range list.List() {
		shift, err := alarm.ParseShift(n.Text())
		if err != nil {
			n.Refuse(err)
		}
		hours = append(hours, shift)
	}
	return hours
}

// readAlarmLocation reads a location that must hold a device: a misspelt one would silence a channel.
func (l *loader) readAlarmLocation(n yamlfile.Node) string {
	word, given := n.Word()
	if !given {
		return ""
	}
	location := auth.CleanLocation(word)
	if !l.pointsMissing && !slices.ContainsFunc(l.site.Devices, func(d *devicedefs.Device) bool { return expression.Within(d.Location, location) }) {
		known := map[string]bool{}
		for _, device := range l.site.Devices {
			area, _, _ := strings.Cut(device.Location, "/")
			known[area], known[device.Location] = true, true
		}
		delete(known, "")
		n.Unknown("mistake.unknown_location", slices.Sorted(maps.Keys(known)))
	}
	return location
}

//go:build system

package systemtest

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const reportSite = `
site: {name: Test hall, timezone: Europe/Berlin}
buses: [{id: line, mode: rtu, address: "%s", timeout: 2s}]
devices:
  - id: row-1
    name: Row 1
    location: Hall A
    interval: 200ms
    points:
      - {key: inlet, name: Rack inlet, address: 0, type: int16, scale: 0.1, unit: °C, default: 20.1, sentinels: {-32768: sensor_fault}}
      - {key: running, name: Compressor, table: coil, address: 0, role: run_state}
      - {key: energy, name: Cooling energy, address: 1, unit: kWh, default: 65530, role: energy}
      - {key: outlet, address: 2, scale: 0.1, unit: °C, default: 23.4}
      - {key: rise, expr: outlet - inlet, unit: K}
  - id: hall
    interval: 200ms
    points:
      - {key: warmest, expr: 'max("row-*.*let")', unit: °C, alarm: {above: 30}}
      - {key: energy, expr: 'total("row-*.energy")', unit: kWh}
reports:
  envelope: [{measure: temperature, points: ["row-*.inlet"]}]
`

func TestCalculatedPointsAlarmTrendAndKeepTheirTotals(t *testing.T) {
	t.Parallel()
	described, err := site.Parse("site.yaml", fmt.Appendf(nil, reportSite, "127.0.0.1:1"))
	check(t, err)
	link, sims := simtest.Serve(t, modbus.RTU, described.Devices[0])
	text := fmt.Sprintf(reportSite, link.Address)
	s := startServer(t, text)
	await := func(id, want string) {
		t.Helper()
		eventually(t, id+" is "+want, func() bool {
			device, key, _ := strings.Cut(id, ".")
			for _, point := range getJSON[struct{ Points []apiPoint }](s, "/devices/"+device+"/points").Points {
				if point.Key == key {
					return string(point.Value)+" "+point.Quality == want
				}
			}
			return false
		})
	}
	set := func(key, value, id, want string) {
		t.Helper()
		check(t, sims["row-1"].Set(key, value))
		await(id, want)
	}
	await("row-1.rise", "3.3 good")
	await("hall.energy", "65530 good")
	set("energy", "65534", "hall.energy", "65534 good")
	set("energy", "2", "hall.energy", "65538 good")
	set("outlet", "31", "hall.warmest", "31 good")
	set("inlet", "sensor_fault", "hall.warmest", "null sensor_fault")
	if _, alarms := s.request("GET", "/api/v1/alarms", ""); !strings.Contains(alarms, `"point":"hall.warmest"`) || strings.Count(alarms, "~sensor_fault") != 1 {
		t.Errorf("want an alarm of hall.warmest, and one for the faulty sensor alone: %s", alarms)
	}
	if _, rows := s.request("GET", "/api/v1/history?point=row-1.rise&from=-1h&format=csv", ""); !strings.Contains(rows, "row-1.rise,3.3,K,good") {
		t.Errorf("the export is %s", rows)
	}

	check(t, os.WriteFile(s.config, []byte(strings.Replace(text, "key: warmest", "key: hottest", 1)), 0o600))
	await("hall.hottest", "null sensor_fault")
	set("energy", "5", "hall.energy", "65541 good")
	s.stop(os.Kill)
	check(t, sims["row-1"].Set("energy", "9"))
	s.start()
	await("hall.energy", "65545 good")

	s.stop(os.Interrupt)
	check(t, os.WriteFile(s.config, fmt.Appendf(nil, reportSite, "127.0.0.1:1"), 0o600))
	s.start()
	await("row-1.rise", "null offline")
	await("hall.energy", "null offline")
}

// recordSpringWeek stores a poll a minute in the week of 24 March 2025, which had 167 hours in Berlin.
func recordSpringWeek(s *server) {
	t := s.t
	loaded, err := site.Parse("site.yaml", bytes.ReplaceAll(fmt.Appendf(nil, reportSite, "127.0.0.1:1"), []byte("200ms"), []byte("1m")))
	check(t, err)
	st, err := records.Open(t.Context(), s.data)
	check(t, err)
	h, err := st.OpenHistory(t.Context(), history.Options{})
	check(t, err)
	monday := time.Date(2025, time.March, 24, 0, 0, 0, 0, loaded.Zone)
	for minute := -1; minute <= 167*60; minute++ {
		hours := func(first, end int) bool { return minute >= first*60 && minute < end*60 }
		good := func(raw int) devicedefs.Reading {
			return devicedefs.Reading{Raw: uint64(raw), Quality: devicedefs.Good}
		}
		inlet := 225 + int(25*math.Sin(float64(minute)/1440*2*math.Pi))
		readings := []devicedefs.Reading{good(inlet), good((minute + 360) / 360 % 2), good((60_000 + minute) % 65_536), good(234)}
		switch down := (devicedefs.Reading{Quality: devicedefs.Offline}); {
		case hours(61, 65):
			continue
		case hours(30, 33), hours(145, 147): // the second is from 01:00 to 04:00 on Sunday
			readings[0] = good(286)
		case hours(80, 85):
			readings[0] = devicedefs.Reading{Quality: devicedefs.SensorFault}
		case hours(103, 105):
			readings = []devicedefs.Reading{down, down, down, down}
		}
		h.Record(&devicedefs.Scan{Device: loaded.Devices[0], Time: monday.Add(time.Duration(minute) * time.Minute), Readings: readings})
	}
	check(t, h.Flush(t.Context()))
	check(t, h.Maintain(t.Context()))
	check(t, st.Close())
}

// printedPages prints the page to a PDF, and counts its pages. With SCREENSHOTS set, it keeps the file.
func (b *browser) printedPages(name string) int {
	b.t.Helper()
	pdf := perform(b, func(ctx context.Context, target *chromedp.Target) ([]byte, error) {
		printed, err := cdp.Call(ctx, target, page.PrintToPDF, page.PrintToPDFParams{})
		return printed.Data, err
	})

	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		check(b.t, os.WriteFile(filepath.Join(dir, name+".pdf"), pdf, 0o600))
	}
	return bytes.Count(pdf, []byte("/Type /Page\n"))
}

func TestTheReportOfAKnownWeekShowsAndPrints(t *testing.T) {
	t.Parallel()
	s := newServer(t, fmt.Sprintf(reportSite, "127.0.0.1:1"))
	recordSpringWeek(s)
	s.start()
	b := loggedIn(s)
	b.open(s.url + "/reports?period=week&date=2025-04-02")
	b.click(`a[rel="prev"]`)
	b.awaitText(".report header", "2025-03-24 00:00 CET to 2025-03-31 00:00 CEST (6 d 23 h)")
	// The gap is four hours, plus the minute between the last poll and its start.
	shown := strings.Join(strings.Fields(b.text(".report")), " ")
	for _, want := range []string{
		"Test hall was outside its limits for at least 5 h, and unmonitored for 6.59% of the time.",
		"Row 1 · Rack inlet Hall A 90.40% 6 d 7 h 5 h 0 11 h 1 min 20 28.6 2",
		"2025-03-30 01:00:00 2025-03-30 04:00:00 2 h Above 28.6 °C Returned",
		"Row 1 Hall A 96.39% 6 d 17 h 2 h 4 h 1 min 1",
		"Row 1 · Compressor Hall A 47.89% 3 d 8 h 3 d 9 h 6 h 1 min 14",
		"Row 1 · Cooling energy Hall A 10,020 kWh 0 6 h 1 min",
	} {
		if !strings.Contains(shown, want) {
			t.Errorf("the page lacks %q: %s", want, shown)
		}
	}
	b.screenshot("report")

	if pages := b.printedPages("report"); pages < 1 || pages > 2 {
		t.Errorf("the report prints on %d pages", pages)
	}

	perform(b, chromedp.EmulateViewport(360, 740))
	if widths := b.try(`String(document.documentElement.scrollWidth)`); widths != "360" {
		t.Errorf("on a phone the page is %s px wide", widths)
	}
	b.screenshot("report-phone")
}

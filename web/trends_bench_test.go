//go:build unix

package web

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const (
	zoomUnits    = 16
	zoomEvents   = 6000 // in the alarm log, of which 400 become marks
	zoomInterval = 2 * time.Second
	zoomUnit     = `{id: crac-%d, kind: cooling, bus: net, unit: %[1]d, interval: 2s, points: [
    {key: air, ref: 40001, type: int16, scale: 0.1, unit: °C, means: return_air_temperature, default: 24},
    {key: target, ref: 40002, type: int16, scale: 0.1, unit: °C, means: return_air_temperature_setpoint, default: 24}]}`
)

func orFail(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func cpuTime(b *testing.B) time.Duration {
	b.Helper()
	var usage syscall.Rusage
	orFail(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// recordMonth stores 30 days of readings that end at a time. A temperature moves in a fifth of the scans.
func recordMonth(b *testing.B, dir string, devices []*devicedefs.Device, end time.Time) {
	b.Helper()
	store, err := records.Open(b.Context(), dir)
	orFail(b, err)
	h, err := store.OpenHistory(b.Context(), history.Options{})
	orFail(b, err)

	var scans []*devicedefs.Scan
	for _, device := range devices {
		scans = append(scans, historytest.Scan(device, end, 240, 240))
	}

	random := rand.New(rand.NewPCG(1, 2))
	for age := 30 * timespec.Day; age > 0; age -= zoomInterval {
		for _, scan := range scans {
			scan.Time = end.Add(-age + time.Duration(random.IntN(20))*time.Millisecond)
			if random.IntN(5) == 0 {
				scan.Readings[0].Raw = min(max(scan.Readings[0].Raw+uint64(random.IntN(2))*2-1, 200), 280)
			}
			h.Record(scan)
		}

		if age%time.Hour == 0 {
			orFail(b, h.Flush(b.Context()))
			orFail(b, h.Maintain(b.Context()))
		}
	}

	var events records.Batch[records.AlarmEvent]
	for i := range zoomEvents {
		device, key := devices[i%len(devices)].ID, [...]string{"air", "other", "other", "other", "other"}[i%5]
		events.Rows = append(events.Rows, records.AlarmEvent{
			Time: end.Add(time.Duration(i-zoomEvents) * (30 * timespec.Day / zoomEvents)), Kind: [...]string{"raised", "acknowledged", "cleared"}[i%3],
			Alarm: device + "." + key + ".hot", Device: device, Point: device + "." + key, Priority: devicedefs.High, Message: devicedefs.Text{En: "Too warm"},
		})
	}
	orFail(b, store.SaveAlarms(b.Context(), records.AlarmChanges{Events: &events}))

	stopped, stop := context.WithCancel(b.Context())
	stop()
	orFail(b, h.Run(stopped))
	orFail(b, store.Close())
}

// BenchmarkZoom answers the request that a zoom makes: the whole trends page, compressed, for 16 units with their
// setpoints and limits. The ranges end at the newest readings, which have no rollups yet. 31h is the longest
// range that is drawn without rollups, and 16h about the longest without cached slots. The first request of 720h
// finds nothing cached, as when the page is opened.
func BenchmarkZoom(b *testing.B) {
	var units []string
	for i := range zoomUnits {
		units = append(units, fmt.Sprintf(zoomUnit, i+1))
	}
	load := func(gateway string) *site.Site {
		loaded, err := site.Parse("site.yaml", fmt.Appendf(nil, "site: {timezone: Europe/Berlin}\nbuses: [{id: net, address: %q}]\n"+
			"alarms: [{id: hot, point: '*.air', above: 29}]\ndevices: [%s]", gateway, strings.Join(units, ",")))
		orFail(b, err)
		return loaded
	}
	link, _ := simtest.Serve(b, modbus.TCP, load("127.0.0.1:1").Devices...)
	options := plant.Options{Site: load(link.Address), DataDir: b.TempDir()}
	end := time.Now().UTC()
	recordMonth(b, options.DataDir, options.Site.Devices, end)

	running, err := plant.Start(b.Context(), options)
	orFail(b, err)
	b.Cleanup(func() { orFail(b, running.Stop()) })
	handler, err := New(b.Context(), Options{Plant: running})
	orFail(b, err)
	token, err := running.Auth.CreateToken(b.Context(), auth.CommandLine(), "viewer", auth.Rights{Role: auth.Viewer}, 1)
	orFail(b, err)

	for _, hours := range []int{720, 360, 168, 72, 31, 16, 1} {
		b.Run(fmt.Sprintf("%dh", hours), func(b *testing.B) {
			path := "/trends?like=crac-1.air&from=" + end.Add(-time.Duration(hours)*time.Hour).Format(time.RFC3339) + "&to=" + end.Format(time.RFC3339)
			ask := func(encoding string) *httptest.ResponseRecorder {
				request := httptest.NewRequestWithContext(b.Context(), http.MethodGet, path, nil)
				request.Header = http.Header{"Authorization": {"Bearer " + token}, "Accept-Encoding": {encoding}}
				answer := httptest.NewRecorder()
				handler.ServeHTTP(answer, request)
				return answer
			}

			before := cpuTime(b)
			plain := ask("identity").Body.String()
			first := cpuTime(b) - before
			if lines := strings.Count(plain, `class="line"`); lines != zoomUnits {
				b.Fatalf("%d lines in %.500s", lines, plain)
			}

			size := 0
			before = cpuTime(b)
			for b.Loop() {
				size = ask("gzip").Body.Len()
			}
			b.ReportMetric((cpuTime(b)-before).Seconds()*1000/float64(b.N), "cpu-ms/op")
			b.ReportMetric(first.Seconds()*1000, "first-cpu-ms")
			b.ReportMetric(float64(size)/1000, "kB")
			b.ReportMetric(float64(len(plain))/1000, "plain-kB")
		})
	}
}

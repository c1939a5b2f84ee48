//go:build system

package systemtest

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

const forwardedRack = `
devices:
  - id: rack
    bus: b
    unit: 1
    interval: 100ms
    points:
      - {key: temp, ref: 40001, type: int16, scale: 0.1, unit: °C, sentinels: {-32768: sensor_fault}}
      - {key: count, ref: 40002, type: uint32}
      - {key: pin, ref: 40004, secret: true}
alarms: [{id: warm, point: rack.temp, above: 30}]
`

// hall is one site of a fleet.
type hall struct {
	*server
	name  string
	rack  *sim.Device
	swing int
}

func startHall(t *testing.T, name, forward string) *hall {
	t.Helper()
	s, devices := simulatedSite(t, "site: {name: "+name+"}"+forwardedRack+"forward:\n"+forward)
	s.start()
	return &hall{server: s, name: name, rack: devices["rack"]}
}

// swingTemperature raises the alarm, breaks the sensor and clears the alarm.
func (h *hall) swingTemperature() {
	h.t.Helper()
	h.swing++
	for _, value := range []string{fmt.Sprintf("3%d.5", h.swing), "sensor_fault", fmt.Sprintf("2%d.3", h.swing)} {
		check(h.t, h.rack.Set("temp", value))
		check(h.t, h.rack.Set("count", strconv.FormatInt(time.Now().UnixMilli()%1e9, 10)))
		eventually(h.t, "temp is "+value, func() bool {
			point := getJSON[apiPoint](h.server, "/devices/rack/points/temp")
			return string(point.Value) == value || point.Quality == value
		})
	}
}

type forwarderStatus struct {
	ID, State, Problem, Loss string
	Lag                      float64 `json:"lag_seconds"`
}

func (h *hall) forwarders() []forwarderStatus {
	return getJSON[struct{ Forwarders []forwarderStatus }](h.server, "/forwarders").Forwarders
}

func (h *hall) awaitForwarders(states ...string) {
	h.t.Helper()
	eventually(h.t, fmt.Sprint(h.name, "'s forwarders are ", states), func() bool {
		return !slices.ContainsFunc(h.forwarders(), func(f forwarderStatus) bool { return !slices.Contains(states, f.State) })
	})
}

// goodSamples returns what the site has stored of a point before a time.
func (h *hall) goodSamples(key string, end time.Time) seriesValues {
	values := seriesValues{}
	for _, sample := range h.samples("point=rack." + key + "&from=2020-01-01T00:00:00Z&to=" + end.UTC().Format(time.RFC3339Nano)) {
		if sample.Quality == "good" {
			values[sample.Time.UnixMilli()], _ = sample.Value.Float64()
		}
	}
	return values
}

func (v seriesValues) before(end time.Time) seriesValues {
	maps.DeleteFunc(v, func(at int64, _ float64) bool { return at >= end.UnixMilli() })
	return v
}

type forwardedEvent struct {
	ID                          int64
	Alarm, Kind, State, Message string
	Time                        time.Time
}

func (e forwardedEvent) String() string {
	return fmt.Sprintln(e.ID, e.Alarm, e.Kind, e.State, e.Message, e.Time.UnixMilli())
}

func TestTwoSitesLoseNothingThroughAnOutageAndAKill(t *testing.T) {
	t.Parallel()
	victoria, strict := startVictoriaMetrics(t), startPrometheus(t)
	broker := startMosquitto(newDaemon(t), "allow_anonymous true\n")
	archive := []string{"-c", "-i", "archive", "-q", "1", "-t", "halls/+/alarms"}
	broker.subscribe(30, append(archive, "-E")...) // from here on, the broker keeps the events for it
	var halls []*hall
	for _, name := range []string{"north", "south"} {
		halls = append(halls, startHall(t, name, fmt.Sprintf(`
  - {id: broker, stuck_after: 1s, mqtt: {url: "mqtt://%s", topic: halls/%s}}
  - {id: central, stuck_after: 1s, remote_write: {url: "http://%s/api/v1/write", interval: 1s}}
  - {id: strict, stuck_after: 1s, remote_write: {url: "http://%s/api/v1/write", interval: 1s, max_samples: 100}}`,
			broker.address, name, victoria.address, strict.address)))
	}
	swingAll := func(states ...string) {
		for _, h := range halls {
			h.swingTemperature()
			h.awaitForwarders(states...)
		}
	}
	receivers := []*daemon{broker.daemon, victoria.daemon, strict.daemon}

	requireEmptyRequestTaken(victoria.daemon)
	requireEmptyRequestTaken(strict.daemon)

	swingAll("sending")
	for _, d := range receivers {
		d.halt()
	}
	swingAll("stuck")
	halls[0].stop(syscall.SIGKILL)
	halls[0].start()
	swingAll("stuck", "failing")
	for _, d := range receivers {
		d.launch()
	}
	swingAll("sending")
	halls[1].stop(syscall.SIGKILL) // and once with the receivers at work
	halls[1].start()
	end := time.Now().Truncate(time.Millisecond)
	swingAll("sending")

	for _, h := range halls {
		for _, key := range []string{"temp", "count"} {
			stored, selector := h.goodSamples(key, end), fmt.Sprintf(`coilwatch_point{site=%q,device="rack",key=%q}`, h.name, key)
			if len(stored) < 20 {
				t.Fatalf("%s has only %d good samples", selector, len(stored))
			}
			eventually(t, "VictoriaMetrics has just what was stored of "+selector, func() bool {
				values, stale := victoria.series(selector)
				return maps.Equal(values.before(end), stored) && (key != "temp" || stale >= 3)
			})
			eventually(t, "Prometheus has just what was stored of "+selector, func() bool { return maps.Equal(strict.series(selector).before(end), stored) })
			t.Logf("%s: %d samples", selector, len(stored))
		}
		broker.awaitRetained("halls/"+h.name+"/rack/temp", `{"value":25.3,"unit":"°C","quality":"good","time":"20`)
	}
	if values, stale := victoria.series(`{key="pin"}`); len(values)+stale > 0 {
		t.Error("the secret point was forwarded")
	}
	requireAllEvents(t, halls, func() string { return broker.subscribe(1, archive...) })
	requireCleanMetrics(halls[0].server)
}

// requireEmptyRequestTaken checks what a forwarder relies on to learn that a wrong login has been mended.
func requireEmptyRequestTaken(d *daemon) {
	status := peerOutput(d.t, "curl", "-s", "--noproxy", "*", "-w", "%{http_code}", "-H", "Content-Encoding: snappy", "-H", "Content-Type: application/x-protobuf",
		"--data-binary", "@"+d.file("empty", "\x00"), "http://"+d.address+"/api/v1/write")
	if status != "204" {
		d.t.Errorf("%s answers a request of no samples with %s", d.command[0], status)
	}
}

func requireAllEvents(t *testing.T, halls []*hall, collect func() string) {
	logged := map[string][]string{}
	for _, h := range halls {
		events := getJSON[struct{ Events []forwardedEvent }](h.server, "/alarm-events?limit=1000").Events
		slices.SortFunc(events, func(a, b forwardedEvent) int { return int(a.ID - b.ID) })
		for _, event := range events {
			logged[h.name] = append(logged[h.name], event.String())
		}
		if all := strings.Join(logged[h.name], ""); !strings.Contains(all, "warm raised") || !strings.Contains(all, "forward_stuck_broker~system raised") {
			t.Fatalf("%s logged only\n%s", h.name, all)
		}
	}
	received := map[string][]string{}
	eventually(t, "the broker has had every event", func() bool {
		for line := range strings.Lines(collect()) {
			var event struct {
				Site string
				forwardedEvent
			}
			check(t, json.Unmarshal([]byte(line), &event))
			if !slices.Contains(received[event.Site], event.String()) { // QoS 1 may repeat one
				received[event.Site] = append(received[event.Site], event.String())
			}
		}
		return !slices.ContainsFunc(halls, func(h *hall) bool { return len(received[h.name]) < len(logged[h.name]) })
	})
	for site, want := range logged {
		if !slices.Equal(received[site][:len(want)], want) {
			t.Errorf("from %s the broker had\n%v\nwant\n%v", site, received[site], want)
		}
		t.Logf("%s: %d events", site, len(want))
	}
}

func requireCleanMetrics(s *server) {
	status, text := s.request(http.MethodGet, "/metrics", "")
	promtool := exec.CommandContext(s.t.Context(), "promtool", "check", "metrics")
	promtool.Stdin = strings.NewReader(text)
	if output, err := promtool.CombinedOutput(); err != nil || len(output) > 0 || status != http.StatusOK {
		s.t.Errorf("promtool: %v: %s\nof %d %s", err, output, status, text)
	}
	manual, err := os.ReadFile("../docs/reference/metrics.md")
	check(s.t, err)
	for line := range strings.Lines(string(manual)) {
		// Skip the metrics of traps, which need an SNMP bus. The test of the promised metrics covers them.
		if rest, listed := strings.CutPrefix(line, "| `coilwatch_"); listed && !strings.Contains(rest, "traps_") {
			if name, _, _ := strings.Cut(rest, "`"); !strings.Contains(text, "# TYPE coilwatch_"+name+" ") {
				s.t.Errorf("the documented coilwatch_%s is not served", name)
			}
		}
	}
}

func TestABrokerWithTLSAndALoginGetsTheWillAndSettingsShowsWhatIsWrong(t *testing.T) {
	t.Parallel()
	certificate, key := mailCertificate(t)
	d := newDaemon(t)
	passwords := d.file("passwords", "")
	peerOutput(t, "mosquitto_passwd", "-b", passwords, "hall", "opensesame")
	broker := startMosquitto(d, fmt.Sprintf("certfile %s\nkeyfile %s\npassword_file %s\n", certificate, key, passwords),
		"--cafile", certificate, "--insecure", "-u", "hall", "-P", "opensesame")
	victoria := startVictoriaMetrics(t)
	h := startHall(t, "north", fmt.Sprintf(`
  - {id: good, mqtt: {url: "mqtts://hall:opensesame@%[1]s", ca_file: %[2]q}}
  - {id: wrong-password, stuck_after: 1s, mqtt: {url: "mqtts://%[1]s", ca_file: %[2]q, username: hall, password: shutsesame}}
  - {id: no-authority, mqtt: {url: "mqtts://%[1]s"}}
  - {id: wrong-path, remote_write: {url: "http://%[3]s/api/v2/wrote"}}`, broker.address, certificate, victoria.address))
	h.swingTemperature()
	broker.awaitRetained("coilwatch/status", "online")
	broker.awaitRetained("coilwatch/rack/temp", `"value":21.3`)

	b := loggedIn(h.server)
	b.open(h.url + "/settings")
	b.awaitText("#forwarder-good", "Sending")
	b.awaitText("#forwarder-wrong-password[data-state=stuck]", "check username and password")
	b.awaitText("#forwarder-no-authority", "ca_file")
	b.awaitText("#forwarder-wrong-path", "HTTP 400")
	b.screenshot("forwarding")
	perform(b, chromedp.EmulateViewport(360, 740))
	b.screenshot("forwarding-phone")
	if width := b.try("document.documentElement.scrollWidth"); width != "360" {
		t.Errorf("Settings is %s px wide on a phone", width)
	}
	if loss := h.forwarders()[3].Loss; loss != "" {
		t.Errorf("a wrong path cost readings: %s", loss)
	}
	_, audit := h.request(http.MethodGet, "/api/v1/audit", "")
	if shown := b.text("main") + h.output() + audit; strings.Contains(shown, "sesame") {
		t.Errorf("a password shows in\n%s", shown)
	}
	h.stop(syscall.SIGKILL)
	broker.awaitRetained("coilwatch/status", "offline")
}

func TestABrokersAccessListTakesDownOnlyWhatItForbids(t *testing.T) {
	t.Parallel()
	d := newDaemon(t)
	rules := d.file("acl", "topic read #\ntopic write +/status\ntopic write no-values/alarms\ntopic write no-alarms/+/+\n")
	// Without a limit on its queues, Mosquitto 2.0 hangs up on a forbidden topic instead of answering.
	broker := startMosquitto(d, "max_queued_messages 1000\nallow_anonymous true\nacl_file "+rules+"\n")
	h := startHall(t, "north", fmt.Sprintf(`
  - {id: no-values, mqtt: {url: "mqtt://%[1]s", topic: no-values}}
  - {id: no-alarms, stuck_after: 1s, mqtt: {url: "mqtt://%[1]s", topic: no-alarms}}`, broker.address))

	eventually(t, "the refused values raise an alarm", func() bool { return len(alarmLog(h.server, "forward_loss_no-values~system")) > 0 })
	eventually(t, "the refused events raise an alarm", func() bool { return len(alarmLog(h.server, "forward_stuck_no-alarms~system")) > 0 })
	h.swingTemperature()
	broker.awaitRetained("no-alarms/rack/temp", `"value":21.3`)
	broker.awaitRetained("no-alarms/status", "online")
}

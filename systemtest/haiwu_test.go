//go:build system

package systemtest

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// haiwuImage is a Haiwu unit's memory, built from the reference table and not from our profile.
type haiwuImage struct {
	t      *testing.T
	path   string
	rows   []map[string]string
	tables map[string]map[int]int
	want   map[string]string // by key: "value quality", as the API must give it
}

func newHaiwuImage(t *testing.T) *haiwuImage {
	t.Helper()
	content, err := os.ReadFile(sharedFile(t, "devices/haiwu-crac.csv"))
	check(t, err)
	records, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	check(t, err)
	image := &haiwuImage{t: t, path: filepath.Join(t.TempDir(), "image.json"), tables: map[string]map[int]int{}, want: map[string]string{}}
	for _, record := range records[1:] {
		row := map[string]string{}
		for column, name := range records[0] {
			row[name] = record[column]
		}
		image.rows = append(image.rows, row)
	}
	for table, ranges := range map[string][][2]int{
		"coil":    {{8000, 8095}, {8100, 8163}, {8200, 8263}},
		"holding": {{3500, 3511}, {8000, 8054}, {8100, 8105}, {8108, 8113}},
	} {
		image.tables[table] = map[int]int{}
		for _, documented := range ranges {
			for address := documented[0]; address <= documented[1]; address++ {
				image.tables[table][address] = 0
			}
		}
	}
	image.fill(0)
	return image
}

// fill gives every point a value. Over rounds 0 to 7 the coils spell their row's number in
// binary, so no two can be mixed up unseen; rounds 8 and 9 have the two sentinels.
func (h *haiwuImage) fill(round int) {
	for number, row := range h.rows {
		address, _ := strconv.Atoi(row["address"])
		var want string
		raw := (number + 1) >> round & 1
		switch {
		case row["table"] == "coil":
			want = strconv.FormatBool(raw == 1) + " good"
		case row["sentinels"] != "" && round >= 8:
			raw, want = -32768+round-8, []string{"null sensor_fault", "null no_value"}[round-8]
		default:
			raw, want = registerValue(row, number*7+round)
		}
		h.tables[row["table"]][address], h.want[row["key"]] = int(uint16(raw)), want
	}
	content, err := json.Marshal(h.tables)
	check(h.t, err)
	check(h.t, os.WriteFile(h.path+".new", content, 0o600))
	check(h.t, os.Rename(h.path+".new", h.path))
}

// registerValue picks a raw value inside the row's limits. Temperatures come out below zero too.
func registerValue(row map[string]string, seed int) (raw int, want string) {
	steps := map[string]int{"0.1": 10, "1": 1}[row["scale"]]
	least, _ := strconv.Atoi(row["min"])
	most, err := strconv.Atoi(row["max"])
	if err != nil {
		most = 1000
	}
	raw = least*steps + seed%((most-least)*steps+1)
	if row["note"] == "secret" {
		return raw, "null good"
	}
	return raw, strconv.FormatFloat(float64(raw)/float64(steps), 'f', -1, 64) + " good"
}

func (h *haiwuImage) serve(link, where string) *process {
	peer := startProcess(h.t, "/usr/bin/python3", "testdata/image_server.py", h.path, link, where)
	peer.await(`ready (\S+)\n`)
	return peer
}

func (h *haiwuImage) awaitAllPoints(s *server) {
	h.t.Helper()
	got := map[string]string{}
	defer func() {
		for key, want := range h.want {
			if got[key] != want {
				h.t.Errorf("%s is %s, want %s", key, got[key], want)
			}
		}
	}()
	eventually(h.t, "all points match", func() bool {
		for _, point := range getJSON[struct{ Points []apiPoint }](s, "/devices/crac-1/points").Points {
			if _, polled := h.want[point.Key]; polled {
				got[point.Key] = string(point.Value) + " " + point.Quality
			}
		}
		return maps.Equal(got, h.want)
	})
}

func haiwuSite(bus string) string {
	return "buses:\n  - {id: row, " + bus + "}\n" +
		"devices:\n  - {id: crac-1, profile: haiwu-crac, bus: row, unit: 1, interval: 500ms, writable: true}\n"
}

func TestAHaiwuImageServedByPymodbus(t *testing.T) {
	t.Parallel()
	for name, connect := range map[string]func(*haiwuImage) (peer *process, bus string){
		"serial": func(image *haiwuImage) (*process, string) {
			ours, theirs := filepath.Join(image.t.TempDir(), "ours"), filepath.Join(image.t.TempDir(), "theirs")
			startProcess(image.t, "socat", "-d", "-d", "pty,raw,echo=0,link="+ours, "pty,raw,echo=0,link="+theirs).await("starting data transfer")
			return image.serve("serial", theirs), fmt.Sprintf("mode: rtu, serial: %q, baud: 9600, format: 8N2, timeout: 3s", ours)
		},
		"tcp": func(image *haiwuImage) (*process, string) {
			peer := image.serve("tcp", "0")
			return peer, fmt.Sprintf(`mode: tcp, address: "127.0.0.1:%s", timeout: 3s`, peer.await(`ready (\d+)\n`))
		},
	} {
		t.Run(name, func(t *testing.T) {
			image := newHaiwuImage(t)
			peer, bus := connect(image)
			s := startServer(t, haiwuSite(bus))
			for round := range 10 {
				image.fill(round)
				image.awaitAllPoints(s)
			}
			points := getJSON[struct{ Points []apiPoint }](s, "/devices/crac-1/points").Points
			for _, row := range image.rows {
				if !slices.ContainsFunc(points, func(p apiPoint) bool { return p.Key == row["key"] && p.Name == row["name_en"] && p.Unit == row["unit"] }) {
					t.Errorf("no point matches %v", row)
				}
			}

			const setpoint = "/api/v1/devices/crac-1/points/return_temp_setpoint"
			if status, answer := s.request(http.MethodPut, setpoint, `{"value": 40.1}`); status != http.StatusUnprocessableEntity {
				t.Errorf("40.1: %d %s", status, answer)
			}
			if status, answer := s.request(http.MethodPut, setpoint, `{"value": 23.3}`); status != http.StatusOK {
				t.Errorf("23.3: %d %s", status, answer)
			}
			peer.await(`write .*\n`)
			if seen := regexp.MustCompile(`(?m)^(write|refused) .*`).FindAllString(peer.output(), -1); len(points) != 137+7 || !slices.Equal(seen, []string{"write 3500 [233]"}) {
				t.Errorf("there are %d points, and the peer saw %q", len(points), seen)
			}
		})
	}
}

func TestAlarmsAndHistoryOutliveTheDeviceAndTheServer(t *testing.T) {
	t.Parallel()
	image := newHaiwuImage(t)
	image.fill(8) // no coil is on, and every probe is faulty
	peer := image.serve("tcp", "0")
	port := peer.await(`ready (\d+)\n`)
	s := startServer(t, haiwuSite(`mode: tcp, address: "127.0.0.1:`+port+`"`))
	type listed struct {
		Point  string
		Active bool
	}
	faultIsListed := func() bool {
		return slices.Contains(getJSON[struct{ Alarms []listed }](s, "/alarms").Alarms, listed{"crac-1.supply_temp", true})
	}
	eventually(t, "the sensor fault is an alarm", faultIsListed)

	peer.stop(syscall.SIGKILL)
	s.awaitStatus("crac-1", "offline")
	if code := s.stop(syscall.SIGTERM); code != 0 {
		t.Errorf("the server ended with %d", code)
	}
	s.start()
	s.awaitStatus("crac-1", "offline")
	if !faultIsListed() {
		t.Error("the alarm was lost with the device or the server")
	}

	image.fill(0)
	image.serve("tcp", port)
	image.awaitAllPoints(s)
	s.stop(syscall.SIGTERM)
	s.start()
	_, history := s.request(http.MethodGet, "/api/v1/history?point=crac-1.supply_temp&from=-1h&format=csv", "")
	var states []string
	for line := range strings.Lines(history) {
		cells := strings.Split(strings.TrimSpace(line), ",")
		states = append(states, cells[2]+" "+cells[4])
	}
	if want := []string{"value quality", " sensor_fault", " offline", image.want["supply_temp"]}; !slices.Equal(slices.Compact(states), want) {
		t.Errorf("the history is %s", history)
	}
}

//go:build system

package systemtest

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
)

// recording is what a recording of real equipment must give.
type recording struct {
	profile string
	devices int      // 0 for one
	alarms  []string // the rules that the recorded state really raises
}

var recordings = map[string]recording{
	"apc-mgeups_galaxy7000":              {profile: "mge-galaxy"},
	"apc_airfm":                          {profile: "apc-air-fm", alarms: []string{"alarm_count"}}, // it counts one
	"apc_ap8959eu3":                      {profile: "apc-rack-pdu"},
	"apc_ats":                            {profile: "apc-ats"},
	"apc_inrow-dx":                       {profile: "apc-inrow-dx"},
	"apc_smt750x-nmc2":                   {profile: "apc-smart-ups"},
	"apc_uniflair-sp":                    {profile: "apc-uniflair-sp"},
	"deltaups_rfc1628string":             {profile: "delta-ups"},
	"eaton-mgeups_93ps":                  {profile: "eaton-ups"},
	"emerson-network-power":              {profile: "emerson-ups"},
	"geist-temperature-sensor":           {profile: "geist-watchdog"},
	"himoinsa-gensets":                   {profile: "himoinsa-generator"},
	"huaweiups_ups2000":                  {profile: "huawei-ups"},
	"hwg-poseidon":                       {profile: "hwg-poseidon"},
	"hwg-wld_wld2":                       {profile: "hwg-wld"},
	"liebert":                            {profile: "liebert-pdu", alarms: []string{"unit_1_alarm"}}, // a PDU, whatever its sysDescr; its status is 16
	"liebert_mph2rg":                     {profile: "liebert-pdu"},
	"netmanplus_204":                     {profile: "riello-ups"},
	"pcoweb-rittal-lcp-3311_lcp-dx-3311": {profile: "rittal-lcp-dx"},
	"pcoweb-rittalchiller":               {profile: "rittal-chiller"},
	"raritan-pdu_px2-temp":               {profile: "raritan-pdu", alarms: []string{"probe_1_2_alarm"}}, // 15 %RH is below its own limit
	"sentry4":                            {profile: "servertech-pdu"},
	"socomec-ups":                        {profile: "socomec-ups"},
	"stulz_wib8000":                      {profile: "stulz-wib8000", devices: 8},
	"vertiv-pdu_mn03edr1":                {profile: "vertiv-geist-pdu"},
	"vertiv-power":                       {profile: "liebert-cooling"},
}

// startSnmpsim serves every recording, with its name as the community, and returns the address.
func startSnmpsim(t *testing.T) string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(sharedFile(t, "recordings"), "*", "*.snmprec"))
	check(t, err)

	// Avoid t.TempDir, because snmpsim switches to a user who could not enter it.
	folder, err := os.MkdirTemp("", "snmpsim") //nolint:usetesting // see above
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	data, cache := filepath.Join(folder, "data"), filepath.Join(folder, "cache")
	for _, path := range []string{folder, data, cache} {
		check(t, os.MkdirAll(path, 0o700))
		check(t, os.Chmod(path, 0o777)) // public recordings, in a folder of this test
	}

	var names []string
	for _, file := range files {
		content, err := os.ReadFile(file)
		check(t, err)
		check(t, os.WriteFile(filepath.Join(data, filepath.Base(file)), content, 0o644))
		names = append(names, strings.TrimSuffix(filepath.Base(file), ".snmprec"))
	}
	if slices.Sort(names); !slices.Equal(names, slices.Sorted(maps.Keys(recordings))) {
		t.Fatalf("the recordings are %v", names)
	}

	address := freeUDPAddress(t)
	arguments := []string{"--data-dir=" + data, "--cache-dir=" + cache, "--agent-udpv4-endpoint=" + address, "--logging-method=null"}
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--process-user=nobody", "--process-group=nogroup")
	}
	startProcess(t, "snmpsimd", arguments...)
	eventually(t, "snmpsim answers", func() bool {
		return runCoilwatch(t, "", "snmp", "get", "-c", "sentry4", address, "1.3.6.1.2.1.1.2.0").code == 0
	})
	return address
}

// identifyRecordings returns a site file of the entries that `snmp identify` prints, as they are.
// Each recording has a bus of its own name.
func identifyRecordings(t *testing.T, address string) string {
	t.Helper()
	buses, devices := "buses:\n", "devices:\n"
	for _, name := range slices.Sorted(maps.Keys(recordings)) {
		printed := mustCoilwatch(t, "", "snmp", "identify", address, "-c", name, "--timeout", "5s", "--id", name, "--bus", name)
		_, entries, _ := strings.Cut(printed, "\ndevices:\n")

		want := recordings[name]
		if strings.Count(entries, "profile: "+want.profile+"\n") != max(want.devices, 1) {
			t.Errorf("%s is identified as\n%s", name, printed)
		}

		// One snmpsim serves every recording, so allow a long timeout and poll only once a minute.
		buses += fmt.Sprintf("  - {id: %s, driver: snmp, community: %[1]s, timeout: 20s}\n", name)
		devices += strings.ReplaceAll(entries, "    profile:", "    interval: 1m\n    profile:")
	}
	return buses + devices
}

// recordedPoint is a point of a recording with what the server says of it.
type recordedPoint struct {
	*devicedefs.Point
	apiPoint apiPoint
}

// readRecordedPoints waits for all readings, and returns them by recording and OID.
func readRecordedPoints(t *testing.T, s *server) map[[2]string][]recordedPoint {
	t.Helper()
	type pointList struct{ Points []apiPoint }
	eventually(t, "every point is read", func() bool { return len(getJSON[pointList](s, "/points?quality=pending").Points) == 0 })

	readings := map[string]apiPoint{}
	for _, point := range getJSON[pointList](s, "/points?limit=10000").Points {
		readings[point.ID] = point
		if point.Quality != "good" && point.Quality != "no_value" {
			t.Errorf("%s is %s", point.ID, point.Quality)
		}
	}

	loaded, err := site.Load(s.config)
	check(t, err)
	points := map[[2]string][]recordedPoint{}
	for _, device := range loaded.Devices {
		for _, point := range device.Polled() {
			at := [2]string{device.Bus, point.Source}
			points[at] = append(points[at], recordedPoint{point, readings[device.PointID(point)]})
		}
	}
	return points
}

func TestEveryRecordingIsIdentifiedAndReadAsOthersReadIt(t *testing.T) {
	t.Parallel()
	s := startServer(t, identifyRecordings(t, startSnmpsim(t)))
	points := readRecordedPoints(t, s)

	t.Run("values", func(t *testing.T) { compareWithExpected(t, points) })

	t.Run("values that LibreNMS does not read", func(t *testing.T) {
		for id, want := range map[string]string{
			"vertiv-power/points/return_temp":          "23",
			"vertiv-power/points/return_humidity":      "42",
			"vertiv-power/points/running":              "true",
			"emerson-network-power/points/model":       `"US11R0030L"`,
			"geist-temperature-sensor/points/model":    `"Geist WD15"`,
			"eaton-mgeups_93ps/points/output_power":    "3100",
			"sentry4/points/total_power":               "2966",
			"apc_inrow-dx/points/suction_pressure":     "11.8",
			"stulz_wib8000-1-3-1/points/running":       "false",
			"hwg-wld_wld2/points/any_leak":             "false",
			"apc_uniflair-sp/points/available":         "true",
			"raritan-pdu_px2-temp/points/total_power":  "673",
			"pcoweb-rittalchiller/points/running":      "true",
			"deltaups_rfc1628string/points/on_battery": "false",
		} {
			if got := getJSON[apiPoint](s, "/devices/"+id); string(got.Value) != want {
				t.Errorf("%s is %s, want %s", id, got.Value, want)
			}
		}
	})

	t.Run("kind and means", func(t *testing.T) {
		device := getJSON[struct{ Kind, Evidence string }](s, "/devices/apc-mgeups_galaxy7000")
		runtime := getJSON[struct {
			Means    string
			Standard json.RawMessage
		}](s, "/devices/apc-mgeups_galaxy7000/points/battery_runtime")
		got := fmt.Sprintf("%s %s %s %s", device.Kind, device.Evidence, runtime.Means, runtime.Standard)
		if got != `ups recording battery_runtime {"value":121,"unit":"min"}` {
			t.Errorf("got %s", got)
		}
	})

	// No rule in the profile library has a delay, so any false alarm would be raised as soon as the true ones.
	t.Run("alarms", func(t *testing.T) {
		var want, got []string
		for name, recording := range recordings {
			for _, rule := range recording.alarms {
				want = append(want, name+"."+rule)
			}
		}
		eventually(t, "the true alarms are raised", func() bool {
			got = nil
			for _, alarm := range getJSON[struct{ Alarms []struct{ ID string } }](s, "/alarms").Alarms {
				// snmpsim sweeps this recording's probes from 10 to 40 °C, so they are hot at times.
				if alarm.ID != "geist-temperature-sensor.highest_temp" {
					got = append(got, alarm.ID)
				}
			}
			return len(got) >= len(want)
		})
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("the alarms are %v, want %v", got, want)
		}
	})

	checkPictures(s)
}

// checkPictures opens one device of each kind of picture, and looks for a reading in it.
func checkPictures(s *server) {
	b := loggedIn(s)
	for device, reading := range map[string]string{
		"eaton-mgeups_93ps": "2 h 17 min", "liebert_mph2rg": "2.42", "stulz_wib8000-1-1-1": "26.5", "pcoweb-rittalchiller": "33.9",
	} {
		b.open(s.url + "/devices/" + device)
		b.screenshot("library-" + device)
		b.awaitText("div:has(> .schematic)", reading)
		b.awaitText("#device-evidence", "recording of real equipment")
	}
}

//go:build system

package systemtest

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

const (
	snmpBranch    = "1.3.6.1.4.1.32473"
	snmpPasswords = "auth_password: auth-secret, privacy_password: privacy-secret"
)

// snmpBusKeys has a bus for each way in which snmpd is asked.
var snmpBusKeys = map[string]string{
	"v1":     "version: v1, community: read-secret, write_community: write-secret",
	"v2c":    "version: v2c, community: read-secret, write_community: write-secret",
	"aes":    "version: v3, user: aes, auth: sha256, privacy: aes, " + snmpPasswords,
	"des":    "version: v3, user: des, auth: md5, privacy: des, " + snmpPasswords,
	"aes256": "version: v3, user: aes256, auth: sha, privacy: aes256, " + snmpPasswords,
	"signed": "version: v3, user: signed, auth: sha512, auth_password: auth-secret",
}

// freeUDPAddress returns a loopback address that nothing listens on.
func freeUDPAddress(t *testing.T) string {
	t.Helper()
	conn, err := new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0")
	check(t, err)
	defer conn.Close()
	return conn.LocalAddr().String()
}

// startSnmpd starts Net-SNMP's agent. Starting it with another engine id simulates a replaced network card.
func startSnmpd(t *testing.T, address, engine string) *process {
	t.Helper()
	dir := t.TempDir()
	config := filepath.Join(dir, "agent.conf")
	check(t, os.WriteFile(config, fmt.Appendf(nil, `engineID %s
rocommunity read-secret 127.0.0.1
rwcommunity write-secret 127.0.0.1
createUser aes SHA-256 auth-secret AES privacy-secret
createUser des MD5 auth-secret DES privacy-secret
createUser aes256 SHA auth-secret AES-256 privacy-secret
createUser signed SHA-512 auth-secret
rwuser aes priv
rwuser des priv
rwuser aes256 priv
rwuser signed auth
override -rw .%[2]s.1.0 integer 240
override -rw .%[2]s.2.0 uinteger 4000000000
override .%[2]s.3.0 octet_str "23.5 C"
override .%[2]s.4.0 integer -1
override .%[2]s.5.0 octet_str %[1]s
`, engine, snmpBranch), 0o600))

	snmpd := startProcess(t, "/usr/sbin/snmpd", "-f", "-Lo", "-m", "", "-C", "-c", config, "-I", "-smux", "--persistentDir="+dir, "udp:"+address)
	snmpd.await("NET-SNMP version")
	return snmpd
}

func netSNMP(t *testing.T, tool, arguments string) string {
	t.Helper()
	common := []string{"-m", "", "--persistentDir=" + t.TempDir(), "--clientaddr=127.0.0.1"}
	output, err := exec.CommandContext(t.Context(), tool, append(common, strings.Fields(arguments)...)...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %s: %v: %s", tool, arguments, err, output)
	}
	return string(output)
}

// snmpSite has a device with the id of each bus, all at one agent.
func snmpSite(buses map[string]string, address, interval string) string {
	var busLines, deviceLines strings.Builder
	for id, keys := range buses {
		fmt.Fprintf(&busLines, "  - {id: %s, driver: snmp, timeout: 2s, %s}\n", id, keys)
		fmt.Fprintf(&deviceLines, `  - id: %s
    bus: %[1]s
    address: %q
    interval: %s
    writable: true
    points:
      - {key: setpoint, oid: %[4]s.1.0, scale: 0.1, unit: °C, writable: true}
      - {key: absent, oid: %[4]s.99.0}
      - {key: limit, oid: %[4]s.2.0, writable: true}
      - {key: temp, oid: %[4]s.3.0, unit: °C}
      - {key: current, oid: %[4]s.4.0, sentinels: {-1: no_value}}
      - {key: card, oid: %[4]s.5.0, type: string}
      - {key: uptime, oid: 1.3.6.1.2.1.1.3.0, scale: 0.01, unit: s, writable: true}
      - {key: load, oid: 1.3.6.1.4.1.2021.10.1.6.1}
`, id, address, interval, snmpBranch)
	}
	return "buses:\n" + busLines.String() + "devices:\n" + deviceLines.String()
}

// awaitSNMPPoints waits until each point has a value, or else a quality, as in want.
func awaitSNMPPoints(s *server, device string, want map[string]string) {
	s.t.Helper()
	for key, text := range want {
		eventually(s.t, device+"."+key+" is "+text, func() bool {
			point := getJSON[apiPoint](s, "/devices/"+device+"/points/"+key)
			return string(point.Value) == text || point.Quality == text
		})
	}
}

func TestEveryVersionOfSNMPReadsAndWritesSnmpdAndSurvivesANewCard(t *testing.T) {
	t.Parallel()
	address := freeUDPAddress(t)
	snmpd := startSnmpd(t, address, "first")
	s := startServer(t, snmpSite(snmpBusKeys, address, "500ms"))

	for id := range snmpBusKeys {
		awaitSNMPPoints(s, id, map[string]string{
			"setpoint": "24", "absent": "refused", "limit": "4000000000", "temp": "23.5",
			"current": "no_value", "card": `"first"`, "uptime": "good", "load": "good",
		})
	}

	written := 200
	for id := range snmpBusKeys {
		written++
		for key, value := range map[string]string{"setpoint": fmt.Sprint(float64(written) / 10), "limit": strconv.Itoa(written)} {
			status, answer := s.request(http.MethodPut, "/api/v1/devices/"+id+"/points/"+key, `{"value": `+value+`}`)
			if status != http.StatusOK {
				t.Fatalf("writing %s.%s gives %d %s", id, key, status, answer)
			}
		}

		held := netSNMP(t, "snmpget", fmt.Sprintf("-v2c -c read-secret -Ov %s %s.1.0 %[2]s.2.0", address, snmpBranch))
		if !strings.HasSuffix(held, fmt.Sprintf("INTEGER: %d\nGauge32: %[1]d\n", written)) {
			t.Errorf("after the writes of %s, snmpd holds %s", id, held)
		}
		_, answer := s.request(http.MethodPut, "/api/v1/devices/"+id+"/points/uptime", `{"value": 1}`)
		if !strings.Contains(answer, "check that the object is writable") {
			t.Errorf("%s writes a read-only object: %s", id, answer)
		}
	}

	snmpd.stop(syscall.SIGTERM)
	s.awaitStatus("aes", "offline")
	startSnmpd(t, address, "second")
	for id := range snmpBusKeys {
		awaitSNMPPoints(s, id, map[string]string{"card": `"second"`})
	}

	_, log := s.request(http.MethodGet, "/api/v1/audit", "")
	if strings.Contains(s.output()+log, "-secret") {
		t.Errorf("a credential is in a log:\n%s\n%s", s.output(), log)
	}
}

func TestTrapsAndInformsOfSnmptrapCauseAPollAndEnterTheLog(t *testing.T) {
	t.Parallel()
	address, traps := freeUDPAddress(t), freeUDPAddress(t)
	startSnmpd(t, address, "first")
	listening := fmt.Sprintf(", traps: %q", traps)
	s := startServer(t, snmpSite(map[string]string{
		"v2c": snmpBusKeys["v2c"] + listening, "aes": snmpBusKeys["aes"] + listening, "wrong": "user: nobody" + listening,
	}, address, "1h"))
	s.await("receiving SNMP traps")
	s.awaitStatus("v2c", "online")
	s.awaitStatus("aes", "online")

	const v3 = "-v3 -u aes -l authPriv -a SHA-256 -A auth-secret -x AES -X privacy-secret "
	cases := []struct{ device, tool, options, trap string }{
		{"v2c", "snmptrap", "-v1 -c read-secret ", " " + snmpBranch + " 127.0.0.1 6 1 0"},
		{"v2c", "snmptrap", "-v2c -c read-secret ", " 0 " + snmpBranch + ".0.2"},
		{"v2c", "snmpinform", "-v2c -c read-secret -t 10 ", " 0 " + snmpBranch + ".0.3"},
		{"aes", "snmptrap", v3 + "-e 0x80007ED90401020304 ", " 0 " + snmpBranch + ".0.4"},
		{"aes", "snmpinform", v3 + "-t 10 ", " 0 " + snmpBranch + ".0.5"},
	}
	for i, c := range cases {
		number := strconv.Itoa(i + 1)
		netSNMP(t, "snmpset", "-v2c -c write-secret "+address+" "+snmpBranch+".2.0 u "+number)
		netSNMP(t, c.tool, c.options+traps+c.trap+" "+snmpBranch+".7.0 s <b>alarm"+number)

		awaitSNMPPoints(s, c.device, map[string]string{"limit": number})
		eventually(t, "trap "+number+" is in the log", func() bool {
			_, log := s.request(http.MethodGet, "/api/v1/audit?action=trap&device="+c.device, "")
			return strings.Contains(log, snmpBranch+".0."+number) && strings.Contains(log, "alarm"+number)
		})
	}

	netSNMP(t, "snmptrap", "-v2c -c guess "+traps+" 0 "+snmpBranch+".0.6")
	eventually(t, "the trap with a wrong community is dropped", func() bool {
		_, metrics := s.request(http.MethodGet, "/metrics", "")
		counts := getJSON[struct {
			Traps struct{ Accepted, Dropped int }
		}](s, "/buses/v2c").Traps
		return counts.Accepted == 3 && counts.Dropped == 1 && strings.Contains(metrics, "coilwatch_bus_dropped_traps_total")
	})

	b := loggedIn(s)
	for _, page := range []struct{ name, path, text string }{
		{"buses", "/buses", "wrong: the agent does not know the user"},
		{"bus", "/buses/v2c", "Traps dropped"},
		{"device", "/devices/v2c", snmpBranch + ".0.3"},
		{"log", "/settings/audit?action=trap", "<b>alarm5"},
		{"form", "/settings/config/buses/edit/aes", "SNMP version"},
	} {
		b.open(s.url + page.path)
		b.awaitText("main", page.text)
		b.screenshot("snmp-" + page.name)
	}
}

func TestTheSNMPCommandsAgreeWithNetSNMP(t *testing.T) {
	t.Parallel()
	address := freeUDPAddress(t)
	startSnmpd(t, address, "first")
	const v3 = " --user aes --auth sha256 --auth-password auth-secret --privacy aes --privacy-password privacy-secret"

	const modules = "1.3.6.1.2.1.1.9"
	want := strings.Count(netSNMP(t, "snmpwalk", "-v2c -c read-secret -On "+address+" "+modules), "."+modules+".")
	for _, flags := range []string{" -v 1 -c read-secret", " -c read-secret", v3} {
		walked := mustCoilwatch(t, "", strings.Fields("snmp walk "+address+" "+modules+flags)...)
		if got := strings.Count(walked, "\n"); got != want || want == 0 {
			t.Errorf("with%s the walk has %d objects, and snmpwalk's %d", flags, got, want)
		}
	}

	for flags, want := range map[string]string{
		v3:                                     snmpBranch + `.3.0 = string "23.5 C"`,
		"-c guess --timeout 100ms":             "the community",
		v3 + " --user nobody":                  "check user",
		v3 + " --auth-password other-password": "check auth and auth_password",
		v3 + " --privacy-password other-password": "privacy_password",
		v3 + " --context other":                   "context",
		v3 + " --privacy=":                        "security level",
	} {
		result := runCoilwatch(t, "", strings.Fields("snmp get --address "+address+" "+snmpBranch+".3.0 "+flags)...)
		if !strings.Contains(result.stdout+result.stderr, want) {
			t.Errorf("with %s got %+v, want %q", flags, result, want)
		}
	}
}

func TestNetSNMPReadsAndWritesTheSimulator(t *testing.T) {
	t.Parallel()
	config := filepath.Join(t.TempDir(), "site.yaml")
	check(t, os.WriteFile(config, []byte(snmpSite(map[string]string{"aes": snmpBusKeys["aes"]}, "127.0.0.1", "1s")), 0o600))
	simulator := startProcess(t, binary, "simulate", "--config", config, "--listen", "127.0.0.1:0", "--set", "setpoint=22.5", "--set", "absent=refused")
	agent := "-v3 -u aes -l authPriv -a SHA-256 -A auth-secret -x AES -X privacy-secret -On -t 10 " + simulator.await(`(127\.0\.0\.1:\d+)\n`) + " " + snmpBranch

	netSNMP(t, "snmpset", agent+".2.0 i 7")
	walked := netSNMP(t, "snmpbulkwalk", agent)
	if !strings.Contains(walked, ".1.0 = INTEGER: 225") || !strings.Contains(walked, ".2.0 = INTEGER: 7") || strings.Contains(walked, ".99.0") {
		t.Errorf("the walk gives %s", walked)
	}
}

package check

import (
	"os"
	"strings"
	"testing"
)

func run(t *testing.T, text string) (results, problems string, err error) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("site.yaml", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var out, errs strings.Builder
	err = Run("site.yaml", &out, &errs)
	return out.String(), errs.String(), err
}

func TestThePlanOfEachBusIsPrinted(t *testing.T) {
	t.Setenv("GATEWAY", "127.0.0.1:1502")
	results, problems, err := run(t, `
buses:
  - {id: line, serial: /dev/ttyUSB0, format: 8N2}
  - {id: plant, address: "${GATEWAY}"}
  - {id: spare, serial: COM1}
devices:
  - {id: a, bus: line, unit: 1, points: &two [{key: x, address: 10}, {key: y, address: 11}]}
  - {id: b, bus: line, unit: 2, points: *two}
  - {id: plc, bus: plant, profile: modicon-984}
`)
	// 8 + 9 bytes and 3.5 of silence, of 11 bits each at 9600 baud, are 23.5 ms.
	const want = `Bus line: rtu on /dev/ttyUSB0 at 9600 baud, load 3.3% if devices answer in 10ms
  a (unit 1) every 2s: 1 request, 33.5 ms
    function 03 holding  10-11       2 points      33.5 ms
  b (unit 2) every 2s: 1 request, 33.5 ms, as for a

Bus plant: tcp on ${GATEWAY}, load 0.1% if devices answer in 1ms
  plc (unit 1) every 2s: 1 request, 1.0 ms
    function 17 server id            7 points       1.0 ms

Bus spare: rtu on COM1 at 9600 baud, no devices

site.yaml is valid: 3 buses, 3 devices, 11 points.
`
	if results != want || problems != "" || err != nil {
		t.Errorf("got\n%s%s%v", results, problems, err)
	}
}

func TestAnOverloadedBusIsAWarning(t *testing.T) {
	_, problems, err := run(t, "buses:\n  - {id: line, serial: COM1, format: 8N2}\ndevices: [{id: a, profile: haiwu-crac, interval: 100ms}]")
	if !strings.HasPrefix(problems, "site.yaml:2: warning: bus line is overloaded") || err != nil {
		t.Errorf("got %s%v", problems, err)
	}
}

func TestMistakesAreListedAndFail(t *testing.T) {
	results, problems, err := run(t, "buses: [{id: line, serial: COM1, buad: 1200}]\ndevices: [{id: a, profile: haiwu}]")
	const want = `site.yaml:1: unknown key "buad" in buses: did you mean "baud"?
site.yaml:2: unknown profile "haiwu": did you mean "haiwu-crac"?
`
	if results != "" || problems != want || err == nil || err.Error() != "site.yaml cannot be used: 2 mistakes" {
		t.Errorf("got %s%s%v", results, problems, err)
	}
}

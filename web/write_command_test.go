package web

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
)

const plcWithCommand = `
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - id: plc
    interval: 200ms
    writable: true
    points:
      - {key: reset, address: 900, command: true, writable: true, default: 85}
      - {key: watchdog, address: 1, writable: true}
`

const plcWatchdog = `
writes:
  keepalive: [{id: dog, point: plc.watchdog, value: 1, every: 100ms}]
`

func TestACommandIsAButtonThatIsConfirmed(t *testing.T) {
	t.Parallel()
	r := newRig(t, plcWithCommand)
	operator := r.as(auth.Operator)

	operator.read("/devices/plc").is(http.StatusOK, "Send reset").lacks("No value")
	operator.read("/devices/plc/write/reset").is(http.StatusOK, `value="85"`)
	ticket := ticketIn(operator.form("/devices/plc/write/reset", url.Values{"value": {"85"}}).is(http.StatusOK, "sent once"))
	operator.put("plc.reset", `{"value": 85, "expect": 0}`).is(http.StatusUnprocessableEntity, "no value to compare")
	r.nothingWritten()

	operator.form("/writes", ticket).is(http.StatusOK, `data-outcome="accepted"`)
	operator.form("/writes", ticket).is(http.StatusConflict)
	operator.put("plc.reset", `{"value": 85}`).is(http.StatusOK, `"outcome":"accepted"`, `"value":null`)
	if writes := r.sims["plc"].Writes(); len(writes) != 2 {
		t.Errorf("the device received %v", writes)
	}
}

func TestAReadOnlyServerSendsNoKeepaliveAndSaysSo(t *testing.T) {
	t.Parallel()
	r := newRig(t, plcWithCommand+plcWatchdog, func(options *plant.Options) { options.ReadOnly = true })

	r.eventually("the failure is audited", func() bool { return len(r.audited("keepalive")) == 1 })
	for _, path := range []string{"/settings/schedules", "/api/v1/schedules", "/api/v1/alarms"} {
		r.as(auth.Viewer).read(path).is(http.StatusOK, "dog", "read-only")
	}
	r.nothingWritten()
}

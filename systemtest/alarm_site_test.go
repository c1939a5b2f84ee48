//go:build system

package systemtest

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const alarmHall = `
site: {name: Hall A, timezone: Asia/Shanghai}
buses:
  - {id: row, address: "ADDRESS"}
devices:
  - {id: crac-1, name: "CRAC 1 机房", location: Hall A/Row 1, profile: haiwu-crac, bus: row, unit: 1, interval: 250ms}
  - {id: crac-2, name: "CRAC 2 <b>\r\nBcc: x =?utf-8?q?y?=", location: Hall A/Row 2, profile: haiwu-crac, bus: row, unit: 2, interval: 250ms}
alarms:
  - {id: warm, point: "crac-*.return_temp", above: 40, priority: high, advice: {en: Check the load., zh: 请检查负载。}}
`

// startAlarmHall serves two simulated Haiwu units, with more sections added to their site file.
func startAlarmHall(t *testing.T, sections string) (*server, map[string]*sim.Device) {
	t.Helper()
	parsed, err := site.Parse("site.yaml", []byte(strings.Replace(alarmHall, "ADDRESS", "127.0.0.1:502", 1)))
	check(t, err)
	link, units := simtest.Serve(t, modbus.TCP, parsed.Devices...)
	s := startServer(t, strings.Replace(alarmHall, "ADDRESS", link.Address, 1)+sections)
	s.awaitStatus("crac-1", "online")
	return s, units
}

// hookReceiver receives a webhook's requests. While it is down it hangs up on every request.
type hookReceiver struct {
	url string

	mu     sync.Mutex
	down   bool
	bodies []string
}

func newHookReceiver(t *testing.T) *hookReceiver {
	t.Helper()
	h := &hookReceiver{}
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		h.mu.Lock()
		defer h.mu.Unlock()
		if h.down {
			panic(http.ErrAbortHandler)
		}
		h.bodies = append(h.bodies, string(body))
	}))
	t.Cleanup(server.Close)
	h.url = server.URL + "/hook/a-secret-path"
	return h
}

func (h *hookReceiver) setDown(down bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.down = down
}

func (h *hookReceiver) count(part string) int {
	h.mu.Lock()
	defer h.mu.Unlock()
	return strings.Count(strings.Join(h.bodies, ""), part)
}

type loggedEvent struct{ Kind, By, Comment string }

func alarmLog(s *server, id string) []loggedEvent {
	s.t.Helper()
	return getJSON[struct{ Events []loggedEvent }](s, "/alarm-events?alarm="+id).Events
}

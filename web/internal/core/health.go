package core

import (
	"encoding/json"
	"io"
	"net/http"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// Readiness has the checks of /readyz. None may block.
type Readiness struct {
	Storage func() sqlitefile.State
	Polling func() bool
	Alarms  func() error // nil while alarms can get out
}

// readinessJSON is the body of /readyz. It holds only fixed strings, since the route needs no login.
type readinessJSON struct {
	Ready   bool   `json:"ready"`
	Storage string `json:"storage"`
	Polling string `json:"polling"`
	Alarms  string `json:"alarms,omitempty"`
}

// serveLiveness reports only that the process answers. It ignores disk faults, which a restart would not fix.
func serveLiveness(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, err := io.WriteString(w, "ok\n")
	return err
}

func (checks Readiness) serve(w http.ResponseWriter, _ *http.Request) error {
	const ok, stalled, failing = "ok", "stalled", "failing"

	answer := readinessJSON{Storage: string(checks.Storage()), Polling: ok}
	if !checks.Polling() {
		answer.Polling = stalled
	}
	if checks.Alarms != nil {
		answer.Alarms = ok
		if checks.Alarms() != nil {
			answer.Alarms = failing
		}
	}
	answer.Ready = answer.Storage == ok && answer.Polling == ok && answer.Alarms != failing

	w.Header().Set("Content-Type", "application/json")
	if !answer.Ready {
		w.WriteHeader(http.StatusServiceUnavailable)
	}
	_ = json.NewEncoder(w).Encode(answer) // fails only if the client has gone
	return nil
}

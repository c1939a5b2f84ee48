package alarm

import (
	"cmp"
	"encoding/json"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
)

const (
	manualIDPrefix = "m-"
	manualIDBytes  = 4
	// windowRowSuffix marks a window's row among the alarm states. Sharing their table means that a window
	// is stored, rescued and read together with the alarms that it hides.
	windowRowSuffix = "~maintenance"
)

// manualWindow is maintenance that an operator has started. It is stored, so the JSON keys must stay.
// It is not changed once the journal has it, so it can be encoded without the lock.
type manualWindow struct {
	ID      string    `json:"id"`
	Devices []string  `json:"devices"`
	Since   time.Time `json:"since"`
	By      string    `json:"by"`
	Comment string    `json:"comment,omitempty"`

	KeepsSafety bool `json:"keeps_safety,omitempty"`

	ends time.Time // on the monotonic clock, so that setting the wall clock neither extends nor ends it
}

// storedWindow is a manualWindow as the store has it.
type storedWindow struct {
	manualWindow
	Saved     clock.Stamp   `json:"saved"`
	Remaining time.Duration `json:"remaining"` // as of Saved
	Revision  int64         `json:"revision"`
}

func isManualID(id string) bool {
	return strings.HasPrefix(id, manualIDPrefix) && len(id) == len(manualIDPrefix)+2*manualIDBytes
}

func windowRow(id string) string { return id + windowRowSuffix }

func isWindowRow(id string) bool { return strings.HasSuffix(id, windowRowSuffix) }

// until returns what the wall clock will show when the window ends.
func (w *manualWindow) until(now time.Time) time.Time { return clock.Wall(now).Add(w.ends.Sub(now)) }

func (w *manualWindow) encode(revision int64) []byte {
	now := time.Now()
	stored := storedWindow{manualWindow: *w, Saved: clock.At(now), Remaining: w.ends.Sub(now), Revision: revision}
	encoded, _ := json.Marshal(stored) // only a year past 9999 could fail
	return encoded
}

// decodeWindow parses a stored maintenance window. LastAlive is when the process that stored it was last known
// to be running. Time for which the server was down counts towards the window's duration.
func decodeWindow(encoded []byte, lastAlive clock.Stamp) (*storedWindow, error) {
	window := &storedWindow{}
	if err := json.Unmarshal(encoded, window); err != nil {
		return nil, err
	}

	window.ends = time.Now().Add(min(maxMaintenance, window.Remaining) - window.Saved.AgeVia(lastAlive))
	return window, nil
}

// restoreWindow adds a stored row to windows, unless the rescue file had a newer version of it.
func (j *Journal) restoreWindow(windows map[string]*manualWindow, id string, row []byte) {
	window, err := decodeWindow(row, j.lastAlive)
	if err != nil || windowRow(window.ID) != id {
		j.logLater(slog.LevelError, "a stored maintenance window is damaged, and has been ended", "window", id, "error", err)
		j.lost[lostStates]++
		j.markUnsaved(id)
		return
	}

	if revision, found := j.rescued[id]; !found || window.Revision > revision {
		windows[id] = &window.manualWindow
	}
}

func (j *Journal) putWindow(window *manualWindow) {
	j.manualWindows[windowRow(window.ID)] = window
	j.markUnsaved(windowRow(window.ID))
}

func (j *Journal) dropWindow(window *manualWindow) {
	delete(j.manualWindows, windowRow(window.ID))
	j.markUnsaved(windowRow(window.ID))
}

// sortedManualWindows returns the open windows, the oldest first.
func (j *Journal) sortedManualWindows() []*manualWindow {
	return slices.SortedFunc(maps.Values(j.manualWindows), func(a, b *manualWindow) int {
		return cmp.Or(a.Since.Compare(b.Since), cmp.Compare(a.ID, b.ID))
	})
}

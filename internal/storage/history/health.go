package history

import (
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Problem is a kind of trouble with the history.
type Problem string

// The problems.
const (
	// NotKept says that readings are not reaching the disk. It ends by itself when they do.
	NotKept Problem = "history_not_kept"
	// UpkeepFailed says that rollups or the purge of old data fail. It too ends by itself.
	UpkeepFailed Problem = "history_upkeep_failed"
	// Damaged says that stored data was found unreadable and was left out. It has no end.
	Damaged Problem = "history_damaged"
)

// Health is the beginning or the end of a problem.
type Health struct {
	Problem Problem
	Active  bool
	Cause   string       // in English, while Active
	Why     i18n.Message // Cause as data
}

// maxDamageReports bounds the memory and the noise of a badly damaged file.
const maxDamageReports = 100

type health struct {
	notify func(Health)

	mu              sync.Mutex
	successesNeeded map[Problem]int // how many more successes in a row end each active problem
	damage          map[string]bool
}

// observe records the outcome of an attempt. An error starts the problem, and the given number of
// successes in a row ends it.
func (h *health) observe(problem Problem, err error, successes int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	needed := h.successesNeeded[problem]
	switch {
	case err != nil:
		if h.successesNeeded == nil {
			h.successesNeeded = map[Problem]int{}
		}
		h.successesNeeded[problem] = successes
		if needed == 0 {
			h.tell(Health{Problem: problem, Active: true, Cause: err.Error(), Why: i18n.MessageOf(err)})
		}
	case needed > 0:
		h.successesNeeded[problem]--
		if needed == 1 {
			h.tell(Health{Problem: problem})
		}
	}
}

// damaged reports each loss once, however often it is met.
func (h *health) damaged(what i18n.Message, err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.damage[what.En] || len(h.damage) >= maxDamageReports {
		return
	}
	if h.damage == nil {
		h.damage = map[string]bool{}
	}
	h.damage[what.En] = true

	why := i18n.NewMessage("cause.history_damage", "what", what, "cause", err)
	h.tell(Health{Problem: Damaged, Active: true, Cause: why.En, Why: why})
}

func (h *health) tell(news Health) {
	if h.notify != nil {
		h.notify(news)
	}
}

func timeText(ms int64) string { return time.UnixMilli(ms).UTC().Format(time.RFC3339) }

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

	mu            sync.Mutex
	successesOwed map[Problem]int // before each active problem ends
	damage        map[string]bool
}

// observe takes the outcome of an attempt. The problem ends after so many successes in a row.
func (h *health) observe(problem Problem, err error, successes int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	owed := h.successesOwed[problem]
	switch {
	case err != nil:
		if h.successesOwed == nil {
			h.successesOwed = map[Problem]int{}
		}
		h.successesOwed[problem] = successes
		if owed == 0 {
			h.tell(Health{Problem: problem, Active: true, Cause: err.Error(), Why: i18n.MessageOf(err)})
		}
	case owed > 0:
		h.successesOwed[problem]--
		if owed == 1 {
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

package alarm

import (
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// lossKind is a kind of thing that could not be kept. The rescue file stores these numbers.
type lossKind int

const (
	overflowedEvents lossKind = iota
	unstoredEvents            // they ended with their process
	lostAuditEntries
	lostNotices
	lostStates
	damagedTables
	uncountedStops // the store was behind, and the rescue file could not say by how much
	lossKindCount
)

// losses counts, by kind, what could not be kept.
type losses [lossKindCount]int

func (l losses) minus(other losses) losses {
	for kind := range l {
		l[kind] -= other[kind]
	}
	return l
}

// event returns the entry of the alarm log that reports the losses.
func (l losses) event() records.AlarmEvent {
	var parts []string
	for kind, count := range l {
		if count > 0 {
			parts = append(parts, lossKind(kind).describe(strconv.Itoa(count)).En)
		}
	}

	return records.AlarmEvent{
		Time: clock.Now(), Alarm: SystemID(logAlarm), Kind: EventLost, State: string(Normal),
		Priority: devicedefs.High, Message: i18n.Text("alarm.says.not_stored"), Comment: strings.Join(parts, LossSeparator),
	}
}

// LossSeparator joins the causes in the comment of an [EventLost].
const LossSeparator = "; "

func (k lossKind) describe(count string) devicedefs.Text {
	id := [lossKindCount]string{
		overflowedEvents: "cause.lost_overflow",
		unstoredEvents:   "cause.lost_unstored",
		lostAuditEntries: "cause.lost_audit",
		lostNotices:      "cause.lost_notices",
		lostStates:       "cause.lost_states",
		damagedTables:    "cause.lost_tables",
		uncountedStops:   "cause.lost_uncounted",
	}[k]
	return i18n.Text(id, "count", count)
}

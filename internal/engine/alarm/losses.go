package alarm

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// lossKind is a kind of record that was dropped or could not be read back. The rescue file stores these
// numbers.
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

// losses counts the lost records by kind.
type losses [lossKindCount]int

func (l losses) minus(other losses) losses {
	for kind := range l {
		l[kind] -= other[kind]
	}
	return l
}

// event returns the entry of the alarm log that reports the losses.
func (l losses) event() records.AlarmEvent {
	var parts []i18n.Message
	for kind, count := range l {
		if count > 0 {
			parts = append(parts, lossKind(kind).describe(count))
		}
	}

	message, data := i18n.NewText("alarm.says.not_stored")
	comment := i18n.Join("; ", parts...)
	return records.AlarmEvent{
		Time: clock.Now(), Alarm: SystemID(logAlarm), Kind: EventLost, State: string(Normal), Priority: devicedefs.High,
		Message: message, MessageData: data, Comment: comment.En, CommentData: comment.Data,
	}
}

func (k lossKind) describe(count int) i18n.Message {
	id := [lossKindCount]string{
		overflowedEvents: "cause.lost_overflow",
		unstoredEvents:   "cause.lost_unstored",
		lostAuditEntries: "cause.lost_audit",
		lostNotices:      "cause.lost_notices",
		lostStates:       "cause.lost_states",
		damagedTables:    "cause.lost_tables",
		uncountedStops:   "cause.lost_uncounted",
	}[k]
	return i18n.NewMessage(id, "count", count)
}

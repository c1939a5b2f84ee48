package timeline

import (
	"cmp"
	"fmt"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Kind is what an event is about. The API gives these names.
type Kind string

// The kinds of event.
const (
	Alarm       Kind = "alarm"
	Write       Kind = "write" // or a change of a setting from outside
	Start       Kind = "start"
	Stop        Kind = "stop"
	Trap        Kind = "trap"
	Maintenance Kind = "maintenance"
	Note        Kind = "note"
)

// Kinds returns all kinds of event.
func Kinds() []Kind { return []Kind{Alarm, Write, Start, Stop, Trap, Maintenance, Note} }

// Event is one thing that happened. Its kind says which of Alarm, Entry and Point is set.
type Event struct {
	Time     time.Time
	Kind     Kind
	Device   string // "" if it is about no one device
	Location string

	Alarm records.AlarmEvent // for Alarm
	Entry records.AuditEntry // for Write, Trap, Maintenance and Note
	Point string             // for Start and Stop: the id of the point that means "running"
	// Earliest is set if a start or a stop happened during a gap in the readings. The real time of the event
	// is between Earliest and Time.
	Earliest time.Time

	position Cursor
}

// source is the log or history that an event comes from. Events of the same millisecond are sorted by source,
// so that a write comes before the stop and the alarm that it causes.
type source int

const (
	auditSource source = iota + 1
	historySource
	alarmSource
)

// Cursor is an event's position among all events. The zero Cursor lies after them all.
type Cursor struct {
	milli  int64
	source source
	key    int64 // orders the events of one source within a millisecond
}

const cursorFormat = "%d_%d_%d"

// ParseCursor parses the output of Cursor.String.
func ParseCursor(text string) (Cursor, error) {
	var c Cursor
	if text == "" {
		return c, nil
	}

	_, err := fmt.Sscanf(text, cursorFormat, &c.milli, &c.source, &c.key)
	if err != nil || c.String() != text || c.source < auditSource || c.source > alarmSource {
		return Cursor{}, i18n.NewError("timeline.error.cursor")
	}
	return c, nil
}

// String encodes the cursor as text. It returns "" for the zero Cursor.
func (c Cursor) String() string {
	if c == (Cursor{}) {
		return ""
	}
	return fmt.Sprintf(cursorFormat, c.milli, c.source, c.key)
}

func (c Cursor) compare(other Cursor) int {
	return cmp.Or(cmp.Compare(c.milli, other.milli), cmp.Compare(c.source, other.source), cmp.Compare(c.key, other.key))
}

// bounds returns the limits for querying a source for the events before the cursor. End is the exclusive end
// time, which is never after to. If the cursor points at an event of this source, key is that event's key, and
// the query must also exclude that event and later ones. Otherwise key is 0.
func (c Cursor) bounds(s source, to time.Time) (end time.Time, key int64) {
	if c == (Cursor{}) {
		return to, 0
	}

	end = time.UnixMilli(c.milli)
	if s <= c.source {
		end = end.Add(time.Millisecond)
	}
	if s == c.source {
		key = c.key
	}
	if to.Before(end) {
		end = to
	}
	return end, key
}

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
	// Earliest is set for a start or a stop that fell in a gap of the readings. It happened between then and Time.
	Earliest time.Time

	position Cursor
}

// source is where events come from. Within one millisecond they are in this order, which puts causes first.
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

// ParseCursor reads what String has written.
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

// String returns "" for the zero Cursor.
func (c Cursor) String() string {
	if c == (Cursor{}) {
		return ""
	}
	return fmt.Sprintf(cursorFormat, c.milli, c.source, c.key)
}

func (c Cursor) compare(other Cursor) int {
	return cmp.Or(cmp.Compare(c.milli, other.milli), cmp.Compare(c.source, other.source), cmp.Compare(c.key, other.key))
}

// bounds narrows the end of a range to what a source has before the cursor. If the cursor is at one of the
// source's own events, key is that event's, and the source must also leave out those from it on. Otherwise it is 0.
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

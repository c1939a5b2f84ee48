// Package alarm turns scans into alarms and keeps each in one of the states of ISA-18.2.
//
// All decisions are made in memory under one lock, which is never held during I/O. A Journal
// stores them afterwards. Timers run on the monotonic clock; the wall clock only dates things.
package alarm

import (
	"cmp"
	"encoding/json"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// State is an alarm's state.
type State string

// The states of ISA-18.2.
const (
	Normal         State = "normal"
	Unacknowledged State = "unacknowledged"
	Acknowledged   State = "acknowledged"
	Returned       State = "returned" // to normal, but not yet acknowledged
	Shelved        State = "shelved"
	Suppressed     State = "suppressed" // by design: by its cause, or by a maintenance window
	OutOfService   State = "out_of_service"
)

// Shown reports whether an alarm in this state is in the operator's list.
func (s State) Shown() bool { return s == Unacknowledged || s == Acknowledged || s == Returned }

// Waiting reports whether an alarm in this state waits to be acknowledged.
func (s State) Waiting() bool { return s == Unacknowledged || s == Returned }

// The kinds of event in the log.
const (
	EventRaised       = "raised"
	EventCleared      = "cleared"
	EventAcknowledged = "acknowledged"
	EventShelved      = "shelved"
	EventUnshelved    = "unshelved"
	EventSuppressed   = "suppressed"
	EventUnsuppressed = "unsuppressed"
	EventOutOfService = "out_of_service"
	EventInService    = "in_service"
	EventComment      = "comment"
	EventChattering   = "chattering"
	EventRemoved      = "removed" // its rule or device has left the site
	EventLost         = "lost"    // counts what could not be stored
)

// EventKinds lists the kinds of event.
var EventKinds = []string{
	EventRaised, EventCleared, EventAcknowledged, EventShelved, EventUnshelved, EventSuppressed, EventUnsuppressed,
	EventOutOfService, EventInService, EventComment, EventChattering, EventRemoved, EventLost,
}

// Description is the part of an alarm that comes from the site file. It does not change while the engine runs.
type Description struct {
	ID         string              `json:"id"` // stable, and safe in a URL
	Device     string              `json:"device,omitempty"`
	DeviceName devicedefs.Text     `json:"device_name,omitzero"`
	Location   string              `json:"location,omitempty"`
	Point      string              `json:"point,omitempty"` // the full id
	Unit       string              `json:"unit,omitempty"`
	Degrees    devicedefs.Degrees  `json:"degrees,omitempty"` // what the point's numbers mean, if they convert to °F
	Message    devicedefs.Text     `json:"message"`
	Advice     devicedefs.Text     `json:"advice,omitzero"`
	Priority   devicedefs.Priority `json:"priority"`

	// MessageData is Message in a form that can be translated and converted to other units. It is
	// [i18n.Verbatim] for a user's text, and empty in a row stored by version 0.1.
	MessageData i18n.Data `json:"message_data,omitempty"`

	subject subject
	scope   *scope // nil if the alarm concerns nothing but its own device
}

// Alarm is one alarm at one moment. Its JSON is what the store keeps.
type Alarm struct {
	Description
	State        State     `json:"state"`
	Active       bool      `json:"active,omitempty"`
	Acknowledged bool      `json:"acknowledged,omitempty"`
	Since        time.Time `json:"since,omitzero"`       // when it last became active
	Annunciated  time.Time `json:"annunciated,omitzero"` // when it last called for attention
	Value        string    `json:"value,omitempty"`      // the point's exact value when it became active
	Detail       string    `json:"detail,omitempty"`     // the cause of a lost device or link, or the points that are withheld
	DetailData   i18n.Data `json:"detail_data,omitempty"`

	By           string    `json:"by,omitempty"` // who last acted on it
	Comment      string    `json:"comment,omitempty"`
	ShelvedUntil time.Time `json:"shelved_until,omitzero"`
	SuppressedBy string    `json:"suppressed_by,omitempty"` // the id of the alarm that explains it
	Maintenance  string    `json:"maintenance,omitempty"`   // the window that suppresses it
	Chattering   bool      `json:"chattering,omitempty"`
	Unconfirmed  bool      `json:"-"` // it is active, but there is no good reading to say whether it still should be

	// Serial orders annunciations, even if the clock is set back. It is about the Unix time in microseconds.
	Serial int64 `json:"serial,omitempty"`

	activeFrom time.Time // Since, on the monotonic clock
}

// Age returns the time since the alarm last became active, whatever the wall clock has done.
func (a Alarm) Age() time.Duration { return time.Since(a.activeFrom) }

// Numeric reports whether Value is a number. A bit's true or false is not worth showing beside the message.
func (a Alarm) Numeric() bool { return a.Value != "" && a.Value != "true" && a.Value != "false" }

// ValueJSON returns the value of an alarm or an event as an exact number, true, false or null.
func ValueJSON(value string) json.RawMessage {
	if !json.Valid([]byte(value)) {
		return json.RawMessage("null")
	}
	return json.RawMessage(value)
}

// compareUrgency orders alarms as an operator should take them: unacknowledged, then urgent, then new ones first.
func compareUrgency(a, b *Alarm) int {
	return cmp.Or(a.State.rank()-b.State.rank(), int(b.Priority)-int(a.Priority), NewestFirst(a, b), cmp.Compare(a.ID, b.ID))
}

// NewestFirst orders alarms by when they became active, whatever the wall clock has done.
func NewestFirst(a, b *Alarm) int { return b.activeFrom.Compare(a.activeFrom) }

func (s State) rank() int {
	switch s {
	case Unacknowledged:
		return 0
	case Returned:
		return 1
	case Acknowledged:
		return 2
	default:
		return 3
	}
}

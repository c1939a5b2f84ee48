package timeline

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// MaxNote is the most characters in a note.
const MaxNote = 2000

// ErrNotYourLocation is returned for a location that the caller's account may not see.
var ErrNotYourLocation = i18n.NewError("alarms.not_your_location")

// AddNote stores a note for the next shift at a location, or for the whole site. An account that is limited
// to one location need not name it.
func (t *Timeline) AddNote(ctx context.Context, text, location string, by auth.Principal) (Event, error) {
	// Convert CRLF to LF before checking the length. Browsers send a line break as two characters, but count
	// it as one for a text field's limit.
	text = strings.ToValidUTF8(strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")), "\uFFFD")
	location = auth.CleanLocation(location)
	if location == "" && len(by.Locations) == 1 {
		location = by.Locations[0]
	}
	if err := t.checkNote(text, location, by.Rights); err != nil {
		return Event{}, err
	}

	entry := by.Entry(audit.Note, location)
	entry.Time = clock.Now().Truncate(time.Millisecond)
	entry.Reason = text

	var err error
	entry.ID, err = t.config.Store.AppendAudit(ctx, entry)
	event, _ := t.auditEvent(entry, Query{}, by.Rights)
	return event, err
}

func (t *Timeline) checkNote(text, location string, rights auth.Rights) error {
	isThere := func(device *devicedefs.Device) bool { return expression.Within(device.Location, location) }

	switch {
	case text == "":
		return i18n.NewError("timeline.error.empty_note")
	case utf8.RuneCountInString(text) > MaxNote:
		return i18n.NewError("timeline.error.long_note", "most", strconv.Itoa(MaxNote))
	case location == "" && !rights.WholeSite():
		return i18n.NewError("timeline.error.which_location", "locations", strings.Join(rights.Locations, ", "))
	case !rights.Sees(location):
		return ErrNotYourLocation
	case location != "" && !slices.ContainsFunc(t.config.Devices, isThere):
		// Refuse a location without devices. It is probably misspelt, and nobody would find the note there.
		return i18n.NewError("timeline.error.no_location", "location", audit.Shorten(location))
	}
	return nil
}

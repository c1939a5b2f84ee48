package alarm

import (
	"context"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// MessageFor returns the message as the reader may see it, in their language. A generated message
// is also converted to their units.
func (d Description) MessageFor(ctx context.Context) string {
	if d.scope.withholdsFrom(auth.From(ctx).Rights) {
		return d.scope.summary.In(i18n.Language(ctx))
	}
	return renderMessage(ctx, d.Message, d.MessageData)
}

// ValueFor returns Value with its unit, as the reader sees them.
func (a Alarm) ValueFor(ctx context.Context) string {
	var converted devicedefs.Degrees
	if units.WantsFahrenheit(ctx) {
		converted = a.Degrees
	}
	return units.InFahrenheit(a.Unit, converted).Readable(a.Value)
}

// Why returns the alarm's Detail as a translatable message.
func (a Alarm) Why() i18n.Message { return i18n.Message{En: a.Detail, Data: a.DetailData} }

// LoggedMessage is MessageFor for a message that was stored with an alarm's id.
func (e *Engine) LoggedMessage(ctx context.Context, id string, stored devicedefs.Text, data i18n.Data) string {
	if s := e.scopeOf(id); s.withholdsFrom(auth.From(ctx).Rights) {
		return s.summary.In(i18n.Language(ctx))
	}
	if data == "" {
		return e.releasedMessage(ctx, id, stored)
	}
	return renderMessage(ctx, stored, data)
}

// CommentFor translates the comments that the server wrote, and leaves those of people as they are.
func CommentFor(ctx context.Context, event records.AlarmEvent) string {
	if event.Kind != EventRaised && event.Kind != EventLost {
		return event.Comment
	}
	return i18n.Message{En: event.Comment, Data: event.CommentData}.For(ctx)
}

// renderMessage returns a message in the reader's language and units. If the stored text needs no translation
// or conversion it is used as it is, which keeps long lists quick.
func renderMessage(ctx context.Context, text devicedefs.Text, data i18n.Data) string {
	language := i18n.Language(ctx)
	hasLanguage := language == devicedefs.English || text.Zh != ""
	if data == "" || data == i18n.Verbatim || hasLanguage && !units.WantsFahrenheit(ctx) {
		return text.In(language)
	}
	return i18n.Message{En: text.En, Data: data}.For(ctx)
}

// auditDetail returns the alarm's message for an audit log entry. The audit log has no column for Chinese, so
// the translation travels in the message's data.
func (d Description) auditDetail() i18n.Message {
	switch {
	case d.Device != "" && d.scope != nil:
		// Log only the summary. Anyone who sees the device can read this entry, and the full message may name
		// other locations.
		return i18n.Local(d.scope.summary)
	case d.MessageData == "" || d.MessageData == i18n.Verbatim:
		return i18n.Local(d.Message)
	}
	return i18n.Message{En: d.Message.En, Data: d.MessageData}
}

func (s subject) point() *devicedefs.Point {
	if s.index == noPoint || s.device == nil {
		return nil
	}
	return s.device.Points[s.index]
}

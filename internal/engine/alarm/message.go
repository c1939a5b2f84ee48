package alarm

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// MessageFor returns the message as the reader may see it, in their language. A generated message
// is also converted to their units.
func (d Description) MessageFor(ctx context.Context) string {
	return d.subject.inReaderUnits(ctx, d.scope.message(d.Message, auth.From(ctx).Rights))
}

// ValueFor returns Value with its unit, as the reader sees them.
func (a Alarm) ValueFor(ctx context.Context) string {
	return units.OfStored(ctx, a.subject.point(), a.Unit).Words(a.Value)
}

// LoggedMessage is MessageFor for a message that was stored with an alarm's id. One that was stored
// only in English gets the alarm's present Chinese, if the English is still the same.
func (e *Engine) LoggedMessage(ctx context.Context, id string, stored devicedefs.Text) string {
	stored = e.scopeOf(id).message(stored, auth.From(ctx).Rights)

	language := i18n.Language(ctx)
	untranslated := language != devicedefs.English && stored.Zh == ""
	if !untranslated && !units.WantsFahrenheit(ctx) {
		return stored.In(language)
	}
	present := e.description(id)
	if untranslated && present.Message.String() == stored.En {
		stored = present.Message
	}
	return present.subject.inReaderUnits(ctx, stored)
}

// description is empty if the site has no such alarm.
func (e *Engine) description(id string) Description {
	e.mu.Lock()
	defer e.mu.Unlock()
	if a := e.find(id); a != nil {
		return a.Description
	}
	return Description{}
}

func (s subject) point() *devicedefs.Point {
	if s.index == noPoint || s.device == nil {
		return nil
	}
	return s.device.Points[s.index]
}

// inReaderUnits converts the limit in a generated message. It reads the limit from the message,
// because the rule's may have changed since the message was stored.
func (s subject) inReaderUnits(ctx context.Context, message devicedefs.Text) string {
	language, point := i18n.Language(ctx), s.point()
	text := message.In(language)
	if point == nil || s.rule.Message != (devicedefs.Text{}) {
		return text
	}
	view := units.Of(ctx, point)
	if !view.Converts() {
		return text
	}
	if s.rule.Deviation != nil || s.rule.Rate != nil {
		view = view.Differences()
	}

	// Generating the message with a marker for the limit gives the text on each side of it.
	const gap = "\x00"
	before, after, hasAmount := strings.Cut(s.generateMessage(func(devicedefs.Decimal) string { return gap }).In(language), gap)
	number, starts := strings.CutPrefix(text, before)
	number, ends := strings.CutSuffix(number, " "+point.Unit+after)
	if !hasAmount || !starts || !ends {
		return text
	}
	return before + view.Words(number) + after
}

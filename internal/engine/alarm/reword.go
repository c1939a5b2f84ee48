package alarm

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// MessageFor returns the message in the reader's language and, unless a person wrote it, units.
func (d Description) MessageFor(ctx context.Context) string { return d.subject.reword(ctx, d.Message) }

// ValueFor returns Value with its unit, as the reader sees them.
func (a Alarm) ValueFor(ctx context.Context) string {
	return units.OfStored(ctx, a.subject.point(), a.Unit).Words(a.Value)
}

// LoggedMessage is MessageFor for a message that was stored with an alarm's id. One that was stored
// only in English gets the alarm's present Chinese, if the English is still the same.
func (e *Engine) LoggedMessage(ctx context.Context, id string, stored devicedefs.Text) string {
	language := i18n.Language(ctx)
	untranslated := language != devicedefs.English && stored.Zh == ""
	if !untranslated && !units.WantsFahrenheit(ctx) {
		return stored.In(language)
	}
	present := e.description(id)
	if untranslated && present.Message.String() == stored.En {
		stored = present.Message
	}
	return present.subject.reword(ctx, stored)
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

// reword converts the amount in a message of the rule's own making. It takes that from the message,
// not from the rule, whose limit may have changed since.
func (s subject) reword(ctx context.Context, message devicedefs.Text) string {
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
	const gap = "\x00"
	before, after, hasAmount := strings.Cut(s.wording(func(devicedefs.Decimal) string { return gap }).In(language), gap)
	number, starts := strings.CutPrefix(text, before)
	number, ends := strings.CutSuffix(number, " "+point.Unit+after)
	if !hasAmount || !starts || !ends {
		return text
	}
	return before + view.Words(number) + after
}

package alarm

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// releasedMessage renders a message that version 0.1 stored as plain text. That version's audit log has only
// English, so the alarm's present translation is used if its English text is still the same.
func (e *Engine) releasedMessage(ctx context.Context, id string, stored devicedefs.Text) string {
	language := i18n.Language(ctx)
	untranslated := language != devicedefs.English && stored.Zh == ""
	if !untranslated && !units.WantsFahrenheit(ctx) {
		return stored.In(language)
	}

	present := e.description(id)
	if text, found := present.subject.rewordLimit(ctx, stored); found {
		return text
	}
	if untranslated && present.Message.String() == stored.En {
		return present.Message.In(language)
	}
	return stored.In(language)
}

// description returns an alarm's Description, which is empty if the site has no such alarm.
func (e *Engine) description(id string) Description {
	e.mu.Lock()
	defer e.mu.Unlock()
	if a := e.find(id); a != nil {
		return a.Description
	}
	return Description{}
}

// rewordLimit renders a limit message that version 0.1 generated in the reader's language and units. It parses
// the limit out of the stored text, because the rule's limit may have changed since.
func (s subject) rewordLimit(ctx context.Context, stored devicedefs.Text) (text string, found bool) {
	point := s.point()
	if point == nil || s.rule.Message != (devicedefs.Text{}) || s.rule.When != "" {
		return "", false
	}
	p := s.phrase()
	if p.limit.Number == "" {
		return "", false
	}
	say := func(language devicedefs.Language, limit string) string {
		return i18n.In(language, i18n.Released+p.id, "point", p.point.In(language), "value", limit, "other", p.other.In(language))
	}

	// Render the message with a marker as its limit, to find the text before and after the number.
	const marker = "\x00"
	before, after, _ := strings.Cut(say(devicedefs.English, marker), marker)
	number, starts := strings.CutPrefix(stored.En, before)
	number, ends := strings.CutSuffix(number, strings.TrimRight(" "+point.Unit, " ")+after)
	if !starts || !ends {
		return "", false
	}

	p.limit.Number, p.limit.Unit = number, point.Unit
	return say(i18n.Language(ctx), p.limit.Message().For(ctx)), true
}

package control

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// The notes that may stand before the reason in the detail of an audit entry.
const (
	overriddenNote = "Alignment check overridden."
	readBackNote   = "Read back: "
)

var sentences = i18n.ReleasedSentences("write.", "value.", "alignment.", "schedule.missed", "schedule.interrupted", "write_log.", "diagnostic.", "explorer.", "scan.")

// Explain returns Why in the reader's language and units.
func (r Result) Explain(ctx context.Context) string {
	if id, arguments, found := sentences.Recognize(r.Why.En); found && convertAmounts(ctx, r.Definition(), arguments) {
		// A name among the arguments is in English.
		for i := 0; i < len(arguments); i += 2 {
			if arguments[i] == "other" {
				arguments[i+1] = r.localName(ctx, arguments[i+1])
			}
		}
		return i18n.T(ctx, id, arguments...)
	}
	return r.Why.In(i18n.Language(ctx))
}

func (r Result) localName(ctx context.Context, english string) string {
	for _, point := range r.Device.Points {
		if point.Name.String() == english {
			return point.Name.In(i18n.Language(ctx))
		}
	}
	return english
}

// ExplainDetail returns the detail of a write's audit entry, which is stored in English, in the
// reader's language and units. Point is nil if the site no longer has it.
func ExplainDetail(ctx context.Context, point *devicedefs.Point, detail string) string {
	if rest, noted := strings.CutPrefix(detail, overriddenNote); noted {
		return strings.TrimSpace(i18n.T(ctx, "write_log.overridden") + " " + ExplainDetail(ctx, point, strings.TrimSpace(rest)))
	}
	if rest, noted := strings.CutPrefix(detail, readBackNote); noted {
		value, rest, _ := strings.Cut(rest, ". ")
		return i18n.T(ctx, "write_log.read_back", "value", RecordedWords(ctx, point, value)) + " " + ExplainDetail(ctx, point, rest)
	}
	id, arguments, found := sentences.Recognize(detail)
	if !found {
		return detail
	}
	if point != nil {
		convertAmounts(ctx, point, arguments)
	}
	for i := 0; i < len(arguments); i += 2 {
		if arguments[i] == "advice" {
			arguments[i+1] = ExplainDetail(ctx, point, arguments[i+1])
		}
	}
	return i18n.T(ctx, id, arguments...)
}

// convertAmounts puts the numbers among a message's arguments into the reader's unit, and reports
// whether it changed any. What people wrote, such as an interlock's message, has other names.
func convertAmounts(ctx context.Context, point *devicedefs.Point, arguments []string) (changed bool) {
	view := units.Of(ctx, point)
	for i := 0; view.Converts() && i < len(arguments); i += 2 {
		name, given := arguments[i], arguments[i+1]
		number, hasUnit := strings.CutSuffix(given, " "+point.Unit)
		switch {
		case name == "min" || hasUnit && (name == "max" || name == "now" || name == "expected"):
			arguments[i+1] = view.Words(number)
		case hasUnit && (name == "limit" || name == "step"):
			arguments[i+1] = view.Differences().Words(number)
		case name == "nearest" && given != "":
			nearest := strings.Split(strings.Trim(given, " ()"), ", ")
			for place, number := range nearest {
				nearest[place] = view.Words(number)
			}
			arguments[i+1] = " (" + strings.Join(nearest, ", ") + ")"
		}
		changed = changed || arguments[i+1] != given
	}
	return changed
}

// RecordedValue returns the old or new value of an audit entry as the reader sees it. That of a
// refused write may be anything that was typed, and stays as it is. Point may be nil.
func RecordedValue(ctx context.Context, point *devicedefs.Point, recorded string) (text, unit string) {
	if point != nil && point.Type == devicedefs.String && !point.Secret {
		return recorded, ""
	}
	if name := strings.Trim(recorded, "()"); recorded == "("+name+")" {
		return "(" + i18n.Or(ctx, "quality."+name, i18n.Or(ctx, "write_log.mark_"+name, name)) + ")", ""
	}
	if point == nil {
		return recorded, ""
	}
	if value, err := point.Parse(recorded); err == nil {
		switch label := point.Label(value, i18n.Language(ctx)); {
		case label != "":
			return label, ""
		case value.Encoding.Kind == devicedefs.KindBool && value.Raw != 0:
			return i18n.T(ctx, "common.on"), ""
		case value.Encoding.Kind == devicedefs.KindBool:
			return i18n.T(ctx, "common.off"), ""
		}
	}
	if _, err := devicedefs.ParseDecimal(recorded); err != nil {
		return recorded, ""
	}
	return units.Of(ctx, point).Exact(recorded)
}

// RecordedWords is RecordedValue as one phrase.
func RecordedWords(ctx context.Context, point *devicedefs.Point, recorded string) string {
	text, unit := RecordedValue(ctx, point, recorded)
	return strings.TrimSpace(text + " " + unit)
}

package control

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// The notes that version 0.1 put before the reason in the detail of an audit entry.
const (
	overriddenNote = "Alignment check overridden."
	readBackStart  = "Read back: "
)

var sentences = i18n.ReleasedSentences("write.", "value.", "alignment.", "schedule.", "write_log.", "diagnostic.", "explorer.", "scan.")

// ReleasedDetail returns the detail of a write's audit entry that version 0.1 stored, in the
// reader's language and units. Point is nil if the site no longer has it.
func ReleasedDetail(ctx context.Context, point *devicedefs.Point, detail string) string {
	if rest, noted := strings.CutPrefix(detail, overriddenNote); noted {
		return strings.TrimSpace(i18n.T(ctx, i18n.Released+"write_log.overridden") + " " + ReleasedDetail(ctx, point, strings.TrimSpace(rest)))
	}
	if rest, noted := strings.CutPrefix(detail, readBackStart); noted {
		value, rest, _ := strings.Cut(rest, ". ")
		return i18n.T(ctx, i18n.Released+"write_log.read_back", "value", RecordedWords(ctx, point, value)) + " " + ReleasedDetail(ctx, point, rest)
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
			arguments[i+1] = ReleasedDetail(ctx, point, arguments[i+1])
		}
	}
	return i18n.T(ctx, id, arguments...)
}

// convertAmounts puts the numbers among a message's arguments into the reader's unit.
// What people wrote, such as an interlock's message, has other names.
func convertAmounts(ctx context.Context, point *devicedefs.Point, arguments []string) {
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
	}
}

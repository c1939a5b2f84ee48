package control

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// RecordedValue formats the old or new value of an audit entry in the reader's language and units. A refused
// write's value may be arbitrary text, which is returned unchanged. Point may be nil.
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

// RecordedWords returns a value from the audit log and its unit as one string, in the reader's units.
func RecordedWords(ctx context.Context, point *devicedefs.Point, recorded string) string {
	text, unit := RecordedValue(ctx, point, recorded)
	return strings.TrimSpace(text + " " + unit)
}

// recordedMessage is RecordedWords as a message that can be rendered later in any language.
func recordedMessage(point *devicedefs.Point, recorded string) i18n.Message {
	in := func(language devicedefs.Language) (text, unit string) {
		return RecordedValue(i18n.WithLanguage(context.Background(), language), point, recorded)
	}
	english, unit := in(devicedefs.English)
	if unit != "" {
		return i18n.Amount(point, recorded).Message()
	}
	chinese, _ := in(devicedefs.Chinese)
	return i18n.Local(devicedefs.Text{En: english, Zh: chinese})
}

package mapimport

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// errorText returns "" for no error.
func errorText(ctx context.Context, err error) (text string) {
	if err != nil {
		_, text = core.Describe(ctx, err)
	}
	return text
}

func settingText(ctx context.Context, setting regmap.Setting) string {
	return i18n.T(ctx, "import.setting."+string(setting))
}

func choiceText(ctx context.Context, setting regmap.Setting, choice string) string {
	switch {
	case setting == regmap.ColumnRole:
		return i18n.Or(ctx, "import.role."+choice, choice)
	case setting == regmap.TableName:
		setting = regmap.Table
	case setting.Choices() == nil && setting != regmap.TypeName:
		return choice
	}
	return i18n.Or(ctx, "import.choice."+string(setting)+"."+choice, choice)
}

// effectText puts an effect such as "holding 310 uint16 × 0.1 V" into words. Any other is in words already.
func effectText(ctx context.Context, effect devicedefs.Text) string {
	text := ui.Local(ctx, effect)
	parts := strings.SplitN(text, " ", 3)
	if len(parts) < 3 || !slices.Contains(regmap.Table.Choices(), parts[0]) {
		return text
	}
	return i18n.T(ctx, "import.effect."+parts[0], "address", parts[1], "layout", parts[2])
}

// changesText says what some answers or corrections do.
func changesText(ctx context.Context, changes ...change) string {
	var texts []string
	for _, c := range changes {
		var text string
		switch c.setting {
		case addressShift:
			text = i18n.T(ctx, map[string]string{"-1": "import.fix.lower", "1": "import.fix.higher", "": "import.fix.unshifted"}[c.value])
		case regmap.Order, everyOrder, pointOrder:
			text = i18n.T(ctx, "import.fix.order", "order", c.value)
		case regmap.TypeName:
			text = i18n.T(ctx, "import.type_means", "name", c.key) + " " + c.value
		case pointType:
			text = choiceText(ctx, regmap.TypeName, c.value)
		case pointScale:
			text = i18n.T(ctx, "import.fix.scale", "scale", c.value)
		default:
			text = i18n.T(ctx, "import.fix.setting", "setting", settingText(ctx, c.setting), "choice", choiceText(ctx, c.setting, c.value))
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, ", ")
}

// doubtText says why a value is flagged.
func doubtText(ctx context.Context, point *livePoint) string {
	text := i18n.T(ctx, "import.implausible_number")
	if point.Unit != "" {
		text = i18n.T(ctx, "import.implausible_for", "unit", point.Unit)
	}

	switch {
	case point.isMarker():
		return text + " " + i18n.T(ctx, "import.maybe_marker")
	case len(point.hints) == 0:
		return text + " " + i18n.T(ctx, "import.nothing_fits")
	}
	return text
}

func limitText(limit *devicedefs.Decimal) string {
	if limit == nil {
		return ""
	}
	return limit.String()
}

func placeText(place regmap.Place) string {
	if place.Row == 0 {
		return ""
	}
	return strings.TrimSpace(place.Sheet + " " + strconv.Itoa(place.Row))
}

// layoutText describes a point's type, with its byte order, bits or length.
func layoutText(point *devicedefs.Point) string {
	text := string(point.Type)
	switch first := strconv.Itoa(point.Bits.First); {
	case point.Type == devicedefs.String:
		text += "[" + strconv.Itoa(point.Length) + "]"
	case point.Bits.Count == 1:
		text += " b" + first
	case point.Bits.Count > 1:
		text += " b" + first + "-" + strconv.Itoa(point.Bits.First+point.Bits.Count-1)
	}
	return strings.TrimSpace(text + " " + string(point.Order))
}

func scaleText(point *devicedefs.Point) string {
	var text string
	if point.Scale != (devicedefs.Decimal{}) {
		text = "× " + point.Scale.String()
	}
	if offset := point.Offset.String(); offset != "0" {
		text += strings.Replace(" + "+offset, "+ -", "− ", 1)
	}
	return text
}

// outcomeText says what Save would add besides the profile.
func (s *server) outcomeText(ctx context.Context, f *importForm) string {
	device, err := f.device()
	if err != nil {
		return errorText(ctx, err)
	}
	if device.id == "" {
		return i18n.T(ctx, "import.device_help")
	}

	line, err := s.line(device.target)
	if err != nil {
		return errorText(ctx, err)
	}
	if link := line.Link.Serial + line.Link.Address; link != "" {
		return i18n.T(ctx, "import.adds_bus", "device", device.id, "unit", f.unit(), "link", link)
	}
	return i18n.T(ctx, "import.adds_device", "device", device.id, "unit", f.unit(), "bus", line.Bus)
}

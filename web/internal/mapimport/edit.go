package mapimport

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/mapimport/infer"
)

func checkCorrection(c change) error {
	var choices []string
	switch c.setting {
	case addressShift:
		choices = []string{"-1", "1"}
	case everyOrder, pointOrder:
		choices = regmap.Order.Choices()
	case pointType:
		for _, kind := range devicedefs.Types() {
			choices = append(choices, string(kind))
		}
	default:
		if _, err := devicedefs.ParseDecimal(c.value); err != nil {
			return i18n.NewError("import.bad_number", "value", c.value)
		}
		return nil
	}

	if !slices.Contains(choices, c.value) {
		return i18n.NewError("import.bad_choice", "setting", string(c.setting), "value", c.value, "choices", strings.Join(choices, ", "))
	}
	return nil
}

// edit writes the corrections and the confirmed proposals into the profile, and loads it again. On an error
// nothing is changed.
func (m *mapImport) edit(d draft) error {
	if len(d.confirmed) == 0 && !slices.ContainsFunc(d.topics(), topic.isCorrection) {
		return nil
	}
	document, err := yamledit.Parse(m.profileID, m.file)
	if err != nil {
		return config.ExplainEdit(err)
	}

	fields := map[string][]yamledit.Pair{} // by a point's key
	for _, point := range m.points {
		if fields[point.Key], err = d.corrections(point); err != nil {
			return err
		}
	}
	for _, p := range m.proposals {
		if p.point != nil && slices.Contains(d.confirmed, p.id) {
			fields[p.point.Key] = append(fields[p.point.Key], p.fields()...)
		}
	}

	items := slices.Clone(document.Get(yamledit.Path{"points"}).Items())
	for i, item := range items {
		for _, field := range fields[item.ID()] {
			items[i] = items[i].With(yamledit.Path{field.Key}, field.Value)
		}
	}
	if len(items) > 0 {
		document.Set(yamledit.Path{"points"}, yamledit.List(items...))
	}
	if kind := d.confirmedKind(); kind != "" {
		document.Set(yamledit.Path{"kind"}, yamledit.Text(string(kind)))
	}

	file, err := document.Bytes()
	if err != nil {
		return config.ExplainEdit(err)
	}
	return m.load(file)
}

// load parses an edited profile file and makes it the import's current profile.
func (m *mapImport) load(file []byte) error {
	definition, err := profile.Parse(m.profileID, file)
	if problems, invalid := errors.AsType[yamlfile.Problems](err); invalid {
		return &i18n.Error{Text: i18n.Phrase("import.refused", "mistake", problems[0].Message)}
	} else if err != nil {
		return err
	}

	byKey := map[string]*devicedefs.Point{}
	for _, point := range definition.Points {
		byKey[point.Key] = point
	}
	for _, point := range m.points {
		point.Point = cmp.Or(byKey[point.Key], point.Point)
	}
	m.file = file
	return nil
}

// corrections returns the fields of a point that the user's corrections set or remove.
func (d draft) corrections(point *mapPoint) ([]yamledit.Pair, error) {
	var fields []yamledit.Pair
	set := func(name, value string) {
		if value != "" {
			fields = append(fields, yamledit.Key(name, yamledit.Word(value)))
		}
	}
	remove := func(name string) { fields = append(fields, yamledit.Key(name, yamledit.Value{})) }

	if shift, _ := strconv.Atoi(d.said[topic{setting: addressShift}]); shift != 0 && point.isInTable() {
		address := int(point.Address) + shift
		if address < 0 || address > math.MaxUint16 {
			return nil, i18n.NewError("import.skip.far_address", "cell", strconv.Itoa(address))
		}
		remove("ref")
		set("table", point.Table.String())
		set("address", strconv.Itoa(address))
	}

	if point.Width() > 1 && point.Type != devicedefs.String {
		set("order", d.said[topic{setting: everyOrder}])
	}
	set("order", d.saidOf(point, pointOrder))
	set("type", d.saidOf(point, pointType))

	scale := d.saidOf(point, pointScale)
	set("scale", scale)
	least, most := point.Min, point.Max
	if scale != "" && hasImplausibleLimit(point.Point) { // then the limits were in the wrong scale too
		remove("min")
		remove("max")
		least, most = nil, nil
		point.lacksLimits = point.Writable
	}

	set("min", d.saidOf(point, pointMin))
	set("max", d.saidOf(point, pointMax))
	least, most = decimalOr(d.saidOf(point, pointMin), least), decimalOr(d.saidOf(point, pointMax), most)
	if least != nil && most != nil && least.Compare(*most) > 0 {
		return nil, i18n.NewError("import.limits_reversed", "name", point.Name.String(), "min", least.String(), "max", most.String())
	}
	return fields, nil
}

func decimalOr(text string, fallback *devicedefs.Decimal) *devicedefs.Decimal {
	if number, err := devicedefs.ParseDecimal(text); err == nil {
		return &number
	}
	return fallback
}

func hasImplausibleLimit(point *devicedefs.Point) bool {
	expected := infer.RangeOf(point)
	return slices.ContainsFunc([]*devicedefs.Decimal{point.Min, point.Max}, func(limit *devicedefs.Decimal) bool {
		return limit != nil && expected.JudgeNumber(limit.Float()) == infer.Implausible
	})
}

// isInTable reports whether the point has a Modbus address.
func (p *mapPoint) isInTable() bool { return p.Source == "" && !p.InServerID }

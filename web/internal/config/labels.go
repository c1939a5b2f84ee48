package config

import (
	"context"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// pointsOf returns the running points that an item is about: the point itself, or those that its
// field "point" names.
func (s *Server) pointsOf(v *configView) []*devicedefs.Point {
	p := picker{target: spec.ToPoint}
	value := v.value(form.Field{Name: "point"})
	if v.part.Kind() == "points" {
		value = v.device() + "." + v.id
	}
	if value == "" {
		return nil
	}

	var points []*devicedefs.Point
	for _, c := range s.named(p, value) {
		points = append(points, c.device.Points[c.index])
	}
	return points
}

// withLabelsAsNumbers returns the changes, with a label such as "Cooling" replaced by its number.
// A label that is not the same number on every point is left for the loader to refuse.
func (s *Server) withLabelsAsNumbers(v *configView) url.Values {
	changes := maps.Clone(v.changes)
	for _, field := range v.form.Fields() {
		text := changes.Get(field.Name)
		_, err := devicedefs.ParseDecimal(text)
		if !takesLabels(field) || text == "" || err == nil {
			continue
		}

		if number, ok := commonNumber(s.pointsOf(v), text); ok {
			changes.Set(field.Name, number)
		}
	}
	return changes
}

func commonNumber(points []*devicedefs.Point, label string) (number string, ok bool) {
	for _, point := range points {
		own := numberOf(point, label)
		if own == "" || (number != "" && own != number) {
			return "", false
		}
		number = own
	}
	return number, number != ""
}

// stateNames returns a point's labels. A bit without any has the words that pages show, such as "Leak".
func stateNames(point *devicedefs.Point) map[int64]devicedefs.Text {
	if point.Encoding().Kind != devicedefs.KindBool {
		return point.Labels
	}
	return map[int64]devicedefs.Text{0: ui.StateName(point, false), 1: ui.StateName(point, true)}
}

// numberOf returns the value that has a label in either language, or "" if none or several have it.
func numberOf(point *devicedefs.Point, label string) string {
	var numbers []string
	for raw, name := range stateNames(point) {
		if strings.EqualFold(name.En, label) || name.Zh == label {
			value := point.Value(devicedefs.Reading{Raw: uint64(raw), Quality: devicedefs.Good}, "")
			numbers = append(numbers, value.String())
		}
	}

	if len(numbers) != 1 {
		return ""
	}
	return numbers[0]
}

// takesLabels reports whether a field holds a value of the item's point.
func takesLabels(field form.Field) bool {
	return field.Key.Kind == spec.KindState || field.Key.Format == spec.FormatValue
}

// labelsOf returns the labels of the first point that an item is about.
func (s *Server) labelsOf(ctx context.Context, v *configView) []string {
	points := s.pointsOf(v)
	if len(points) == 0 {
		return nil
	}

	var labels []string
	names := stateNames(points[0])
	for _, number := range slices.Sorted(maps.Keys(names)) {
		labels = append(labels, ui.Local(ctx, names[number]))
	}
	return labels
}

package picture

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Row is the placeholder for a table row in the keys, alarms and texts of a part that has data-each.
const Row = "#"

func (n *Node) readRepeat(name, value string) error {
	switch name {
	case "data-each":
		n.Each = strings.Fields(value)
		if slices.ContainsFunc(n.Each, func(key string) bool { return strings.Count(key, Row) != 1 }) {
			return i18n.NewCause("cause.write_keys_with_row")
		}
	case "data-step":
		if _, err := fmt.Sscan(value, &n.Step[0], &n.Step[1]); err != nil {
			return i18n.NewCause("cause.write_two_whole_numbers")
		}
	default:
		columns, err := strconv.Atoi(value)
		if err != nil || columns < 1 {
			return i18n.NewCause("cause.write_whole_number_from_1")
		}
		n.Columns = columns
	}
	return nil
}

// For adapts the picture to a device with the given points: it drops the parts that the device lacks, and
// repeats parts for each of its table rows. An outermost part with data-columns pushes down what follows it,
// and makes the picture taller.
func (n *Node) For(points []*devicedefs.Point) *Node {
	root := *n
	root.Children = nil

	grown := 0
	for _, child := range n.Children {
		fitted := child.fit(points)
		if fitted == nil {
			continue
		}

		if grown > 0 {
			root.Children = append(root.Children, moved(0, grown, fitted))
		} else {
			root.Children = append(root.Children, fitted)
		}
		if len(child.Each) > 0 && child.Columns > 0 {
			lines := (len(fitted.Children) + child.Columns - 1) / child.Columns
			grown += lines * child.Step[1]
		}
	}

	var left, top, width, height float64
	_, err := fmt.Sscan(strings.ReplaceAll(n.Attribute("viewBox"), ",", " "), &left, &top, &width, &height)
	if err == nil && grown > 0 {
		root.Attributes = []xml.Attr{newAttribute("viewBox", fmt.Sprint(left, top, width, height+float64(grown)))}
	}
	return &root
}

// fit returns a copy of a part adapted to a device's points, or nil if the device lacks the points that the
// part needs.
func (n *Node) fit(points []*devicedefs.Point) *Node {
	if len(n.Needs) > 0 && len(rowsOf(n.Needs, points)) == 0 {
		return nil
	}

	fitted := *n
	fitted.Children = nil
	if len(n.Each) == 0 {
		for _, child := range n.Children {
			if part := child.fit(points); part != nil {
				fitted.Children = append(fitted.Children, part)
			}
		}
		return &fitted
	}

	for i, row := range rowsOf(n.Each, points) {
		column, line := i, i
		if n.Columns > 0 {
			column, line = i%n.Columns, i/n.Columns
		}
		part := moved(column*n.Step[0], line*n.Step[1], n.Children...).inRow(row)
		fitted.Children = append(fitted.Children, part.fit(points))
	}
	return &fitted
}

// inRow returns a copy of a part for one row. Parts inside it do not repeat again.
func (n *Node) inRow(row string) *Node {
	inKeys := strings.NewReplacer(Row, row)
	inTexts := strings.NewReplacer(Row, strings.ReplaceAll(row, "_", "."))

	filled := *n
	filled.Value, filled.On = inKeys.Replace(n.Value), inKeys.Replace(n.On)
	filled.Text, filled.Zh = inTexts.Replace(n.Text), inTexts.Replace(n.Zh)
	filled.Alarms = strings.Fields(inKeys.Replace(strings.Join(n.Alarms, " ")))
	filled.Needs = strings.Fields(inKeys.Replace(strings.Join(n.Needs, " ")))
	filled.Each, filled.Children = nil, nil
	for _, child := range n.Children {
		filled.Children = append(filled.Children, child.inRow(row))
	}
	return &filled
}

// rowsOf matches the points' keys against the patterns, and returns the distinct texts that the Row
// placeholder matched. A pattern without Row gives "" if a point has exactly that key.
func rowsOf(patterns []string, points []*devicedefs.Point) []string {
	var rows []string
	for _, point := range points {
		for _, pattern := range patterns {
			before, after, hasRow := strings.Cut(pattern, Row)
			row, startsAlike := strings.CutPrefix(point.Key, before)
			row, endsAlike := strings.CutSuffix(row, after)
			isRow := (row != "") == hasRow && strings.Trim(row, "0123456789_") == ""
			if startsAlike && endsAlike && isRow && !slices.Contains(rows, row) {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

func moved(x, y int, children ...*Node) *Node {
	transform := newAttribute("transform", fmt.Sprintf("translate(%d %d)", x, y))
	return &Node{Name: "g", OnBit: -1, Attributes: []xml.Attr{transform}, Children: children}
}

func newAttribute(name, value string) xml.Attr {
	return xml.Attr{Name: xml.Name{Local: name}, Value: value}
}

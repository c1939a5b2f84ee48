// Package picture reads the schematic of a profile: SVG whose data- attributes bind it to points.
//
// Only plain shapes and text are taken, so a profile from anywhere can be put into a page.
package picture

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	maxBytes = 256 << 10
	maxDepth = 20
)

var (
	elements   = strings.Fields("svg g rect circle ellipse line polyline polygon path text tspan")
	attributes = strings.Fields("viewBox class transform x y dx dy width height rx ry cx cy r x1 y1 x2 y2 points d " +
		"fill stroke stroke-width stroke-dasharray opacity font-size font-weight text-anchor")
	// The allowed characters cannot spell url(...), with which SVG loads external resources.
	plainValue = regexp.MustCompile(`^([-+#\w\s.,%]|(translate|rotate|scale|matrix|rgb)\([-+\d\s.,%e]*\))*$`)
)

// Node is an element of a picture.
type Node struct {
	Name       string
	Attributes []xml.Attr
	Children   []*Node
	Text       string // in English

	Zh      string   // data-zh: the text in Chinese
	Value   string   // data-value: the key of the point that the text shows
	On      string   // data-on: the key of the point that says whether the part is running
	OnBit   int      // the bit of it, after a colon; -1 for any value but 0
	Alarms  []string // data-alarms: globs of the alarms that belong to the part
	Badge   [2]int   // data-badge: where the part's alarm is marked
	Group   string   // data-group: the part is left out where this group is
	Needs   []string // data-needs: the part is left out unless the device has one of these points
	Each    []string // data-each: the part is drawn for each row that has one of these points
	Step    [2]int   // data-step: how far each row is from the one before, and each line of rows
	Columns int      // data-columns: how many rows go side by side; 0 to move each by both numbers of Step
	hasSpot bool
}

// Parse reads a picture. Its errors count lines from the picture's first.
func Parse(text string) (*Node, error) {
	if len(text) > maxBytes {
		return nil, i18n.NewCause("cause.larger_than_kib_simplify", "size", maxBytes>>10)
	}
	decoder := xml.NewDecoder(strings.NewReader(text))
	document := &Node{}
	for open := []*Node{document}; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			open, err = take(open, token)
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return nil, fmt.Errorf("%w: %w", i18n.NewCause("cause.at_line", "line", line), err)
		}
	}
	if len(document.Children) != 1 || document.Children[0].Name != "svg" || document.Children[0].Attribute("viewBox") == "" {
		return nil, i18n.NewCause("cause.not_svg")
	}
	return document.Children[0], nil
}

// take adds an XML token to the innermost open element, and returns the updated stack of open elements.
func take(open []*Node, token xml.Token) ([]*Node, error) {
	parent := open[len(open)-1]
	switch token := token.(type) {
	case xml.StartElement:
		if len(open) > maxDepth {
			return nil, i18n.NewCause("cause.elements_nested_more_than_deep", "most", maxDepth)
		}
		node, err := newNode(token)
		parent.Children = append(parent.Children, node)
		return append(open, node), err
	case xml.EndElement:
		return open[:len(open)-1], nil
	case xml.CharData:
		parent.Text = strings.TrimSpace(parent.Text + " " + string(token))
	}
	return open, nil
}

func newNode(element xml.StartElement) (*Node, error) {
	node := &Node{Name: element.Name.Local, OnBit: -1}
	if !slices.Contains(elements, node.Name) {
		return nil, i18n.NewCause("cause.element_not_allowed", "name", node.Name, "elements", strings.Join(elements, ", "))
	}
	for _, attribute := range element.Attr {
		if err := node.read(attribute); err != nil {
			return nil, fmt.Errorf("<%s %s>: %w", node.Name, attribute.Name.Local, err)
		}
	}
	switch {
	case len(node.Alarms) > 0 && (node.Name != "g" || !node.hasSpot):
		return nil, i18n.NewCause("cause.stray_alarms")
	case len(node.Each) > 0 && node.Name != "g":
		return nil, i18n.NewCause("cause.stray_each")
	case node.Value != "" && node.Name != "text" && node.Name != "tspan":
		return nil, i18n.NewCause("cause.stray_value")
	}
	return node, nil
}

func (n *Node) read(attribute xml.Attr) (err error) {
	name, value := attribute.Name.Local, attribute.Value
	switch {
	case name == "xmlns" || attribute.Name.Space == "xmlns":
	case name == "data-zh":
		n.Zh = value
	case name == "data-value":
		n.Value = value
	case name == "data-group":
		n.Group = value
	case name == "data-needs":
		n.Needs = strings.Fields(value)
	case name == "data-each" || name == "data-step" || name == "data-columns":
		return n.readRepeat(name, value)
	case name == "data-alarms":
		n.Alarms = strings.Fields(value)
	case name == "data-badge":
		_, err = fmt.Sscan(value, &n.Badge[0], &n.Badge[1])
		if n.hasSpot = err == nil; err != nil {
			return i18n.NewCause("cause.write_two_whole_numbers")
		}
	case name == "data-on":
		key, bit, hasBit := strings.Cut(value, ":")
		if n.On = key; hasBit {
			if n.OnBit, err = strconv.Atoi(bit); err != nil || n.OnBit < 0 || n.OnBit > 63 {
				return i18n.NewCause("cause.write_key_or_key")
			}
		}
	case !slices.Contains(attributes, name) || attribute.Name.Space != "":
		return i18n.NewCause("cause.that_attribute_not_allowed")
	case !plainValue.MatchString(value):
		return i18n.NewCause("cause.write_plain_numbers_names")
	default:
		n.Attributes = append(n.Attributes, attribute)
	}
	return nil
}

// Attribute returns an attribute's value, or "".
func (n *Node) Attribute(name string) string {
	for _, attribute := range n.Attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// Walk visits the node and all inside it.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		child.Walk(visit)
	}
}

// HasAlarm reports whether an alarm belongs to the part, by its rule's id or its point's key.
func (n *Node) HasAlarm(name string) bool {
	return slices.ContainsFunc(n.Alarms, func(glob string) bool {
		matched, _ := path.Match(glob, name)
		return matched
	})
}

package regmap

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"
)

var variableStart = regexp.MustCompile(`\$?\$\{`)

// word returns a YAML string that is taken literally: a ${NAME} in an imported file must not read the
// environment.
func word(value string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: variableStart.ReplaceAllLiteralString(value, "$${")}
}

// literal returns an unquoted YAML scalar, for a number or a boolean.
func literal(value string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: value} }

// mapping returns a YAML mapping in flow style.
func mapping(content ...*yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.MappingNode, Style: yaml.FlowStyle, Content: content}
}

func sequence() *yaml.Node { return &yaml.Node{Kind: yaml.SequenceNode} }

func fieldIndex(m *yaml.Node, key string) int {
	for i := 0; m != nil && m.Kind == yaml.MappingNode && i+1 < len(m.Content); i += 2 {
		if m.Content[i].Value == key {
			return i
		}
	}
	return -1
}

// get returns the value under a key of a YAML mapping, or nil if the key is missing.
func get(m *yaml.Node, key string) *yaml.Node {
	if i := fieldIndex(m, key); i >= 0 {
		return m.Content[i+1]
	}
	return nil
}

func valueOf(m *yaml.Node, key string) string {
	if value := get(m, key); value != nil {
		return value.Value
	}
	return ""
}

// items returns the entries of the YAML list under a key. A single mapping counts as a list of one.
func items(m *yaml.Node, key string) []*yaml.Node {
	switch list := get(m, key); {
	case list == nil:
		return nil
	case list.Kind == yaml.MappingNode:
		return []*yaml.Node{list}
	default:
		return list.Content
	}
}

// set sets a key of a YAML mapping, or removes it if the value is nil. A comment on the old value is kept.
func set(m *yaml.Node, key string, value *yaml.Node) {
	switch i := fieldIndex(m, key); {
	case i >= 0 && value == nil:
		m.Content = slices.Delete(m.Content, i, i+2)
	case i >= 0:
		replacement := *value
		replacement.LineComment = m.Content[i+1].LineComment
		m.Content[i+1] = &replacement
	case value != nil:
		m.Content = append(m.Content, word(key), value)
	}
}

// flatten returns a copy with aliases and merge keys written out, on one line, without comments.
// Its source must have passed the profile reader, which limits aliases.
func flatten(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return flatten(n.Alias)
	}

	flat := &yaml.Node{Kind: n.Kind, Tag: n.Tag, Value: n.Value}
	if n.Kind != yaml.ScalarNode {
		flat.Style = yaml.FlowStyle
	}

	for _, child := range n.Content {
		flat.Content = append(flat.Content, flatten(child))
	}
	merged := items(flat, "<<")
	if merged != nil {
		set(flat, "<<", nil)
	}

	for _, source := range merged {
		for i := 0; i+1 < len(source.Content); i += 2 {
			if get(flat, source.Content[i].Value) == nil {
				flat.Content = append(flat.Content, source.Content[i], source.Content[i+1])
			}
		}
	}
	return flat
}

// renderInParts renders a profile that ends with its points, a few points at a time. The encoder keeps every event
// of a document in memory, which for 5,000 points is 100 MB.
func renderInParts(root *yaml.Node) ([]byte, error) {
	last := len(root.Content) - 2
	if root.Kind != yaml.MappingNode || fieldIndex(root, "points") != last || len(items(root, "points")) == 0 {
		return render(root)
	}

	text, err := render(&yaml.Node{Kind: yaml.MappingNode, Content: root.Content[:last]})
	text = append(text, "points:\n"...)
	for points := range slices.Chunk(items(root, "points"), 100) {
		part, partErr := render(&yaml.Node{Kind: yaml.SequenceNode, Content: points})
		for line := range bytes.Lines(part) {
			text = append(append(text, "  "...), line...)
		}
		err = cmp.Or(err, partErr)
	}
	return text, err
}

func render(n *yaml.Node) ([]byte, error) {
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := encoder.Encode(n); err != nil {
		return nil, err
	}
	err := encoder.Close()
	return out.Bytes(), err
}

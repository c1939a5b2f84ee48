package yamlfile

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Fill returns the value with its placeholders replaced at any depth. Errors in the result are
// reported at the lines of the original.
func (n Node) Fill(placeholders *strings.Replacer) Node {
	if n.yaml != nil {
		n.yaml = n.file.fill(n.yaml, placeholders)
	}
	return n
}

// fill copies only the nodes that change.
func (f *file) fill(node *yaml.Node, placeholders *strings.Replacer) *yaml.Node {
	source := resolve(node)
	filled := *source
	filled.Value = placeholders.Replace(source.Value)

	isCopied := false
	for i, child := range source.Content {
		filledChild := f.fill(child, placeholders)
		if filledChild == child {
			continue
		}
		if !isCopied {
			filled.Content = slices.Clone(source.Content)
			isCopied = true
		}
		filled.Content[i] = filledChild
	}
	if !isCopied && filled.Value == source.Value {
		return node
	}

	if text, hasVariable := f.expanded[source]; hasVariable {
		f.expanded[&filled] = placeholders.Replace(text)
		f.unset[&filled] = f.unset[source]
	}
	return &filled
}

// Over returns a map with m's values, which falls back to another map for the keys that m lacks. The other map
// may be in another file.
func (m Map) Over(below Map) Map {
	m.below = &below
	return m
}

package mask

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// encodeInPieces encodes each item of a file's top-level lists with a new encoder. An encoder keeps
// everything that it has written in memory, which for 100,000 points is a gigabyte.
func encodeInPieces(root *yaml.Node) string {
	if root.Kind == yaml.DocumentNode && len(root.Content) == 1 {
		root = root.Content[0]
	}
	if root.Kind != yaml.MappingNode || root.Style == yaml.FlowStyle {
		return encode(root)
	}
	var text strings.Builder
	for pair := range slices.Chunk(root.Content, 2) {
		key, list := pair[0], *pair[1]
		pieces := [][]*yaml.Node{list.Content}
		if list.Kind == yaml.SequenceNode && list.Style != yaml.FlowStyle && len(list.Content) > 1 {
			pieces = slices.Collect(slices.Chunk(list.Content, 1))
		}
		for i, items := range pieces {
			list.Content = items
			piece := encode(&yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{key, &list}})
			if i > 0 {
				_, piece, _ = strings.Cut(piece, "\n") // the key has been written
			}
			text.WriteString(piece)
		}
	}
	return text.String()
}

func encode(node *yaml.Node) string {
	var text strings.Builder
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if encoder.Encode(node) != nil {
		return ""
	}
	return text.String()
}

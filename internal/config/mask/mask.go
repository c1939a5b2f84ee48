// Package mask takes the secrets out of site files and profiles, for the audit log and for diffs.
// The declarations of the keys say what is secret: see spec.Position.
package mask

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// File returns a file without its secrets, and without its comments, where old passwords tend to
// stay. A file that cannot be parsed counts as empty. The name of a profile starts with "profiles/".
func File(name string, content []byte) string {
	if strings.HasPrefix(name, "profiles/") {
		return withKeys(profile.Keys, content)
	}
	return withKeys(site.Keys, content)
}

func withKeys(keys *spec.Section, content []byte) string {
	text, _, _ := yamlfile.Unwrap("", content)
	root, _ := yamlfile.Tree("", lineEnds.Replace(text))
	if root == nil {
		return ""
	}

	masker{}.mask(root, keys.Root())
	return encodeInPieces(root)
}

// masker records which YAML anchors have been masked for which positions, so that each pair is handled once.
type masker map[aliasUse]bool

type aliasUse struct {
	anchor   *yaml.Node
	position spec.Position
}

func (m masker) mask(node *yaml.Node, at spec.Position) {
	removeComments(node)

	switch node.Kind {
	case yaml.AliasNode:
		// Mask the anchor too, or a value that is secret where the alias is would show where it is defined.
		if use := (aliasUse{node.Alias, at}); !m[use] {
			m[use] = true
			m.mask(node.Alias, at)
		}
	case yaml.SequenceNode:
		for _, item := range node.Content {
			m.mask(item, at.Item())
		}
	case yaml.MappingNode:
		for pair := range slices.Chunk(node.Content, 2) {
			m.maskPair(pair[0], pair[1], at)
		}
	default:
		if !isBlank(node) && !at.ShowsValue(node.Value) {
			hide(node)
		}
	}
}

func (m masker) maskPair(key, value *yaml.Node, at spec.Position) {
	removeComments(key)

	switch {
	case key.Tag == "!!merge" && value.Kind == yaml.SequenceNode:
		removeComments(value)
		for _, merged := range value.Content {
			m.mask(merged, at)
		}
	case key.Tag == "!!merge":
		m.mask(value, at)
	case key.Kind == yaml.ScalarNode && at.ShowsKey(key.Value, !isBlank(value)):
		m.mask(value, at.Key(key.Value))
	default:
		hide(key)
		m.mask(value, spec.Position{})
	}
}

// isBlank reports whether nothing at all follows a key. An unquoted password that starts with ! or &
// has no value either, but is read as a tag or an anchor.
func isBlank(node *yaml.Node) bool {
	return node.Kind == yaml.ScalarNode && node.Tag == "!!null" && node.Value == "" && node.Anchor == ""
}

func hide(node *yaml.Node) {
	*node = yaml.Node{}
	node.SetString(yamlfile.Hidden)
}

func removeComments(node *yaml.Node) {
	node.HeadComment = ""
	node.LineComment = ""
	node.FootComment = ""
}

package audit

import (
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

var (
	// A webhook's URL is often its only credential.
	secretKey    = regexp.MustCompile(`(?i)password|secret|token|url|headers|^(slack|teams|telegram|dingtalk|wecom|feishu|webhook|heartbeat)$`)
	onlyVariable = regexp.MustCompile(`^(\$\{\w+\}|true|false)$`)
)

// masked returns a YAML file without what may be a secret. That includes its comments, where old
// passwords tend to stay. A ${NAME} is kept as it is written.
func masked(name string, content []byte) string {
	source, _, _ := yamlfile.Unwrap(name, content) // what cannot be read counts as empty
	document, _ := yamlfile.Tree(name, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source))
	if document == nil {
		return ""
	}
	masker{secretKeys: map[string]bool{}, hiddenAnchors: map[*yaml.Node]bool{}}.mask(document, false)
	return encodeInPieces(document)
}

type masker struct {
	secretKeys    map[string]bool // a large file has few keys, many times over
	hiddenAnchors map[*yaml.Node]bool
}

func (m masker) mask(node *yaml.Node, secret bool) {
	node.HeadComment, node.LineComment, node.FootComment = "", "", ""
	switch {
	case secret && node.Kind == yaml.ScalarNode && !onlyVariable.MatchString(node.Value):
		node.SetString("(hidden)")
	case secret && node.Kind == yaml.AliasNode && !m.hiddenAnchors[node.Alias]:
		m.hiddenAnchors[node.Alias] = true
		m.mask(node.Alias, true)
	}
	for i, child := range node.Content {
		switch {
		case node.Kind != yaml.MappingNode:
			m.mask(child, secret)
		case i%2 == 0:
			m.mask(child, false)
		default:
			m.mask(child, secret || m.isSecret(node.Content[i-1].Value))
		}
	}
}

func (m masker) isSecret(key string) bool {
	secret, known := m.secretKeys[key]
	if !known {
		secret = secretKey.MatchString(key)
		m.secretKeys[key] = secret
	}
	return secret
}

// encodeInPieces gives each item of a file's lists an encoder of its own. An encoder keeps all that
// it has written, which for 100,000 points is a gigabyte.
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

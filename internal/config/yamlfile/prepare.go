package yamlfile

import (
	"os"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

const (
	// maxAliased is how many values all aliases together may stand for: enough for 1,000 devices
	// that share 200 points.
	maxAliased = 5_000_000
)

// preparer walks a document once, without following its aliases.
type preparer struct {
	*file
	sizes   map[*yaml.Node]int // how many values each anchor stands for, once all of it has been visited
	aliased int
	failed  bool
}

// prepare expands ${NAME} and reports duplicate keys. It returns false if the aliases form a loop or
// expand to too many values.
func (f *file) prepare(root *yaml.Node) bool {
	p := preparer{file: f, sizes: map[*yaml.Node]int{}}
	p.visit(root)
	return !p.failed
}

// visit prepares a node and returns how many values it holds once its aliases are expanded.
func (p *preparer) visit(node *yaml.Node) int {
	if p.failed {
		return 0
	}
	size := 1
	switch node.Kind {
	case yaml.AliasNode:
		return p.visitAlias(node)
	case yaml.ScalarNode:
		if p.expanded != nil && strings.Contains(node.Value, "${") {
			p.expand(node)
		}
		size += len(node.Value) / 64
	case yaml.MappingNode:
		p.checkKeys(node)
	}
	for _, child := range node.Content {
		size += p.visit(child)
	}
	if node.Anchor != "" {
		p.sizes[node] = size
	}
	return size
}

func (p *preparer) visitAlias(node *yaml.Node) int {
	size, complete := p.sizes[node.Alias]
	p.aliased += size
	if !complete {
		p.mistake(node.Line, "mistake.alias_loop", "name", node.Value)
	} else if p.aliased > maxAliased {
		p.mistake(node.Line, "mistake.aliases_too_large", "most", maxAliased)
	}
	p.failed = !complete || p.aliased > maxAliased
	return size
}

func (p *preparer) checkKeys(mapping *yaml.Node) {
	if !mayRepeatKeys(mapping) {
		return
	}

	lines := make(map[string]int, 8)
	for i := 0; i < len(mapping.Content); i += 2 {
		key := resolve(mapping.Content[i])
		if first, again := lines[key.Value]; again && key.Kind == yaml.ScalarNode {
			p.mistake(key.Line, "mistake.key_twice", "name", quoteKey(key.Value), "line", first)
		}
		lines[key.Value] = key.Line
	}
}

// mayRepeatKeys is a quick check that saves building a set of keys for most small maps.
func mayRepeatKeys(mapping *yaml.Node) bool {
	var seen uint64
	for i := 0; i < len(mapping.Content); i += 2 {
		bit := keyBit(resolve(mapping.Content[i]).Value)
		if seen&bit != 0 {
			return true
		}
		seen |= bit
	}
	return false
}

var (
	variable     = regexp.MustCompile(`\$\$\{|\$\{[^}]*\}?`)
	goodVariable = regexp.MustCompile(`^\$\{([A-Za-z_]\w*)\}$`)
)

// expand fills in environment variables. It runs after parsing, so their values are never read as YAML.
func (f *file) expand(node *yaml.Node) {
	f.expanded[node] = variable.ReplaceAllStringFunc(node.Value, func(reference string) string {
		if reference == "$${" {
			return "${"
		}
		match := goodVariable.FindStringSubmatch(reference)
		if match == nil {
			f.unset[node] = true
			f.mistake(node.Line, "mistake.bad_variable")
			return ""
		}
		value, set := os.LookupEnv(match[1])
		if !set {
			f.unset[node] = true
			f.mistake(node.Line, "mistake.unset_variable", "name", match[1])
		}
		if !slices.Contains(f.secrets, reference) {
			f.secrets = appendReplacement(f.secrets, value, reference)
		}
		return value
	})
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

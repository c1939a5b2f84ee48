package audit

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/records"
	"github.com/coilwatch/coilwatch/internal/yamlfile"
)

var (
	// A webhook's URL is often its only credential.
	secretKey    = regexp.MustCompile(`(?i)password|secret|token|url|headers|^(slack|teams|telegram|dingtalk|wecom|feishu|webhook|heartbeat)$`)
	onlyVariable = regexp.MustCompile(`^(\$\{\w+\}|true|false)$`)
)

// RecordConfig logs how the configuration files, given by name, differ from those last recorded.
// The entries take their time, actor and address from by.
func RecordConfig(ctx context.Context, st *records.Store, by records.AuditEntry, files map[string][]byte) error {
	recorded, err := st.ConfigFiles(ctx)
	if err != nil {
		return err
	}
	texts := map[string]string{}
	for name := range recorded {
		texts[name] = ""
	}
	for name, content := range files {
		// The hash shows a change that masking hides.
		hash := sha256.Sum256(content)
		head := hex.EncodeToString(hash[:]) + "\n"
		if strings.HasPrefix(recorded[name], head) {
			texts[name] = recorded[name] // masking a large file takes seconds
		} else {
			texts[name] = head + masked(name, content)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		if texts[name] == recorded[name] {
			continue
		}
		if err := st.RecordConfigFile(ctx, name, texts[name], configEntry(by, name, recorded[name], texts[name])); err != nil {
			return err
		}
	}
	return nil
}

func configEntry(entry records.AuditEntry, name, before, after string) records.AuditEntry {
	entry.Action, entry.Target, entry.Outcome = Config, name, "changed"
	_, oldText, _ := strings.Cut(before, "\n")
	_, newText, _ := strings.Cut(after, "\n")
	entry.Detail = diff(name, oldText, newText)
	switch {
	case before == "":
		entry.Outcome = "added"
	case after == "":
		entry.Outcome = "removed"
	case entry.Detail == "":
		entry.Detail = "Only comments, layout or masked values differ."
	}
	return entry
}

// masked returns a YAML file without what may be a secret. That includes its comments, where old
// passwords tend to stay. A ${NAME} is kept as it is written.
func masked(name string, content []byte) string {
	source, _, _ := yamlfile.Unwrap(name, content) // what cannot be read counts as empty
	document, _ := yamlfile.Tree(name, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source))
	if document == nil {
		return ""
	}
	var text strings.Builder
	mask(document, false, map[*yaml.Node]bool{})
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if encoder.Encode(document) != nil {
		return ""
	}
	return text.String()
}

func mask(node *yaml.Node, secret bool, hiddenAnchors map[*yaml.Node]bool) {
	node.HeadComment, node.LineComment, node.FootComment = "", "", ""
	switch {
	case secret && node.Kind == yaml.ScalarNode && !onlyVariable.MatchString(node.Value):
		node.SetString("(hidden)")
	case secret && node.Kind == yaml.AliasNode && !hiddenAnchors[node.Alias]:
		hiddenAnchors[node.Alias] = true
		mask(node.Alias, true, hiddenAnchors)
	}
	for i, child := range node.Content {
		switch {
		case node.Kind != yaml.MappingNode:
			mask(child, secret, hiddenAnchors)
		case i%2 == 0:
			mask(child, false, hiddenAnchors)
		default:
			mask(child, secret || secretKey.MatchString(node.Content[i-1].Value), hiddenAnchors)
		}
	}
}

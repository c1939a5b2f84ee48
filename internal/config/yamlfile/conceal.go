package yamlfile

import (
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Hidden is shown in place of a secret.
const Hidden = "(hidden)"

// shortestSecret is the minimum length of a secret that is searched for and hidden in messages. A shorter one
// would match ordinary words, so it is only kept out of {{.value}}.
const shortestSecret = 4

// Conceal keeps the value, and everything under it, out of errors and warnings.
func (n Node) Conceal() {
	if n.yaml == nil {
		return
	}

	if n.file.concealed == nil {
		n.file.concealed = map[*yaml.Node]bool{}
	}
	walk(n.yaml, func(node *yaml.Node) { n.file.concealed[node] = true })
}

// withoutSecrets removes the concealed values at or under n from a message. It is for messages that
// include other text, such as a library's error.
func (n Node) withoutSecrets(message devicedefs.Text) devicedefs.Text {
	if n.yaml == nil || len(n.file.concealed) == 0 {
		return message
	}

	var replacements []string
	walk(n.yaml, func(node *yaml.Node) {
		if n.file.concealed[node] {
			replacements = appendReplacement(replacements, node.Value, Hidden)
		}
	})
	return replace(message, replacements)
}

// walk visits a node and all under it. Of an alias, it visits the anchor but not what is under that.
func walk(node *yaml.Node, visit func(*yaml.Node)) {
	visit(resolve(node))
	for _, child := range node.Content {
		walk(child, visit)
	}
}

// appendReplacement adds the pairs for a strings.Replacer that hide a secret, also where it is quoted.
func appendReplacement(pairs []string, secret, standIn string) []string {
	secret = strings.TrimSpace(secret)
	if len(secret) < shortestSecret {
		return pairs
	}

	quoted := strconv.Quote(secret)
	return append(pairs, secret, standIn, quoted[1:len(quoted)-1], standIn)
}

func replace(message devicedefs.Text, pairs []string) devicedefs.Text {
	if len(pairs) == 0 {
		return message
	}

	replacer := strings.NewReplacer(pairs...)
	return devicedefs.Text{En: replacer.Replace(message.En), Zh: replacer.Replace(message.Zh)}
}

// quoteKey quotes a key for a message. In "password:abc", which lacks a space, the value is part of
// the key, so the key is cut off there.
func quoteKey(key string) string {
	if at := strings.IndexAny(key, ":=："); at >= 0 {
		separator := []rune(key[at:])[0]
		key = key[:at] + string(separator) + "…"
	}
	return quote(key)
}

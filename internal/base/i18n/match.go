package i18n

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
)

var argumentPattern = regexp.MustCompile(`\{\{\.(\w+)\}\}`)

// Recognizer finds the message behind a sentence that was kept only in English, so that it can be
// said again in another language or unit.
type Recognizer struct{ templates func() []template }

// template is the English form of a message, split into pieces of fixed text with one argument between each
// pair.
type template struct {
	id           string
	fixed, names []string
}

// Released is the prefix of the ids in messages/released.yaml, which keeps the sentences that version 0.1
// stored.
const Released = "released."

// ReleasedSentences returns a recognizer of the sentences that version 0.1 stored, limited to those whose 0.1
// ids start with one of the prefixes. It is only for rows that have no [Data].
func ReleasedSentences(prefixes ...string) Recognizer {
	frozen := make([]string, len(prefixes))
	for i, prefix := range prefixes {
		frozen[i] = Released + prefix
	}
	return newRecognizer(frozen...)
}

// newRecognizer returns a recognizer of the messages whose ids start with one of the prefixes.
func newRecognizer(prefixes ...string) Recognizer {
	return Recognizer{sync.OnceValue(func() (templates []template) {
		for id, message := range catalogue() {
			if !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(id, prefix) }) {
				continue
			}
			t := template{id: id, fixed: argumentPattern.Split(message.En, -1)}
			for _, match := range argumentPattern.FindAllStringSubmatch(message.En, -1) {
				t.names = append(t.names, match[1])
			}
			templates = append(templates, t)
		}
		// If two templates match a sentence, prefer the one with more fixed text.
		slices.SortFunc(templates, func(a, b template) int {
			return cmp.Or(len(strings.Join(b.fixed, ""))-len(strings.Join(a.fixed, "")), cmp.Compare(a.id, b.id))
		})
		return templates
	})}
}

// Recognize returns the id and the arguments from which T makes the sentence.
func (r Recognizer) Recognize(english string) (id string, arguments []string, found bool) {
	for _, t := range r.templates() {
		if arguments, fits := t.match(english); fits {
			return t.id, arguments, true
		}
	}
	return "", nil, false
}

func (t template) match(sentence string) (arguments []string, fits bool) {
	rest, fits := strings.CutPrefix(sentence, t.fixed[0])
	for i := 0; fits && i < len(t.names); i++ {
		var value string
		if i < len(t.names)-1 {
			value, rest, fits = strings.Cut(rest, t.fixed[i+1])
		} else {
			value, fits = strings.CutSuffix(rest, t.fixed[i+1])
			rest = ""
		}
		arguments = append(arguments, t.names[i], value)
	}
	return arguments, fits && rest == ""
}

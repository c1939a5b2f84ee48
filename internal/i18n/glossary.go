package i18n

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// The protocol, the poller and the operating system speak only English, and what they say is passed
// on and stored as text. The messages of the areas "cause" and "term" are a glossary for it: each is
// known again by its English form.

// Cause returns the English text of an error in a language. What the glossary lacks stays, in quotes.
func Cause(lang devicedefs.Language, english string) string { return gloss(lang, english, true) }

// Term is Cause for the names and values that diagnostics give. What the glossary lacks stays as it is.
func Term(lang devicedefs.Language, english string) string { return gloss(lang, english, false) }

// clauseEnd parts an error from the one that it wraps, and from its remedy.
var clauseEnd = regexp.MustCompile(`[:;] |$`)

var chineseEnds = map[string]string{": ": "：", "; ": "；"}

func gloss(lang devicedefs.Language, english string, quote bool) string {
	if lang != devicedefs.Chinese {
		return english
	}
	var chinese strings.Builder
	for rest := english; rest != ""; {
		words, length := lookUp(rest)
		if length == 0 {
			length = unknownLength(rest)
			if words = rest[:length]; quote {
				words = "“" + words + "”"
			}
		}
		end := rest[length:min(length+len(": "), len(rest))]
		chinese.WriteString(words + chineseEnds[end])
		rest = rest[length+len(end):]
	}
	return chinese.String()
}

// unknownLength returns how far it is to the end of the last clause before one that is known.
func unknownLength(text string) int {
	for _, end := range clauseEnd.FindAllStringIndex(text, -1) {
		if slices.ContainsFunc(glossary(), func(e entry) bool { return e.match(text[end[1]:]) != nil }) {
			return end[0]
		}
	}
	return len(text)
}

// lookUp returns the Chinese for the start of a text, and how many bytes of it that covers.
func lookUp(text string) (string, int) {
	for _, e := range glossary() {
		match := e.match(text)
		if match == nil {
			continue
		}
		var arguments []string
		for i, name := range e.names {
			value := match[2+i]
			if name == "what" {
				value = Term(devicedefs.Chinese, value)
			}
			arguments = append(arguments, name, value)
		}
		return In(devicedefs.Chinese, e.id, arguments...), len(match[1])
	}
	return "", 0
}

type entry struct {
	id      string
	names   []string // of its arguments, in the order of the English
	fixed   []string // the words around them
	pattern func() *regexp.Regexp
}

func (e entry) match(text string) []string {
	if !strings.HasPrefix(text, e.fixed[0]) || !strings.Contains(text, e.fixed[len(e.fixed)-1]) {
		return nil
	}
	return e.pattern().FindStringSubmatch(text)
}

var placeholder = regexp.MustCompile(`\{\{\.(\w+)\}\}`)

// newEntry lets an argument run to the end of its clause, and a cause beyond that. The argument
// "what" is looked up in its turn.
func newEntry(id, english string) entry {
	e := entry{id: id, fixed: placeholder.Split(english, -1)}
	source := regexp.QuoteMeta(e.fixed[0])
	for i, match := range placeholder.FindAllStringSubmatch(english, -1) {
		argument := `((?:"(?:[^"\\]|\\.)*"|[^:;]|[:;]\S)+?)`
		if match[1] == causeArgument {
			argument = `(.+)`
		}
		e.names, source = append(e.names, match[1]), source+argument+regexp.QuoteMeta(e.fixed[i+1])
	}
	e.pattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(` + source + `)(?:` + clauseEnd.String() + `)`) })
	return e
}

// glossary has the entries with the most words of their own first.
var glossary = sync.OnceValue(func() (entries []entry) {
	for id, message := range catalogue() {
		if strings.HasPrefix(id, "cause.") || strings.HasPrefix(id, "term.") {
			entries = append(entries, newEntry(id, message.En))
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(len(strings.Join(b.fixed, ""))-len(strings.Join(a.fixed, "")), cmp.Compare(a.id, b.id))
	})
	return entries
})

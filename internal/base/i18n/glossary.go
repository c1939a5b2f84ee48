package i18n

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// The operating system and other people's libraries speak only English, and so do the rows of version
// 0.1 and the statistics of a bus. The messages of the areas "cause" and "term", with the wordings that
// 0.1 had, are a glossary for them: each is recognized by its English form. The argument "what" is
// looked up in its turn.

// Cause returns the English text of an error in a language. What the glossary lacks stays, in quotes.
func Cause(lang devicedefs.Language, english string) string { return gloss(lang, english, true) }

// Term is Cause for the names and values that diagnostics give. What the glossary lacks stays as it is.
func Term(lang devicedefs.Language, english string) string { return gloss(lang, english, false) }

var glossary = newRecognizer("cause.", "term.", Released+"cause.")

// These bound the work on a text that repeats what a user typed.
const (
	maxGlossed = 2000 // bytes
	maxClauses = 4    // of one entry, before its cause
)

// clauseEnd parts an error from the one that it wraps, and from its remedy.
var clauseEnd = regexp.MustCompile(`[:;] |$`)

var chineseEnds = map[string]string{": ": "：", "; ": "；"}

func gloss(lang devicedefs.Language, english string, quote bool) string {
	if lang != devicedefs.Chinese || len(english) > maxGlossed {
		return english
	}
	var chinese strings.Builder
	for rest := english; rest != ""; {
		var words string
		id, arguments, length := lookUp(rest)
		if length > 0 {
			if at := slices.Index(arguments, "what"); at%2 == 0 {
				arguments[at+1] = Term(lang, arguments[at+1])
			}
			words = In(lang, id, arguments...)
		} else {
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
		if _, _, length := lookUp(text[end[1]:]); length > 0 {
			return end[0]
		}
	}
	return len(text)
}

// lookUp returns the entry that a text starts with, and how many bytes of it that covers.
func lookUp(text string) (id string, arguments []string, length int) {
	ends := append(clauseEnd.FindAllStringIndex(text, maxClauses), []int{len(text)})
	for _, entry := range glossary.templates() {
		if !strings.HasPrefix(text, entry.fixed[0]) {
			continue
		}
		for _, end := range slices.Backward(ends) {
			if arguments, fits := entry.match(text[:end[0]]); fits && withinClauses(arguments) {
				return entry.id, arguments, end[0]
			}
		}
	}
	return "", nil, 0
}

// withinClauses reports whether no argument but a cause, or a value in quotes, runs into the next clause.
func withinClauses(arguments []string) bool {
	for pair := range slices.Chunk(arguments, 2) {
		name, value := pair[0], pair[1]
		_, unquoted := strconv.Unquote(value)
		if value == "" || name != causeArgument && unquoted != nil && clauseEnd.FindStringIndex(value)[0] < len(value) {
			return false
		}
	}
	return true
}

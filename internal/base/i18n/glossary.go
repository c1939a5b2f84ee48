package i18n

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Some texts exist only in English: errors from the operating system and third-party libraries, and rows stored
// by version 0.1. They are translated with a glossary, which consists of the messages in the
// areas "cause" and "term" plus their 0.1 wordings. Each entry is recognized by its English form, and its
// argument "what" is looked up in the glossary too.

// Cause translates the English text of an error into a language. Text that is not in the glossary stays in
// English, in quotes.
func Cause(lang devicedefs.Language, english string) string { return gloss(lang, english, true) }

// Term translates a name or value from diagnostics into a language. Text that is not in the glossary stays as
// it is.
func Term(lang devicedefs.Language, english string) string { return gloss(lang, english, false) }

var glossary = newRecognizer("cause.", "term.", Released+"cause.")

// Limits on the work of a glossary lookup, since an error may quote a user's input of any length.
const (
	maxGlossed = 2000 // bytes
	maxClauses = 4    // of one entry, before its cause
)

// clauseEnd matches the separator between an error and the error that it wraps, or its remedy.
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

// unknownLength returns the length of the clauses at the start of text that come before the next glossary
// entry.
func unknownLength(text string) int {
	for _, end := range clauseEnd.FindAllStringIndex(text, -1) {
		if _, _, length := lookUp(text[end[1]:]); length > 0 {
			return end[0]
		}
	}
	return len(text)
}

// lookUp returns the glossary entry that a text starts with, and the number of bytes that it matches.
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

// withinClauses reports whether every argument is non-empty and stays within one clause. Only a cause or a
// quoted value may span several clauses.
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

package search

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// maxWords is how many words of a search count. It bounds the work for each point.
const maxWords = 8

// How well a word matches a text.
const (
	noMatch    = 0
	inDetail   = 1 // only in what describes the thing, such as its location
	insideWord = 2
	wordStart  = 4
	wholeWord  = 6
)

// fold makes case, and the full-width letters and digits of a Chinese keyboard, make no difference.
func fold(texts ...string) string {
	return strings.ToLower(width.Fold.String(strings.Join(texts, "\n")))
}

// class is the kind of a character. A word ends where the class changes, because Chinese has no spaces and
// people type "crac1" for "CRAC 1".
type class int

const (
	separator class = iota
	digit
	han
	letter
)

func classOf(r rune) class {
	switch {
	case unicode.IsDigit(r):
		return digit
	case r > unicode.MaxLatin1 && unicode.Is(unicode.Han, r):
		return han
	case unicode.IsLetter(r):
		return letter
	}
	return separator
}

// query is the words of a search, folded.
type query []string

func parseQuery(text string) query {
	var words query
	previous := separator
	for _, r := range fold(text) {
		current := classOf(r)
		if current != separator && current != previous {
			words = append(words, "")
		}
		if current != separator {
			words[len(words)-1] += string(r)
		}
		previous = current
	}
	return words[:min(len(words), maxWords)]
}

// text is what a thing is found by, folded.
type text struct{ names, detail string }

// scores says how well each word of a query matches.
type scores [maxWords]uint8

func (q query) match(t text) scores {
	var found scores
	for i, word := range q {
		found[i] = matchWord(t.names, word)
		if found[i] == noMatch && matchWord(t.detail, word) != noMatch {
			found[i] = inDetail
		}
	}
	return found
}

func matchWord(folded, word string) uint8 {
	first, _ := utf8.DecodeRuneInString(word)
	kind := classOf(first)

	var best uint8
	for from := 0; best < wholeWord; {
		at := strings.Index(folded[from:], word)
		if at < 0 {
			break
		}

		before, _ := utf8.DecodeLastRuneInString(folded[:from+at])
		from += at + len(word)
		after, _ := utf8.DecodeRuneInString(folded[from:])
		switch starts := classOf(before) != kind; {
		case starts && classOf(after) != kind:
			best = wholeWord
		case starts:
			best = max(best, wordStart)
		case kind != digit: // the 1 in 21 means nothing
			best = max(best, insideWord)
		}
	}
	return best
}

// total returns the sum of the scores, or 0 unless every word has matched.
func (q query) total(found scores) int {
	sum := 0
	for _, score := range found[:len(q)] {
		if score == noMatch {
			return 0
		}
		sum += int(score)
	}
	return sum
}

// ranking keeps the best few of the things that match, and counts them all. Of equal ones it keeps the first.
type ranking[T any] struct {
	most   int
	count  int
	items  []T
	scores []int
}

func (r *ranking[T]) add(item T, score int) {
	if score == 0 {
		return
	}

	r.count++
	at := len(r.scores)
	for at > 0 && r.scores[at-1] < score {
		at--
	}
	if at < r.most {
		kept := min(len(r.items), r.most-1)
		r.items = slices.Insert(r.items[:kept], at, item)
		r.scores = slices.Insert(r.scores[:kept], at, score)
	}
}

// best returns the highest score, or 0 if nothing has matched.
func (r *ranking[T]) best() int {
	if len(r.scores) == 0 {
		return 0
	}
	return r.scores[0]
}

package yamlfile

import (
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// maxListed is how many valid names a message lists when none is similar to the unknown word.
const maxListed = 64

// Suggest returns the hint that ends a message about an unknown word: the most similar known word, or else the
// list of choices.
func Suggest(word string, known []string) devicedefs.Text {
	if meant, ok := closest(word, known); ok {
		return i18n.Text("mistake.hint_meant", "name", strconv.Quote(meant))
	}
	switch {
	case len(known) == 0:
		return i18n.Text("mistake.hint_none")
	case len(known) > maxListed:
		return i18n.Phrase("mistake.hint_many", "names", strings.Join(known[:8], ", "), "more", len(known)-8)
	}
	return i18n.Text("mistake.hint_choices", "names", strings.Join(known, ", "))
}

// closest returns the known name that differs least from word, allowing one typing error for every
// three letters. Failing that, it returns one that starts the same way.
func closest(word string, known []string) (string, bool) {
	word = strings.ToLower(word)
	best, least := "", max(len(word)/3, 1)+1
	for _, name := range known {
		if gap := len(name) - len(word); gap >= least || -gap >= least {
			continue
		}
		if distance := editDistance(word, strings.ToLower(name)); distance < least && distance < len(word) {
			best, least = name, distance
		}
	}
	for _, name := range known {
		if best == "" && min(len(word), len(name)) >= 4 && (strings.HasPrefix(name, word) || strings.HasPrefix(word, name)) {
			best = name
		}
	}
	return best, best != ""
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b string) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, previous, row = previous, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := previous[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, previous[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}

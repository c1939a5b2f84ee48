// Package yamlfile reads the YAML and JSON files that people write. It collects all of their errors, each with
// its file and line, instead of stopping at the first.
package yamlfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// maxProblems bounds the output, and the work, for a file that is wrong on every line.
const maxProblems = 1000

// Problem is one validation error or warning.
type Problem struct {
	File    string
	Line    int // from 1; 0 if it is about the whole file
	Message devicedefs.Text
	Key     string // the key of the wrong value, so that a form can mark its field; may be ""
}

// In returns "file:line: what is wrong".
func (p Problem) In(language devicedefs.Language) string {
	if p.Line == 0 {
		return p.File + ": " + p.Message.In(language)
	}
	return fmt.Sprintf("%s:%d: %s", p.File, p.Line, p.Message.In(language))
}

// String returns the problem in English.
func (p Problem) String() string { return p.In(devicedefs.English) }

// Problems is an error that lists one problem on each line.
type Problems []Problem //nolint:errname // It is also the list of warnings.

func (p Problems) Error() string { return p.in(devicedefs.English) }

// Words returns the error in both languages.
func (p Problems) Words() devicedefs.Text {
	return devicedefs.Text{En: p.in(devicedefs.English), Zh: p.in(devicedefs.Chinese)}
}

func (p Problems) in(language devicedefs.Language) string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = problem.In(language)
	}
	return strings.Join(lines, "\n")
}

// Report collects the problems of any number of files. The zero Report is ready to use.
type Report struct {
	Drafts Drafts

	mistakes, warnings Problems
	seen               map[Problem]bool // to drop repeats, since a line is read again for each alias to it
	count              int
}

// Err returns the errors as Problems, sorted by file and line, or nil if there are none.
func (r *Report) Err() error {
	if len(r.mistakes) == 0 {
		return nil
	}
	problems := sorted(r.mistakes)
	if r.full() {
		problems = append(problems, Problem{File: problems[0].File, Message: i18n.Phrase("mistake.too_many", "most", maxProblems)})
	}
	return problems
}

// Warnings returns what is doubtful but does not stop a file from loading.
func (r *Report) Warnings() Problems { return sorted(r.warnings) }

func (r *Report) full() bool { return len(r.mistakes) >= maxProblems }

func (r *Report) add(list *Problems, problem Problem) {
	key := Problem{File: problem.File, Line: problem.Line, Message: problem.Message}
	if r.seen[key] {
		return
	}
	if r.seen == nil {
		r.seen = map[Problem]bool{}
	}
	r.seen[key] = true
	*list = append(*list, problem)
}

func sorted(problems Problems) Problems {
	return slices.SortedStableFunc(slices.Values(problems), func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
}

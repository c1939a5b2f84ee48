package regmap

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Report writes the skipped rows and the notes for the command line. It returns the questions as an error, each
// with its flag.
func (r *Result) Report(w io.Writer, file string) error {
	var lines strings.Builder
	for _, remark := range r.Skipped {
		fmt.Fprintf(&lines, "%s: skipped: %s%s [%s]\n", remark.in(file), remark.Text, remark.Setting.hint(), remark.Subject)
	}
	for _, remark := range r.Notes {
		fmt.Fprintf(&lines, "%s: note: %s%s\n", remark.in(file), remark.Text, remark.Setting.hint())
	}
	if r.Profile != nil {
		fmt.Fprintf(&lines, "points: %d, rows skipped: %d\n", len(r.Profile.Points), len(r.Skipped))
	}
	if _, err := io.WriteString(w, lines.String()); err != nil || len(r.Questions) == 0 {
		return err
	}

	lines.Reset()
	lines.WriteString(file + " leaves something open:")
	for _, q := range r.Questions {
		q.write(&lines)
	}
	return errors.New(lines.String())
}

func (q Question) write(lines *strings.Builder) {
	fmt.Fprintf(lines, "\n  %s", q.Text)
	if q.Cells != nil {
		fmt.Fprintf(lines, "\n    Its cells: %s", strings.Join(q.Cells, " | "))
	}

	key := ""
	if q.Key != "" {
		key = shellQuote(q.Key) + "="
	}
	fmt.Fprintf(lines, "\n    Give --%s %s%s", q.Setting, key, strings.Join(q.Choices, "|"))

	if q.Example != "" {
		fmt.Fprintf(lines, "\n    The row [%s] is then:", q.Example)
	}
	for _, choice := range q.Choices {
		if effect := q.Effects[choice]; effect.En != "" {
			fmt.Fprintf(lines, "\n      %s: %s", choice, effect)
		}
	}
}

var safeInShell = whole(`[\pL\d_.%+-]+`)

func shellQuote(text string) string {
	if safeInShell.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// NoPointsError says why no row became a point, by the most frequent reasons.
func (r *Result) NoPointsError() error {
	const mostReasons = 3
	var reasons []i18n.Message
	counts := map[devicedefs.Text]int{}
	for _, remark := range r.Skipped {
		counts[remark.Text]++
	}

	byCount := slices.Clone(r.Skipped)
	slices.SortStableFunc(byCount, func(a, b Remark) int { return counts[b.Text] - counts[a.Text] })
	for _, remark := range byCount {
		if counts[remark.Text] > 0 && len(reasons) < mostReasons {
			reasons = append(reasons, i18n.NewMessage("import.row_reason", "row", remark.Row, "reason", remark.Text))
			delete(counts, remark.Text)
		}
	}
	return i18n.ErrorOf(i18n.NewMessage("import.no_points", "reasons", i18n.Join(" ", reasons...)))
}

func (p Place) in(file string) string {
	if p.Sheet != "" {
		file += "[" + tidy(p.Sheet) + "]"
	}
	if p.Row == 0 {
		return file
	}
	return fmt.Sprintf("%s:%d", file, p.Row)
}

func (s Setting) hint() string {
	if s == "" {
		return ""
	}
	return " (see --" + string(s) + ")"
}

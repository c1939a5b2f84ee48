package regmap

import (
	"errors"
	"fmt"
	"io"
	"strings"
)

// Report writes the skipped rows and the notes for the command line. If there are questions it
// returns those instead, each with its flag.
func (r *Result) Report(w io.Writer, file string) error {
	if len(r.Questions) > 0 {
		var lines strings.Builder
		lines.WriteString(file + " leaves something open:")
		for _, q := range r.Questions {
			fmt.Fprintf(&lines, "\n  %s\n    Give --%s %s", q.Text, q.Setting, strings.Join(q.Choices, "|"))
			for _, choice := range q.Choices {
				if sample := q.Samples[choice]; sample != "" {
					fmt.Fprintf(&lines, "\n      %s: %s", choice, sample)
				}
			}
		}
		return errors.New(lines.String())
	}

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
	_, err := io.WriteString(w, lines.String())
	return err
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

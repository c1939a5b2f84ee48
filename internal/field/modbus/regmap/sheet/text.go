package sheet

import (
	"html"
	"regexp"
	"strings"
)

// separators lists the possible cell separators. If two fit equally well, the earlier one wins.
var separators = []string{"\t", "|", ";", ",", "，", "；", "^", "\x1F", ":", "~"}

var (
	declaredSeparator = regexp.MustCompile(`(?i)^"?sep=(.)"?[,;\t]*\n`) // Excel's own convention
	rule              = regexp.MustCompile(`^[\s|+:]*[-=]{2}[-=\s|+:]*$`)
	markup            = regexp.MustCompile("`([^`]*)`" + `|\B\*\*([^*]+)\*\*|\[([^\]]+)\]\([#h.][^ )]*\)`) // Markdown's code, bold and links
	lineBreak         = regexp.MustCompile(`(?i)<br ?/?>`)
	drawnRule         = regexp.MustCompile(`(?m)^ *\|[ :]*--[-: ]*\|`)
	wideGap           = regexp.MustCompile(` {2,}`)
)

func split(text string) (Sheet, error) {
	found := Sheet{Layout: Separated}
	var usual int
	if match := declaredSeparator.FindStringSubmatch(text); match != nil {
		found.Separator, text = match[1], text[len(match[0])-1:]
	} else if found.Separator, usual = chooseSeparator(text); found.Separator == "" {
		found.Layout, found.Separator = Spaced, " "
		if wideGap.MatchString(text) {
			found.Separator, text = "\t", wideGap.ReplaceAllString(strings.ReplaceAll(text, "\t", "  "), "\t")
		}
	}

	in := scanner{rest: text, separator: found.Separator, usual: usual, line: 1}
	for in.rest != "" {
		number := in.line
		line, _, _ := strings.Cut(in.rest, "\n")
		cells, ok := in.row()
		if !ok {
			return found, tooWide(number)
		}
		if last := len(found.Rows) - 1; last >= 0 && rule.MatchString(line) && found.Rows[last].Number == number-1 {
			found.Rows[last].IsHead = found.Layout == Ruled
		}
		if isBlank(cells) || rule.MatchString(line) {
			continue
		}
		if found.Separator == "|" && strings.HasPrefix(strings.TrimSpace(line), "|") && strings.HasSuffix(strings.TrimSpace(line), "|") {
			found.Layout, cells = Ruled, cells[1:max(len(cells)-1, 1)]
			for i, cell := range cells {
				cells[i] = html.UnescapeString(markup.ReplaceAllString(lineBreak.ReplaceAllString(cell, " "), "$1$2$3"))
			}
		}
		if found.Rows = append(found.Rows, Row{Number: number, Cells: cells}); len(found.Rows) > MaxRows {
			return found, tooManyRows()
		}
	}
	return found, nil
}

// chooseSeparator returns the separator that splits the most rows into the same number of cells, and that
// number.
func chooseSeparator(text string) (best string, usual int) {
	text = text[:min(len(text), 256<<10)]
	bestScore := 0
	for _, separator := range separators {
		widths, rows := map[int]int{}, 0
		for in := (scanner{rest: text, separator: separator}); in.rest != "" && rows < 500; {
			cells, ok := in.row()
			if !ok {
				widths[MaxColumns] = rows + 1
				break
			}
			if !isBlank(cells) && !strings.HasPrefix(cells[0], "# ") {
				rows++
				widths[len(cells)]++
			}
		}
		isDrawn := separator == "|" && drawnRule.MatchString(text) // perhaps among pages of prose
		if widths[1]*5 > rows*4 && !isDrawn {
			continue
		}
		for width := 2; width <= MaxColumns; width++ {
			score := widths[width] * min(width-1, 4)
			if separator == "\t" || isDrawn {
				score *= 4 // prose has commas, but no tabs
			}
			if score > bestScore {
				best, usual, bestScore = separator, width, score
			}
		}
		if best != "" && separator == "," {
			break // the rest are a last resort
		}
	}
	return best, usual
}

// scanner reads RFC 4180, and takes a quote that breaks its rules as an ordinary character.
// encoding/csv would let one such quote swallow the rows after it.
type scanner struct {
	rest, separator string
	usual           int // cells in a row; 0 if unknown
	line            int
}

// row reads the next row. It returns false if the row exceeds the limits.
func (s *scanner) row() ([]string, bool) {
	var cells []string
	for {
		cell, quoted := s.quoted()
		if !quoted {
			end := strings.IndexAny(s.rest, s.separator+"\n")
			if end < 0 {
				end = len(s.rest)
			}
			cell, s.rest = s.rest[:end], s.rest[end:]
		}
		if len(cell) > maxCell || (len(cells) == MaxColumns && cell != "") {
			return nil, false
		}
		if len(cells) < MaxColumns {
			cells = append(cells, cell)
		}
		var more bool
		if s.rest, more = strings.CutPrefix(s.rest, s.separator); !more {
			s.rest = strings.TrimPrefix(s.rest, "\n")
			s.line++
			return cells, true
		}
	}
}

func (s *scanner) quoted() (string, bool) {
	padding := strings.Trim(" ", s.separator)
	inside, opens := strings.CutPrefix(strings.TrimLeft(s.rest, padding), `"`)
	for end := 0; opens && end <= maxCell; end += 2 {
		next := strings.IndexByte(inside[end:], '"')
		if next < 0 {
			break
		}
		if end += next; strings.HasPrefix(inside[end:], `""`) {
			continue
		}
		after := strings.TrimLeft(inside[end+1:], padding)
		if (after != "" && after[0] != '\n' && !strings.HasPrefix(after, s.separator)) || s.holdsRows(inside[:end]) {
			break
		}
		s.rest = after
		s.line += strings.Count(inside[:end], "\n")
		return strings.ReplaceAll(inside[:end], `""`, `"`), true
	}
	return "", false
}

// holdsRows reports whether quoted text is really several rows, swallowed by a stray quote: it has exactly
// the number of separators that those rows would have.
func (s *scanner) holdsRows(text string) bool {
	lines := strings.Count(text, "\n")
	return s.usual > 2 && lines > 0 && strings.Count(text, s.separator) == lines*(s.usual-1)
}

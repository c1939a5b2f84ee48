package yamledit

import "strings"

func lineAt(text string, at int) int { return 1 + strings.Count(text[:at], "\n") }

// nextLine returns the start of the line that follows an offset.
func (d *Document) nextLine(at int) int {
	return min(at+strings.IndexByte(d.text[at:], '\n')+1, len(d.text))
}

func (d *Document) column(at int) int { return at - strings.LastIndexByte(d.text[:at], '\n') - 1 }

func (d *Document) spacesBefore(at int) int { return len(strings.TrimRight(d.text[:at], " \t")) }

func (d *Document) spacesAfter(at int) int {
	return len(d.text) - len(strings.TrimLeft(d.text[at:], " \t"))
}

func (d *Document) startsLine(at int) bool {
	at = d.spacesBefore(at)
	return at == 0 || d.text[at-1] == '\n'
}

// endsLine reports whether at most a comment follows on the line.
func (d *Document) endsLine(at int) bool {
	next := d.text[d.spacesAfter(at)]
	return next == '\n' || next == '#'
}

// margin returns the indentation before an offset that is the first non-blank position on its line.
func (d *Document) margin(at int) string { return d.text[d.spacesBefore(at):at] }

// below returns where a new entry can go after an offset. That is the next line, or the one after
// any comments that are indented further than indent, since those belong to the entry above them.
func (d *Document) below(at, indent int) int {
	for at = d.nextLine(at); at < len(d.text); at = d.nextLine(at) {
		first := d.spacesAfter(at)
		if d.text[first] != '#' || first-at <= indent {
			break
		}
	}
	return at
}

// lineWriter writes text that has LF line ends. Old lines get back their original ends, and new
// lines get the usual one.
type lineWriter struct {
	text     strings.Builder
	original []string // the ends of the old lines that have not been written or skipped yet
	usual    string
	lastEnd  string // what the text ends in; "" within a line
}

func (w *lineWriter) writeNew(text string) {
	for line := range strings.Lines(text) {
		w.writeLine(line, w.usual)
	}
}

func (w *lineWriter) writeOld(text string) {
	for line := range strings.Lines(text) {
		end := w.usual
		if len(w.original) > 0 {
			end = w.original[0]
		}
		w.writeLine(line, end)
		w.skipOld(line)
	}
}

func (w *lineWriter) skipOld(text string) {
	w.original = w.original[min(strings.Count(text, "\n"), len(w.original)):]
}

func (w *lineWriter) writeLine(line, end string) {
	content, isComplete := strings.CutSuffix(line, "\n")
	if !isComplete {
		end = ""
	}
	w.text.WriteString(content + end)
	w.lastEnd = end
}

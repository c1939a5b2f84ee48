package yamledit

import "strings"

func lineAt(text string, at int) int { return 1 + strings.Count(text[:at], "\n") }

// nextLine returns where the line after that of an offset starts.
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

// margin returns the white space before an offset that starts its line.
func (d *Document) margin(at int) string { return d.text[d.spacesBefore(at):at] }

// below returns the start of the line after an offset, past the comments that are indented
// beyond indent, which belong to what is above them.
func (d *Document) below(at, indent int) int {
	for at = d.nextLine(at); at < len(d.text); at = d.nextLine(at) {
		if first := d.spacesAfter(at); d.text[first] != '#' || first-at <= indent {
			break
		}
	}
	return at
}

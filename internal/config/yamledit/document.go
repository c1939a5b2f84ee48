// Package yamledit edits YAML and JSON files in place. It replaces only the text of the values that
// change, so comments, order, layout, anchors, ${NAME}, the encoding and line ends all stay as they are.
//
// Parse records where each value is in the text. Set and Append only change the wanted Value. Bytes
// compares the two, turns the differences into splices, and parses the result again to check it.
package yamledit

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Document is a file and the changes that are to be made to it.
type Document struct {
	name     string
	data     []byte
	envelope yamlfile.Envelope
	text     string   // every line ends in LF, including the last
	lineEnds []string // of each line in the file; the last line may have none
	syntax
	*outline
	wanted Value // the root value, with the changes so far
}

// UnsafeError says that a change cannot be made without changing something else.
type UnsafeError struct {
	File   string
	Line   int
	Anchor string // through which other items share the value; "" if the cause is the layout
}

func (e *UnsafeError) Error() string {
	if e.Anchor == "" {
		return fmt.Sprintf("%s:%d: this is laid out in a way that cannot be changed safely: change it in the file", e.File, e.Line)
	}
	return fmt.Sprintf("%s:%d: this is shared through the anchor &%s: change it in the file", e.File, e.Line, e.Anchor)
}

var lineEnd = regexp.MustCompile(`\r\r\n|\r\n|\r|\n`)

// Parse reads a file, which may be empty. The error is a yamlfile.Problems or an *UnsafeError.
func Parse(name string, data []byte) (*Document, error) {
	raw, envelope, err := yamlfile.Unwrap(name, data)
	if err != nil {
		return nil, err
	}

	d := &Document{name: name, data: data, envelope: envelope, text: raw}
	if strings.Contains(raw, "\r") {
		d.text = lineEnd.ReplaceAllString(raw, "\n")
		d.lineEnds = lineEnd.FindAllString(raw, -1)
	} else {
		d.lineEnds = slices.Repeat([]string{"\n"}, strings.Count(raw, "\n"))
	}

	if strings.TrimSpace(raw) == "" && strings.EqualFold(filepath.Ext(name), ".json") {
		d.text, d.lineEnds = "{}\n", []string{"\n"}
	}
	if d.text != "" && !strings.HasSuffix(d.text, "\n") {
		d.text += "\n"
	}

	d.isJSON = json.Valid([]byte(d.text))
	d.outline, err = scan(name, d.text)
	if err != nil {
		return nil, err
	}
	d.wanted = d.root.value
	return d, nil
}

// Get returns the value at a path, with the changes so far.
func (d *Document) Get(path Path) Value { return d.wanted.Get(path...) }

// Set puts a value at a path; Nothing removes what is there. Of a map or a list that is there
// already, only what differs is rewritten.
func (d *Document) Set(path Path, value Value) { d.wanted = d.wanted.With(path, value) }

// Append adds items to the list at a path, and makes the list if there is none.
func (d *Document) Append(path Path, items ...Value) {
	old := d.Get(path)
	if old.kind == Mapping {
		old = List(old) // an item whose dash was forgotten must not be lost
	}
	d.Set(path, List(append(old.Items(), items...)...))
}

// Bytes returns the file with its changes. It reads the result again, and returns an
// *UnsafeError unless that holds exactly what was asked for.
func (d *Document) Bytes() ([]byte, error) {
	if d.wanted.Equal(d.root.value) {
		return d.data, nil
	}

	p := patch{Document: d}
	p.change(d.root, d.wanted, surroundings{indent: -indentStep})
	if p.refusal != nil {
		return nil, p.refusal
	}

	slices.SortStableFunc(p.splices, func(a, b splice) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	data, err := d.envelope.Wrap(d.apply(p.splices))
	if err != nil {
		return nil, err
	}

	again, err := Parse(d.name, data)
	if err != nil || !again.wanted.Equal(d.wanted) || (d.isJSON && !again.isJSON) {
		return nil, d.explainFailure(p.splices)
	}
	return data, nil
}

// apply returns the text with the splices applied, and with the file's own line ends.
func (d *Document) apply(splices []splice) string {
	out := lineWriter{original: d.lineEnds, usual: "\n"}
	if len(d.lineEnds) > 0 {
		out.usual = d.lineEnds[0]
	}

	copied := 0
	for _, s := range splices {
		// Two adjacent removals may overlap in the spaces between them, so skip what has been handled already.
		start, end := max(s.start, copied), max(s.end, copied)
		out.writeOld(d.text[copied:start])
		out.writeNew(s.text)
		out.skipOld(d.text[start:end])
		copied = end
	}
	out.writeOld(d.text[copied:])

	hadFinalLineEnd := len(d.lineEnds) >= strings.Count(d.text, "\n")
	if !hadFinalLineEnd {
		return strings.TrimSuffix(out.text.String(), out.lastEnd)
	}
	return out.text.String()
}

// explainFailure returns the error for splices that did not produce the wanted value. If one of them touched a
// YAML anchor, the error names it.
func (d *Document) explainFailure(splices []splice) error {
	for _, alias := range d.aliases {
		shared := alias.target
		touches := func(s splice) bool { return s.start <= d.nextLine(shared.end) && s.end >= shared.start }
		if slices.ContainsFunc(splices, touches) {
			return d.unsafe(shared.start, alias.anchor)
		}
	}

	if len(splices) == 0 {
		return d.unsafe(0, "")
	}
	return d.unsafe(splices[0].start, "")
}

func (d *Document) unsafe(at int, anchor string) *UnsafeError {
	return &UnsafeError{File: d.name, Line: lineAt(d.text, at), Anchor: anchor}
}

// Lines returns the first and the last line of what is at a path in the file as it was parsed,
// and zeros if nothing is written there.
func (d *Document) Lines(path Path) (first, last int) {
	n, start := d.root, d.root.start
	for _, step := range path {
		e, found := n.entryAt(step)
		if !found {
			return 0, 0
		}
		n, start = e.node, e.start
	}
	return lineAt(d.text, start), lineAt(d.text, n.end)
}

// entryAt returns the entry that one step of a Path leads to.
func (n *node) entryAt(step string) (entry, bool) {
	wanted := n.value.index(step)
	index := 0 // among the items that have a value, as in Value
	for _, e := range n.entries {
		if n.value.kind != Sequence {
			if e.key == step {
				return e, true
			}
		} else if e.node.value.Present() {
			if index == wanted {
				return e, true
			}
			index++
		}
	}
	return entry{}, false
}

package i18n

import (
	"cmp"
	"encoding/json"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Data is a message's id and typed arguments, as the JSON that docs/contributing/storage-format.md describes.
type Data string

// Verbatim is the Data of a text that is shown just as it was stored.
const Verbatim Data = "{}"

// The delimiters around an argument's name in a message template.
const (
	argumentStart = "{{."
	argumentEnd   = "}}"
)

// node is a message, or one of a message's arguments. Only the fields of one kind of node are set; if none is,
// the node is an empty text.
type node struct {
	ID        string          `json:"id,omitempty"`
	Arguments map[string]node `json:"args,omitempty"`

	Text string `json:"text,omitempty"`
	Zh   string `json:"zh,omitempty"`

	Quantity Quantity `json:"quantity,omitzero"`
	Time     string   `json:"time,omitempty"`  // RFC 3339
	Cause    string   `json:"cause,omitempty"` // another program's English
	Parts    []node   `json:"parts,omitempty"`

	Separator string `json:"sep,omitempty"` // stands before a part
}

func (n node) encode() Data {
	encoded, _ := json.Marshal(&n) // it holds only strings and bools
	return Data(encoded)
}

// decode parses message data. It rejects a kind of argument that a later version added, which would otherwise
// read as an empty text.
func (d Data) decode() (root node, valid bool) {
	decoder := json.NewDecoder(strings.NewReader(string(d)))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&root)
	return root, err == nil
}

func (n node) message() Message {
	english := n.english()
	if english == "" {
		return Message{}
	}
	return Message{En: english, Data: n.encode()}
}

func (n node) english() string {
	english, _ := n.render(reader{language: devicedefs.English})
	return english
}

func (n node) text() devicedefs.Text {
	chinese, _ := n.render(reader{language: devicedefs.Chinese})
	return devicedefs.Text{En: n.english(), Zh: chinese}
}

// add appends a part to n. If the part has parts of its own, those are appended instead.
func (n *node) add(separator string, part node) {
	if len(n.Parts) == 0 {
		separator = ""
	}
	first := len(n.Parts)
	if len(part.Parts) > 0 {
		n.Parts = append(n.Parts, part.Parts...)
	} else {
		n.Parts = append(n.Parts, part)
	}
	n.Parts[first].Separator = separator
}

func (n node) simplest() node {
	if len(n.Parts) == 1 {
		return n.Parts[0]
	}
	return n
}

// editTexts returns a copy in which edit has replaced each text and cause.
func (n node) editTexts(edit func(string) string) node {
	for _, text := range []*string{&n.Text, &n.Zh, &n.Cause} {
		if *text != "" {
			*text = edit(*text)
		}
	}

	edited := n
	edited.Arguments = map[string]node{}
	for name, argument := range n.Arguments {
		edited.Arguments[name] = argument.editTexts(edit)
	}
	edited.Parts = nil
	for _, part := range n.Parts {
		edited.Parts = append(edited.Parts, part.editTexts(edit))
	}
	return edited
}

// render returns the node as text. It reports false if the catalogue lacks one of its ids, or if a message
// needs an argument that the node lacks.
func (n node) render(r reader) (text string, complete bool) {
	switch {
	case n.ID != "":
		return n.fillForm(r)
	case len(n.Parts) > 0:
		return n.joinParts(r)
	case n.Quantity != Quantity{}:
		return n.Quantity.render(r), true
	case n.Time != "":
		return r.time(n.Time), true
	case n.Cause != "":
		return Cause(r.language, n.Cause), true
	}
	return devicedefs.Text{En: n.Text, Zh: n.Zh}.In(r.language), true
}

func (n node) fillForm(r reader) (text string, complete bool) {
	message, complete := catalogue()[n.ID]
	if !complete {
		return n.ID, false
	}

	var filled strings.Builder
	rest := devicedefs.Text{En: message.En, Zh: message.Zh}.In(r.language)
	for {
		fixed, after, found := strings.Cut(rest, argumentStart)
		filled.WriteString(fixed)
		if !found {
			return filled.String(), complete
		}

		var name string
		name, rest, _ = strings.Cut(after, argumentEnd)
		argument, given := n.Arguments[name]
		value, rendered := argument.render(r)
		filled.WriteString(value)
		complete = complete && given && rendered
	}
}

func (n node) joinParts(r reader) (text string, complete bool) {
	var joined strings.Builder
	complete = true
	for _, part := range n.Parts {
		separator := part.Separator
		if r.language == devicedefs.Chinese {
			separator = cmp.Or(chineseEnds[separator], separator)
		}

		value, rendered := part.render(r)
		joined.WriteString(separator + value)
		complete = complete && rendered
	}
	return joined.String(), complete
}

package yamlfile

import (
	"strings"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding"
)

// Envelope records a file's encoding and its byte-order and end-of-file marks, so that an editor can save it
// the same way.
type Envelope struct {
	wide       encoding.Encoding // nil for UTF-8
	head, tail string            // byte-order and end-of-file marks
}

// Unwrap returns the text of a file as UTF-8, with its own line ends. The error is a Problems.
func Unwrap(name string, data []byte) (string, Envelope, error) {
	f := &file{name: name, report: &Report{}}
	if _, ok := f.decode(data); !ok {
		return "", Envelope{}, f.report.Err()
	}
	envelope := Envelope{wide: wideEncoding(data)}
	if envelope.wide != nil {
		data, _ = envelope.wide.NewDecoder().Bytes(data) // decode has checked it
	}
	text := strings.TrimLeft(string(data), "\uFEFF")
	envelope.head = string(data[:len(data)-len(text)])
	if cut, found := strings.CutSuffix(text, "\x1A"); found {
		text, envelope.tail = cut, "\x1A"
	}
	return text, envelope, nil
}

// Wrap is the reverse of Unwrap.
func (e Envelope) Wrap(text string) ([]byte, error) {
	data := []byte(e.head + text + e.tail)
	if e.wide == nil {
		return data, nil
	}
	return e.wide.NewEncoder().Bytes(data)
}

// Tree parses a text that has LF line ends, and leaves each ${NAME} as it is written. The root is
// nil for a text with no value, and its aliases are safe to follow. The error is a Problems.
func Tree(name, text string) (*yaml.Node, error) {
	f := &file{name: name, report: &Report{}}
	root := f.parseText(resolveJSONEscapes(text))
	return root, f.report.Err()
}

package yamlfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// maxSize is the size of the largest file that is read, in bytes.
const maxSize = 32 << 20

// rootName is what messages call the outermost value, which has no key.
const rootName = "the file"

type file struct {
	name      string
	report    *Report
	expanded  map[*yaml.Node]string // the values that have a ${NAME}; nil to leave them as written
	unset     map[*yaml.Node]bool   // those whose variable is missing
	secrets   []string              // pairs of a variable's value and its ${NAME}
	concealed map[*yaml.Node]bool   // see Node.Conceal
}

// Read parses the file at path. If that fails, the Node is not Present and the report says why.
func (r *Report) Read(path string) Node {
	if draft, ok := r.Drafts[filepath.Clean(path)]; ok {
		return r.Parse(path, draft)
	}
	data, err := ReadLimited(path)
	if err != nil {
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err
		}
		f := &file{name: path, report: r}
		f.mistake(0, "mistake.unreadable_file", "cause", err.Error())
		return Node{file: f}
	}
	return r.Parse(path, data)
}

// ReadLimited reads as much of a file as it takes to parse it or to find it too large.
func ReadLimited(path string) ([]byte, error) {
	source, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }()
	return io.ReadAll(io.LimitReader(source, maxSize+1))
}

// Parse is Read for a file that is in memory. The name is used as the file name in errors.
func (r *Report) Parse(name string, data []byte) Node {
	f := &file{name: name, report: r, expanded: map[*yaml.Node]string{}, unset: map[*yaml.Node]bool{}}
	failed := Node{file: f}
	text, ok := f.decode(data)
	if !ok {
		return failed
	}
	before := r.count
	if root := f.parseText(text); root != nil {
		return f.node(root, rootName, root.Line)
	}
	if r.count == before {
		f.mistake(1, "mistake.empty_file")
	}
	return failed
}

// parseText returns nil for a text that is empty or cannot be read.
func (f *file) parseText(text string) *yaml.Node {
	if !f.checkSize(text) {
		return nil
	}

	documents, err := parseDocuments(text)
	switch {
	case err != nil:
		f.explainSyntax(text, err)
	case len(documents) > 1:
		f.mistake(documents[1].Line, "mistake.second_document")
	case len(documents) == 1 && f.prepare(documents[0]):
		return documents[0]
	}
	return nil
}

// parseDocuments returns the first two documents that are not empty.
func parseDocuments(text string) ([]*yaml.Node, error) {
	var roots []*yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for len(roots) < 2 {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if root := document.Content[0]; !isNull(root) {
			roots = append(roots, root)
		}
	}
	return roots, nil
}

// mistake reports a validation error at a line that has no Node. The message's arguments are as for
// i18n.Phrase.
func (f *file) mistake(line int, message string, arguments ...any) {
	f.refuse(line, "", func() devicedefs.Text { return i18n.Phrase(message, arguments...) })
}

func (f *file) refuse(line int, key string, text func() devicedefs.Text) {
	f.report.count++
	f.add(&f.report.mistakes, line, key, text)
}

// add records a problem. Any value of an environment variable in its text is replaced by the ${NAME}.
func (f *file) add(list *Problems, line int, key string, text func() devicedefs.Text) {
	if len(*list) >= maxProblems {
		return
	}
	message := replace(text(), f.secrets)
	f.report.add(list, Problem{File: f.name, Line: line, Message: message, Key: key})
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }

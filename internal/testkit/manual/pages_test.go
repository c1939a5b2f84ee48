package manual

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../../.."

// page is a Markdown file, parted into its code blocks and the rest.
type page struct {
	name   string // from the root
	prose  string
	blocks []block
}

type block struct {
	line           int
	language, text string
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func pages(t *testing.T) []page {
	t.Helper()
	all := []page{readPage(t, "README.md")}
	for _, pattern := range []string{"docs/*.md", "docs/*/*.md"} {
		names, err := fs.Glob(os.DirFS(root), pattern)
		if err != nil || len(names) == 0 {
			t.Fatalf("no %s: %v", pattern, err)
		}
		for _, name := range names {
			all = append(all, readPage(t, name))
		}
	}
	return all
}

var fence = regexp.MustCompile("^( *)(?:```+|~~~+) *(\\S*)")

func readPage(t *testing.T, name string) page {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, name))
	must(t, err)
	p := page{name: name}
	var open *block
	var indent string
	for i, line := range strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n") {
		switch mark := fence.FindStringSubmatch(line); {
		case mark != nil && open == nil:
			open, indent = &block{line: i + 1, language: mark[2]}, mark[1]
		case mark != nil:
			p.blocks, open = append(p.blocks, *open), nil
		case open != nil:
			open.text += strings.TrimPrefix(line, indent) + "\n"
		default:
			p.prose += line + "\n"
		}
	}
	if open != nil {
		t.Errorf("%s:%d: the code block has no end", name, open.line)
	}
	return p
}

package manual

import (
	"fmt"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	link        = regexp.MustCompile(`(?m)(?:\]\(|^\[[^\]]+\]: +|\b(?:src|href)=")([^\s)"]+)`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.*?) *$`)
	notInAnchor = regexp.MustCompile(`\]\([^)]*\)|[^\p{L}\p{N} _-]`)
)

// anchors returns the link anchors that GitHub generates for the page's headings.
func (p page) anchors() map[string]bool {
	found := map[string]bool{}
	for _, title := range heading.FindAllStringSubmatch(p.prose, -1) {
		plain := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-")
		anchor := plain
		for n := 1; found[anchor]; n++ {
			anchor = fmt.Sprint(plain, "-", n)
		}
		found[anchor] = true
	}
	return found
}

func TestEveryRelativeLinkLeadsSomewhereAndEveryPageIsLinked(t *testing.T) {
	all, linked := pages(t), map[string]bool{"README.md": true}
	for _, p := range all {
		for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(p.prose, ""), -1) {
			target, err := url.Parse(match[1])
			must(t, err)
			if target.IsAbs() {
				continue
			}
			name := p.name
			if target.Path != "" {
				name = path.Join(path.Dir(p.name), target.Path)
				linked[name] = true
			}
			if _, err := os.Stat(filepath.Join(root, name)); err != nil || !filepath.IsLocal(name) {
				t.Errorf("%s links to %s, which is not in the repository", p.name, match[1])
			} else if target.Fragment != "" && !readPage(t, name).anchors()[target.Fragment] {
				t.Errorf("%s links to %s, which is no heading there", p.name, match[1])
			}
		}
	}
	for _, p := range all {
		if !linked[p.name] {
			t.Errorf("nothing links to %s", p.name)
		}
	}
}

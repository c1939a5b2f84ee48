package site

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/profile"
	"github.com/coilwatch/coilwatch/internal/yamlfile"
)

var (
	yamlExample     = regexp.MustCompile("(?ms)^```yaml\n(.*?)^```")
	exampleVariable = regexp.MustCompile(`\$\{(\w+)\}`)
)

// A complete example must load. A part of a site file may name what it does not show, so it only
// has to be YAML with known keys.
func TestTheExamplesInTheDocsLoad(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	readme, _ := filepath.Glob("../../README.md")
	complete := 0
	for _, page := range append(pages, readme...) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for i, match := range yamlExample.FindAllStringSubmatch(string(text), -1) {
			example := match[1]
			has := func(key string) bool { return strings.Contains("\n"+example, "\n"+key+":") }
			isComplete := has("id") || (has("buses") && has("devices"))
			if isComplete {
				complete++
			}
			t.Run(fmt.Sprintf("%s/%d", filepath.Base(page), i+1), func(t *testing.T) {
				for _, problem := range loadExample(t, example, has("id")) {
					if isComplete || strings.HasPrefix(problem.Message.En, "unknown key") || strings.HasPrefix(problem.Message.En, "not valid YAML") {
						t.Errorf("line %d: %s", problem.Line, problem.Message)
					}
				}
			})
		}
	}
	if complete < 4 {
		t.Errorf("found only %d complete examples", complete)
	}
}

func loadExample(t *testing.T, example string, isProfile bool) yamlfile.Problems {
	t.Helper()
	for _, variable := range exampleVariable.FindAllStringSubmatch(example, -1) {
		t.Setenv(variable[1], "an-example-value")
		if strings.Contains(variable[1], "URL") || strings.Contains(variable[1], "HOOK") {
			t.Setenv(variable[1], "https://example.com/hook")
		}
	}
	path := filepath.Join(writeFiles(t, map[string]string{"example.yaml": example}), "example.yaml")
	var err error
	if isProfile {
		_, err = profile.Load(path)
	} else {
		_, err = Load(path)
	}
	problems, ok := errors.AsType[yamlfile.Problems](err)
	if err != nil && !ok {
		t.Fatal(err)
	}
	return problems
}

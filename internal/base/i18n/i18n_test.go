package i18n

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func argumentNames(form string) []string {
	names := argumentPattern.FindAllString(form, -1)
	slices.Sort(names)
	return slices.Compact(names)
}

func TestEveryMessageIsInBothLanguagesWithTheSameArguments(t *testing.T) {
	catalogue, err := readCatalogue()
	if err != nil {
		t.Fatal(err)
	}
	for id, message := range catalogue {
		if message.En == "" || message.Zh == "" {
			t.Errorf("%s lacks a language: %+v", id, message)
		}
		if !slices.Equal(argumentNames(message.En), argumentNames(message.Zh)) {
			t.Errorf("%s has other arguments in Chinese: %+v", id, message)
		}
		for _, form := range []string{message.En, message.Zh} {
			if strings.Contains(argumentPattern.ReplaceAllString(form, ""), "{{") {
				t.Errorf("%s has more of a template than arguments, which a Message cannot render: %q", id, form)
			}
		}
		if text := Text(id); text.En == id || text.Zh == id {
			t.Errorf("%s does not render", id)
		}
	}
}

// A quoted "area.name" in the source, where area is one of the catalogue's, is taken for an id.
func TestEveryMessageThatTheSourceNamesExists(t *testing.T) {
	areas := map[string]bool{}
	for id := range catalogue() {
		area, _, _ := strings.Cut(id, ".")
		areas[area] = true
	}
	quoted := regexp.MustCompile(`"(([a-z_]+)\.[a-z0-9_.]*[a-z0-9])"`)
	fileEndings := []string{".js", ".css", ".yaml", ".json", ".csv", ".xlsx", ".db", ".svg", ".lock"}
	root := os.DirFS("../../..")
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, name)
		if !strings.Contains(string(source), "internal/base/i18n") && !strings.Contains(string(source), "internal/config/yamlfile") {
			return err
		}
		for _, match := range quoted.FindAllStringSubmatch(string(source), -1) {
			_, known := catalogue()[match[1]]
			if !known && areas[match[2]] && !slices.Contains(fileEndings, path.Ext(match[1])) {
				t.Errorf("%s names the message %s, which is in no file", name, match[1])
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestMatch(t *testing.T) {
	for header, want := range map[string]devicedefs.Language{
		"":                        devicedefs.English,
		"zh-CN,zh;q=0.9,en;q=0.8": devicedefs.Chinese,
		"en;q=0.5,zh-TW":          devicedefs.Chinese,
		"de,en;q=0.7,zh;q=0.3":    devicedefs.English,
		";;;":                     devicedefs.English,
	} {
		if got := Match(header); got != want {
			t.Errorf("Match(%q) = %s, want %s", header, got, want)
		}
	}
}

func TestArgumentsStayText(t *testing.T) {
	got := In(devicedefs.English, "account.taken", "name", "{{.name}}<b>")
	if !strings.Contains(got, "{{.name}}<b>") {
		t.Errorf("got %q", got)
	}
}

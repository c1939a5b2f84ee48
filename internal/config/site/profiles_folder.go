package site

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// profilesEntry matches the "profiles" key as it is usually written, with any lines that continue its value.
var profilesEntry = regexp.MustCompile(`(?m)^profiles:.*(?:\n(?:[ \t\r#].*|$))*`)

// ProfilesFolder returns the folder of a site's own profiles. It works even if the site file has errors.
func ProfilesFolder(path string, data []byte) string {
	l := loader{site: &Site{Path: path}}
	return l.resolvePath(cmp.Or(findProfilesValue(path, data), profilesKey.DefaultValue()))
}

// findProfilesValue tries to parse only the text up to the key. It runs at each start and each edit,
// and parsing all of a large file takes a second.
func findProfilesValue(path string, data []byte) string {
	text, _, _ := yamlfile.Unwrap(path, data) // what cannot be read counts as empty
	if !strings.Contains(text, "profiles") {
		return ""
	}
	if entry := profilesEntry.FindStringIndex(text); entry != nil {
		if folder := parseProfilesValue(path, []byte(text[:entry[1]])); folder != "" {
			return folder
		}
	}
	return parseProfilesValue(path, data)
}

func parseProfilesValue(path string, data []byte) (folder string) {
	for _, entry := range new(yamlfile.Report).Parse(path, data).Entries() {
		if entry.Key.Text() == profilesKey.Name() {
			folder, _ = entry.Value.Word()
		}
	}
	return folder
}

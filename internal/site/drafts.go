package site

import (
	"cmp"

	"github.com/coilwatch/coilwatch/internal/yamlfile"
)

const defaultProfilesFolder = "profiles"

// LoadDrafts is Load as it would go if the drafts were saved.
func LoadDrafts(path string, drafts yamlfile.Drafts) (*Site, error) {
	report := yamlfile.Report{Drafts: drafts}
	return load(path, report.Read(path), &report, nil)
}

// ProfilesFolder returns where a site file, which may have mistakes, keeps its own profiles.
func ProfilesFolder(path string, data []byte) string {
	var folder string
	for _, entry := range new(yamlfile.Report).Parse(path, data).Entries() {
		if entry.Key.Text() == "profiles" {
			folder, _ = entry.Value.Word()
		}
	}
	l := loader{site: &Site{Path: path}}
	return l.resolvePath(cmp.Or(folder, defaultProfilesFolder))
}

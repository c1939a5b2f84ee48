package site

import (
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// LoadDrafts loads the site as it would be if the drafts were saved.
func LoadDrafts(path string, drafts yamlfile.Drafts) (*Site, error) {
	report := yamlfile.Report{Drafts: drafts}
	return standard.load(path, report.Read(path), &report, nil)
}

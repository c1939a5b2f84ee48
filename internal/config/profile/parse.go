package profile

import "github.com/coilwatch/coilwatch/internal/config/yamlfile"

// Parse reads a profile that is in memory. The name is used as the file name in errors.
func Parse(name string, data []byte) (*Definition, error) {
	var report yamlfile.Report
	definition, _ := NewCatalogue(&report).read(source{Node: report.Parse(name, data)})
	return definition, report.Err()
}

package profile

import "github.com/coilwatch/coilwatch/internal/config/yamlfile"

// Parse reads a profile that is in memory; name is what its mistakes call it.
func Parse(name string, data []byte) (*Definition, error) {
	var report yamlfile.Report
	definition, _ := NewCatalogue(&report).read(source{Node: report.Parse(name, data)})
	return definition, report.Err()
}

package promisetest

import (
	"regexp"
	"slices"
	"strings"
)

var labelPattern = regexp.MustCompile(`(\w+)="(?:[^"\\]|\\.)*"`)

// MetricLines gives the type and the labels of each metric in Prometheus's text format.
func MetricLines(scrape string) (lines []string) {
	for line := range strings.Lines(scrape) {
		if typed, ok := strings.CutPrefix(line, "# TYPE "); ok {
			lines = append(lines, strings.TrimSpace(typed))
		} else if end := strings.IndexAny(line, "{ "); end > 0 && line[0] != '#' {
			var labels []string
			for _, match := range labelPattern.FindAllStringSubmatch(line, -1) {
				labels = append(labels, match[1])
			}
			lines = append(lines, SeriesLine(line[:end], labels))
		}
	}
	return lines
}

// SeriesLine lists all of a metric's labels in one line, so that adding a label fails the test. A new label
// would start new series, and break queries that join two metrics.
func SeriesLine(metric string, labels []string) string {
	return metric + " {" + strings.Join(slices.Sorted(slices.Values(labels)), ",") + "}"
}

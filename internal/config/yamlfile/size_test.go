package yamlfile

import (
	"strings"
	"testing"
)

func TestAFloodOfShortValuesIsRefusedUnparsed(t *testing.T) {
	const many = maxEntries + 10
	for name, c := range map[string]struct{ text, want string }{
		"the file is a list":  {"# export\n---\n" + strings.Repeat("- {key: a, address: 1}\n", many/10), "is a list"},
		"a JSON array":        {"[" + strings.Repeat("1,", many) + "1]", "is a list"},
		"a list of lines":     {"devices:\n" + strings.Repeat("- a\n", many), "more than 250000 entries"},
		"items of many lines": {"devices:\n" + strings.Repeat(" - a: 1\n   b: 2\n", many), "more than 250000 entries"},
		"a list in brackets":  {`{"devices":[` + strings.Repeat(`"a",`, many) + "1]}", "more than 250000 entries"},
		"a flat map":          {strings.Repeat("a: 1\n", many), "more than 250000 entries"},
		"many shorter lists":  {"a:\n" + strings.Repeat("- ["+strings.Repeat("1,", 1000)+"]\n", 1010), "more than 1000000"},
	} {
		t.Run(name, func(t *testing.T) {
			var report Report
			report.Parse("site.yaml", []byte(c.text))
			if err := report.Err(); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %.200v", err)
			}
		})
	}
}

func TestALargeSiteIsNotTakenForAFlood(t *testing.T) {
	const devices, points = 600, 500
	for name, text := range map[string]string{
		"a point on each line": "devices:\n" + strings.Repeat("- id: a\n  points:\n"+strings.Repeat("  - {key: a, name: it's 1}\n", points), devices),
		"JSON on one line":     `{"devices":[` + strings.Repeat(`{"points":[`+strings.Repeat(`{"key":"\"]"},`, points)+"]},", devices) + "]}",
		"commas in a text":     `a: ["` + strings.Repeat("1,", 2*maxEntries) + `"]`,
		"comments":             "a: 1\n" + strings.Repeat("# - a\n", 2*maxEntries),
	} {
		f := &file{report: &Report{}}
		if !f.checkSize(text) {
			t.Errorf("%s: %v", name, f.report.Err())
		}
	}
}

func BenchmarkRefuseAFlatListOf30MB(b *testing.B) {
	data := []byte("devices:\n" + strings.Repeat("- a\n", 30<<20/4))
	b.ReportAllocs()
	for b.Loop() {
		new(Report).Parse("site.yaml", data)
	}
}

package metrics

import (
	"bufio"
	"strconv"
	"strings"
)

// ContentType is the media type of Prometheus's text format.
const ContentType = "text/plain; version=0.0.4; charset=utf-8"

var labelEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// text streams Prometheus's text format, so that a large site's scrape takes little memory. The writer keeps
// its first error for Flush.
type text struct {
	out        *bufio.Writer
	site       string // escaped
	name, head string // of the present family; head is "" once it is written
}

// family starts a metric. One with no samples is left out.
func (t *text) family(name, help string) {
	kind := "gauge"
	if strings.HasSuffix(name, "_total") {
		kind = "counter"
	}
	t.name, t.head = name, "# HELP "+name+" "+help+"\n# TYPE "+name+" "+kind+"\n"
}

// sample adds a sample to the current metric family. The labels are alternating names and values.
func (t *text) sample(value float64, labels ...string) {
	line := append(t.out.AvailableBuffer(), t.head...)
	line = append(append(append(line, t.name...), `{site="`...), t.site...)
	for i := 0; i+1 < len(labels); i += 2 {
		line = append(append(append(line, `",`...), labels[i]...), `="`...)
		line = append(line, labelEscapes.Replace(labels[i+1])...)
	}
	line = strconv.AppendFloat(append(line, `"} `...), value, 'f', -1, 64)
	_, _ = t.out.Write(append(line, '\n'))
	t.head = ""
}

// single writes a family of one sample.
func (t *text) single(name, help string, value float64, labels ...string) {
	t.family(name, help)
	t.sample(value, labels...)
}

// column is a metric family with one sample for each item of a list, such as each device.
type column[Item any] struct {
	name, help string
	value      func(Item) float64
}

func writeColumns[Item any](t *text, items []Item, label string, id func(Item) string, columns []column[Item]) {
	for _, c := range columns {
		t.family(c.name, c.help)
		for _, item := range items {
			t.sample(c.value(item), label, id(item))
		}
	}
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

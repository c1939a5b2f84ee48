package mask

import (
	"fmt"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

func TestEncodingInPiecesGivesTheSameTextAsAtOnce(t *testing.T) {
	for _, source := range []string{
		"site: {name: A}\nbuses: []\nflow: [1, 2]\nnothing:\ndevices: &all\n- &first {id: a}\n- <<: *first\n  note: |\n    two\n    lines\n  points:\n  - 1\n  - 2\n- id: c\nagain: *all\n",
		"{a: [1, 2]}", "- 1\n- 2\n", "word",
	} {
		var document yaml.Node
		if err := yaml.Unmarshal([]byte(source), &document); err != nil {
			t.Fatal(err)
		}
		if got, want := encodeInPieces(&document), encode(&document); got != want || got == "" {
			t.Errorf("in pieces:\n%s\nat once:\n%s", got, want)
		}
	}
}

func BenchmarkMaskAHundredThousandPoints(b *testing.B) {
	var site strings.Builder
	site.WriteString("devices:\n")
	for device := range 1000 {
		fmt.Fprintf(&site, "  - id: d%d\n    points:\n", device)
		for point := range 100 {
			fmt.Fprintf(&site, "      - {key: p%d, address: %d, type: int16}\n", point, point)
		}
	}
	for b.Loop() {
		File("site.yaml", []byte(site.String()))
	}
}

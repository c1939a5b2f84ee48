package siteedit

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The site has 100 devices that each list their own 100 points.
func BenchmarkEditOfTenThousandPoints(b *testing.B) {
	var text strings.Builder
	text.WriteString("buses: [{id: row, address: 127.0.0.1}]\ndevices:\n")
	for device := range 100 {
		fmt.Fprintf(&text, "  - id: d%d\n    unit: %d\n    points:\n", device, device+1)
		for point := range 100 {
			fmt.Fprintf(&text, "      - {key: p%d, name: Point %[1]d, address: %[1]d, type: int16, scale: 0.1} # checked\n", point)
		}
	}
	e := Editor{Path: filepath.Join(b.TempDir(), "site.yaml"), DataDir: b.TempDir()}
	if err := os.WriteFile(e.Path, []byte(text.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	for i := 0; b.Loop(); i++ {
		if _, err := e.Edit(b.Context(), setting("", fmt.Sprint(i+1), "devices", "d50", "points", "p50", "scale")); err != nil {
			b.Fatal(err)
		}
	}
}

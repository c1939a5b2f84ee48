package manual

import (
	"flag"
	"os"
	"strings"
	"testing"
)

var rewrite = flag.Bool("rewrite-reference", false, "write the generated pages of docs/reference")

// CheckGenerated fails the test unless the page at path has the given text. `make reference` writes it.
func CheckGenerated(tb testing.TB, path, want string) {
	tb.Helper()
	if *rewrite {
		if err := os.WriteFile(path, []byte(want), 0o600); err != nil {
			tb.Fatal(err)
		}
	}

	got, err := os.ReadFile(path)
	if err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		tb.Errorf("%s is not current (%v): run make reference", path, err)
	}
}

// Row returns a row of a Markdown table.
func Row(cells ...string) string {
	escape := strings.NewReplacer("|", `\|`, "\n", " ", "<", `\<`)

	var row strings.Builder
	for _, cell := range cells {
		row.WriteString("| " + escape.Replace(cell) + " ")
	}
	return row.String() + "|\n"
}

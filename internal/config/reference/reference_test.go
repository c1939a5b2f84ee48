package reference

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var rewrite = flag.Bool("rewrite-reference", false, "write the generated pages of docs/reference")

func TestTheReferenceIsCurrent(t *testing.T) {
	for name, want := range Pages() {
		if _, rest, lacksHelp := strings.Cut(want, "config_field."); lacksHelp {
			t.Fatalf("there is no message config_field.%s", strings.Fields(rest)[0])
		}

		path := filepath.Join("..", "..", "..", "docs", "reference", name)
		if *rewrite {
			if err := os.WriteFile(path, []byte(want), 0o600); err != nil {
				t.Fatal(err)
			}
		}

		got, err := os.ReadFile(path)
		if err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
			t.Errorf("docs/reference/%s is not current (%v): run make reference", name, err)
		}
	}
}

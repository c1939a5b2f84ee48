package reference

import (
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/testkit/manual"
)

func TestTheReferenceOfKeysIsCurrent(t *testing.T) {
	for name, want := range Pages() {
		if _, rest, lacksHelp := strings.Cut(want, "config_field."); lacksHelp {
			t.Fatalf("there is no message config_field.%s", strings.Fields(rest)[0])
		}
		manual.CheckGenerated(t, "../../../docs/reference/"+name, want)
	}
}

package audit_test

import (
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/config/mask"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const siteWithSecrets = `
site: {name: &shared s3cret-anchor}
devices:
  - {id: crac-1, unit: 1}
notify:
  - webhook: {url: "http://127.0.0.1/s3cret-url", secret: *shared, headers: {X-Key: s3cret-header}}
  - email: {password: "${SMTP_PASSWORD}"} # was s3cret-comment
access:
  oidc:
    client_secret: |
      s3cret-block
`

func TestEachChangeIsLoggedOnceAsADiffWithoutSecrets(t *testing.T) {
	st, err := records.Open(t.Context(), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer st.Close()
	moved := strings.Replace(siteWithSecrets, "unit: 1", "unit: 2", 1)
	for i, step := range []struct {
		text, outcome, detail string
		entries               int
	}{
		{siteWithSecrets, "added", "${SMTP_PASSWORD}", 1},
		{siteWithSecrets, "added", "", 1},
		{moved, "changed", "-  - {id: crac-1, unit: 1}\n+  - {id: crac-1, unit: 2}\n", 2},
		{strings.Replace(moved, "s3cret-url", "s3cret-new", 1), "changed", "masked values differ", 3},
		{"", "removed", "-devices:", 4},
	} {
		files := map[string][]byte{}
		if step.text != "" {
			files["site.yaml"] = []byte(step.text)
		}
		if err := audit.RecordConfig(t.Context(), st, records.AuditEntry{}, files, mask.File); err != nil {
			t.Fatal(err)
		}
		entries, err := st.Audit(t.Context(), records.AuditQuery{})
		if err != nil || len(entries) != step.entries {
			t.Fatalf("step %d: %d entries, %v", i, len(entries), err)
		}
		if got := entries[0]; got.Outcome != step.outcome || !strings.Contains(got.Detail, step.detail) || strings.Contains(got.Detail, "s3cret") {
			t.Errorf("step %d: %s:\n%s", i, got.Outcome, got.Detail)
		}
	}
}

func TestEveryFileThatLoadsHasItsChangesLogged(t *testing.T) {
	st, err := records.Open(t.Context(), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer st.Close()
	for name, text := range map[string]string{
		"marks and CRLF": "\uFEFFprofiles: BEFORE\r\n\x1A",
		"JSON escapes":   `{"site": {"name": "a\/b \ud83d\ude00"}, "profiles": "BEFORE"}`,
	} {
		for _, version := range []string{text, strings.Replace(text, "BEFORE", "AFTER", 1)} {
			if err := audit.RecordConfig(t.Context(), st, records.AuditEntry{}, map[string][]byte{"site.yaml": []byte(version)}, mask.File); err != nil {
				t.Fatal(err)
			}
		}
		entries, err := st.Audit(t.Context(), records.AuditQuery{Limit: 1})
		if err != nil || !strings.Contains(entries[0].Detail, "BEFORE") || !strings.Contains(entries[0].Detail, "AFTER") {
			t.Errorf("%s: %+v, %v", name, entries, err)
		}
	}
}

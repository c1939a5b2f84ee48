package backup

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
)

func TestTheProfilesThatTheServerReadsAreNeverLeftOut(t *testing.T) {
	data, sitePath := running(t), siteFile(t, "")
	must(t, os.Rename(filepath.Join(filepath.Dir(sitePath), "own"), filepath.Join(filepath.Dir(sitePath), "profiles")))
	const plant = "buses: [{id: b, address: '127.0.0.1:502', mode: tcp}]\ndevices: [{id: m, bus: b, unit: 1, profile: meter}]\n"
	must(t, os.WriteFile(sitePath, []byte("profiles: ${OWN_PROFILES}\n"+plant), 0o600))
	_, err := Create(t.Context(), data, sitePath, filepath.Join(t.TempDir(), "backup.zip"))
	wantError(t, err, "environment variable")

	t.Setenv("OWN_PROFILES", "profiles")
	for _, key := range []string{"", "profiles: ${OWN_PROFILES}\n"} {
		must(t, os.WriteFile(sitePath, []byte(key+plant), 0o600))
		target := filepath.Join(t.TempDir(), "backup.zip")
		_, err := Create(t.Context(), data, sitePath, target)
		must(t, err)
		restored, err := Restore(t.Context(), t.TempDir(), target, false)
		must(t, err)
		if _, err := site.Load(restored.SitePath); err != nil {
			t.Errorf("with %q the restored site does not load: %v", key, err)
		}
	}
}

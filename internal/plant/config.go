package plant

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/audit"
)

// recordConfig logs how the configuration has changed since the last start, and sets Fingerprint.
// A failure here must not keep the site from being watched.
func (p *Plant) recordConfig(ctx context.Context) {
	files, hash := map[string][]byte{}, sha256.New()
	add := func(name, path string) {
		if content, err := os.ReadFile(path); err == nil {
			files[name] = content
			hash.Write(content)
		}
	}
	add("site.yaml", p.Site.Path)
	profiles, _ := os.ReadDir(p.Site.ProfilesDir) // a site need not have the folder
	for _, file := range profiles {
		if slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(file.Name()))) {
			add("profiles/"+file.Name(), filepath.Join(p.Site.ProfilesDir, file.Name()))
		}
	}
	p.Fingerprint = hex.EncodeToString(hash.Sum(nil)[:6])
	if err := audit.RecordConfig(ctx, p.Store, files); err != nil {
		slog.Error("cannot record the configuration in the audit log", "error", err)
	}
}

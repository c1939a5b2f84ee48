package plant

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/audit"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/site"
	"github.com/coilwatch/coilwatch/store"
)

const siteFileName = "site.yaml"

// configFiles are the contents of a site's files, by their names in the audit log.
type configFiles map[string][]byte

// configPaths returns the paths of a site's files, by their names in the audit log.
func configPaths(s *site.Site) map[string]string {
	paths := map[string]string{siteFileName: s.Path}
	profiles, _ := os.ReadDir(s.ProfilesDir) // a site need not have the folder
	for _, file := range profiles {
		if slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(file.Name()))) {
			paths["profiles/"+file.Name()] = filepath.Join(s.ProfilesDir, file.Name())
		}
	}
	return paths
}

func readConfigFiles(s *site.Site) configFiles {
	files := configFiles{}
	for name, path := range configPaths(s) {
		if content, err := os.ReadFile(path); err == nil {
			files[name] = content
		}
	}
	return files
}

func (f configFiles) fingerprint() string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(f)) {
		hash.Write([]byte(name))
		hash.Write(f[name])
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

func (f configFiles) record(ctx context.Context, st *store.Store, by auth.Principal) error {
	return audit.RecordConfig(ctx, st, by.Entry(audit.Config, ""), f)
}

// byHand is whoever changed a file outside Coilwatch.
func byHand() auth.Principal { return auth.Principal{Name: "local:file"} }

// checkSiteFileExists keeps a mistyped path from quietly turning a site into an empty one.
func (h *Host) checkSiteFileExists(ctx context.Context, s *site.Site, files configFiles) error {
	if _, exists := files[siteFileName]; exists {
		return nil
	}
	recorded, err := h.Store.ConfigFiles(ctx)
	if recorded[siteFileName] != "" {
		return fmt.Errorf("there is no file %s, but %s holds the data of a site: name its site file with --config, or start a new site with another --data", s.Path, h.DataDir)
	}
	return err
}

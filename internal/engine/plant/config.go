package plant

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/mask"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const siteFileName = "site.yaml"

// configFiles are the contents of a site's files, by their names in the audit log.
type configFiles map[string][]byte

// configPaths are where a site's files are looked for.
type configPaths struct{ siteFile, profiles string }

// pathsOf includes a profiles folder that does not exist yet, so that its first file is noticed.
func pathsOf(s *site.Site) configPaths { return configPaths{s.Path, s.ProfilesPlace} }

// byName returns the paths of the files, by their names in the audit log.
func (p configPaths) byName() map[string]string {
	paths := map[string]string{siteFileName: p.siteFile}
	profiles, _ := os.ReadDir(p.profiles) // a site need not have the folder
	for _, file := range profiles {
		if slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(file.Name()))) {
			paths["profiles/"+file.Name()] = filepath.Join(p.profiles, file.Name())
		}
	}
	return paths
}

func (p configPaths) read() configFiles {
	files := configFiles{}
	for name, path := range p.byName() {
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

// FilesUnchanged reports whether the site's files on disk are still those that this plant was started from.
func (p *Plant) FilesUnchanged() bool { return p.paths.read().fingerprint() == p.Fingerprint }

func (f configFiles) record(ctx context.Context, st *records.Store, by auth.Principal) error {
	return audit.RecordConfig(ctx, st, by.Entry(audit.Config, ""), f, mask.File)
}

// recordFirstConfig logs the files that the server started with, as soon as the disk allows. It
// waits only briefly, since the pages must come up whatever the disk does.
func (h *Host) recordFirstConfig(ctx context.Context, files configFiles) {
	const retry = 10 * time.Second
	first := h.Current()
	tried := make(chan struct{})

	h.parts.launch(ctx, func(ctx context.Context) {
		err := files.record(ctx, h.Store, byHand())
		close(tried)
		if err != nil && ctx.Err() == nil {
			slog.Error("cannot record the configuration in the audit log yet", "error", err)
		}

		for err != nil && ctx.Err() == nil && h.Current() == first { // a reload records its own files
			err = files.record(ctx, h.Store, byHand())
			if err != nil {
				timespec.Sleep(ctx, retry)
			}
		}
	})

	select {
	case <-tried:
	case <-time.After(diskWait):
	}
}

// byHand returns the principal to whom the audit log attributes edits made outside Coilwatch.
func byHand() auth.Principal { return auth.Principal{Name: "local:file"} }

// checkSiteFileExists keeps a mistyped path from quietly turning a site into an empty one.
func (h *Host) checkSiteFileExists(ctx context.Context, s *site.Site, files configFiles) error {
	if _, exists := files[siteFileName]; exists {
		return nil
	}

	recorded, _ := h.Store.ConfigFiles(ctx) // a database that cannot be read has an alarm of its own
	if recorded[siteFileName] != "" {
		return fmt.Errorf("there is no file %s, but %s holds the data of a site: name its site file with --config, or start a new site with another --data", s.Path, h.DataDir)
	}
	return nil
}

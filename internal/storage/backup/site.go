package backup

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

const (
	// siteFolder holds the site file and its profiles, in an archive and after a restore.
	siteFolder   = "site"
	siteFileName = "site.yaml"
	// defaultProfiles is the profiles folder, beside the site file, that is used if the site file names none.
	defaultProfiles = "profiles"
)

// LastSitePath returns the site file of the server that last ran on a data folder, or "".
func LastSitePath(dataDir string) string {
	noted, _ := os.ReadFile(filepath.Join(dataDir, sqlitefile.SitePathName)) // it is only a convenience
	return string(noted)
}

func noteSitePath(dataDir, sitePath string) error {
	absolute, err := filepath.Abs(sitePath)
	if err != nil || sitePath == "" || absolute == LastSitePath(dataDir) {
		return err
	}
	return os.WriteFile(filepath.Join(dataDir, sqlitefile.SitePathName), []byte(absolute), 0o600)
}

// siteFiles lists the site file and its profiles. The site need not be valid, since the shell
// that makes a backup often lacks the variables that the server has.
func siteFiles(sitePath string) ([]member, error) {
	if sitePath == "" {
		return nil, nil
	}
	if _, err := os.Stat(sitePath); err != nil {
		return nil, fmt.Errorf("%w; name it with --config", err)
	}
	files := []member{{path.Join(siteFolder, siteFileName), sitePath}}
	folder, err := profilesFolder(sitePath)
	if err != nil {
		return nil, err
	}
	inArchive := defaultProfiles
	if filepath.IsLocal(folder) { // then the restored site file finds them as it is
		inArchive = filepath.ToSlash(folder)
	}
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(filepath.Dir(sitePath), folder)
	}
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return files, nil
	}
	for _, entry := range entries {
		profile := member{path.Join(siteFolder, inArchive, entry.Name()), filepath.Join(folder, entry.Name())}
		isProfile := slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(entry.Name())))
		if info, err := os.Stat(profile.path); isProfile && err == nil && info.Mode().IsRegular() && profile.name != files[0].name {
			files = append(files, profile)
		}
	}
	return files, err
}

// profilesFolder returns the folder as the site file names it, or the one that is read if it names none.
func profilesFolder(sitePath string) (string, error) {
	var mistakes yamlfile.Report
	root := mistakes.Read(sitePath)
	for _, entry := range root.Entries() {
		if entry.Key.Text() != "profiles" {
			continue
		}
		if !entry.Value.Present() && !root.Map("profiles").Lacks("profiles") {
			return "", errors.New("its profiles key needs an environment variable: set it as the server has it")
		}
		folder, _ := entry.Value.Word()
		return cmp.Or(folder, defaultProfiles), nil
	}
	return defaultProfiles, nil
}

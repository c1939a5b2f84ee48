// Package profile reads profiles, and the points and alarm rules that they share with site files.
package profile

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Catalogue is the built-in profiles and a site's own.
type Catalogue struct {
	format *Format
	report *yamlfile.Report
	loaded map[string]*Definition
	paths  map[string]string        // of the site's own, by id
	files  map[string]yamlfile.Node // likewise
	parsed map[string]yamlfile.Node // the built-in files that have been needed, by name
}

// NewCatalogue returns a catalogue of the built-in profiles. Errors in any profile are added to the report.
func NewCatalogue(report *yamlfile.Report) *Catalogue { return Standard.NewCatalogue(report) }

// NewCatalogue returns the built-in profiles, read in this format.
func (f *Format) NewCatalogue(report *yamlfile.Report) *Catalogue {
	return &Catalogue{
		format: f, report: report, loaded: map[string]*Definition{}, paths: map[string]string{},
		files: map[string]yamlfile.Node{}, parsed: map[string]yamlfile.Node{},
	}
}

// AddFolder reads every profile in a folder, skipping the site file at sitePath. A profile with the id of a
// built-in one replaces it, so that a newly added built-in never changes a site that already had its own.
func (c *Catalogue) AddFolder(folder, sitePath string) error {
	paths, err := Files(folder, sitePath, c.report.Drafts)
	roots := c.parseAll(paths)
	for i, path := range paths {
		definition, id := c.read(source{Node: roots[i]})
		if other, taken := c.paths[definition.ID]; taken {
			id.Mistake("mistake.profile_id", "file", other)
		} else if definition.ID != "" {
			c.loaded[definition.ID], c.paths[definition.ID] = definition, path
		}
		if slices.Contains(BuiltinIDs(), definition.ID) {
			id.Warn("mistake.replaces_builtin", "profile", definition.ID)
		}
	}
	return err
}

// parseAll parses a site's profiles before any is read, so that one can extend another.
func (c *Catalogue) parseAll(paths []string) []yamlfile.Node {
	roots := make([]yamlfile.Node, len(paths))
	for i, path := range paths {
		roots[i] = c.report.Read(path)
		id, _ := roots[i].Peek(spec.ID.Name()).Word()
		if _, taken := c.files[id]; !taken {
			c.files[id] = roots[i]
		}
	}
	return roots
}

// builtinFile parses a built-in profile's file when it is first needed.
func (c *Catalogue) builtinFile(name string) (source, bool) {
	root, isParsed := c.parsed[name]
	if !isParsed {
		data, err := fs.ReadFile(devicedefs.BuiltinProfiles(), name)
		if err != nil {
			return source{}, false
		}
		root = c.report.Parse("built-in "+name, data)
		c.parsed[name] = root
	}
	return source{Node: root, isBuiltin: true}, true
}

// Files returns the paths of the profiles in a folder, which may hold the site file too.
func Files(folder, sitePath string, drafts yamlfile.Drafts) ([]string, error) {
	siteFile, _ := os.Stat(sitePath) // nil for a site in memory, which SameFile takes
	names, err := drafts.Files(folder)
	var paths []string
	for _, name := range names {
		path := filepath.Join(folder, name)
		info, _ := os.Stat(path)
		isSite := path == filepath.Clean(sitePath) || os.SameFile(info, siteFile)
		// Skip hidden files, which editors and macOS leave beside the real ones.
		if !isSite && !strings.HasPrefix(name, ".") && hasProfileExtension(name) {
			paths = append(paths, path)
		}
	}
	return paths, err
}

// Find returns the profile with an id.
func (c *Catalogue) Find(id string) (*Definition, bool) {
	if definition, ok := c.loaded[id]; ok {
		return definition, true
	}
	if strings.Contains(id, "/") { // a family is no profile
		return nil, false
	}

	root, found := c.builtinFile(id + ".yaml")
	if !found {
		return nil, false
	}
	c.loaded[id], _ = c.read(root)
	return c.loaded[id], true
}

// IDs returns the ids of all profiles, sorted.
func (c *Catalogue) IDs() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(BuiltinIDs(), maps.Keys(c.paths)))))
}

// IDsOf returns the ids of the profiles for a driver. It does not read the points of a built-in profile.
func (c *Catalogue) IDsOf(driverName string) []string {
	return slices.DeleteFunc(c.IDs(), func(id string) bool {
		var d *Driver
		if definition, isLoaded := c.loaded[id]; isLoaded {
			d = definition.Driver
		} else if root, found := c.builtinFile(id + ".yaml"); found {
			d = c.format.driverOfChain(c.ancestry(root))
		}
		return d == nil || d.Name != driverName
	})
}

// BuiltinIDs returns the ids of the profiles that come with Coilwatch, sorted.
func BuiltinIDs() []string {
	ids, _ := fs.Glob(devicedefs.BuiltinProfiles(), "*.yaml") // fails only for a malformed pattern
	for i, name := range ids {
		ids[i] = strings.TrimSuffix(name, ".yaml")
	}
	return ids
}

// Load returns a built-in profile by its id, or reads the profile file at a path.
func Load(idOrPath string) (*Definition, error) {
	var report yamlfile.Report
	catalogue := NewCatalogue(&report)
	definition, found := catalogue.Find(idOrPath)
	if !found {
		if _, err := os.Stat(idOrPath); err != nil && !hasProfileExtension(idOrPath) {
			hint := yamlfile.Suggest(idOrPath, BuiltinIDs())
			return nil, &i18n.Error{Text: i18n.Phrase("mistake.unknown_profile", "value", strconv.Quote(idOrPath), "hint", hint)}
		}
		definition = catalogue.readFile(idOrPath)
	}
	if err := report.Err(); err != nil {
		return nil, err
	}
	return definition, nil
}

// readFile reads one profile, which may extend another of its folder.
func (c *Catalogue) readFile(path string) *Definition {
	root := c.report.Read(path)
	if root.Peek(extendsKey.Name()).Present() {
		neighbours, _ := Files(filepath.Dir(path), path, nil) // what cannot be listed cannot be extended

		// The folder may hold unrelated files, so skip those whose YAML or id cannot be read.
		neighbours = slices.DeleteFunc(neighbours, func(neighbour string) bool {
			var trial yamlfile.Report
			trial.Read(neighbour).Peek(spec.ID.Name()).Word()
			return trial.Err() != nil
		})
		c.parseAll(neighbours)
	}

	definition, _ := c.read(source{Node: root})
	return definition
}

func hasProfileExtension(name string) bool {
	return slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(name)))
}

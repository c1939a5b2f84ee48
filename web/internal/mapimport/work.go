package mapimport

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/config"
)

// previewRows is how many points are shown, and read from the device, at a time.
const previewRows = 100

// mapImport is a register map that is being converted into one of the site's profiles.
type mapImport struct {
	*regmap.Result
	profileID string
	merged    *regmap.Merged // nil unless the site has that profile already
	revision  string

	points    []*mapPoint
	proposals []proposal
	file      []byte // the profile as it would be saved
}

// ownProfiles returns the files of the site's own profiles, by id.
func (s *server) ownProfiles() map[string][]byte {
	files := map[string][]byte{}
	// Read them from the disk, which may be newer than the running site. The site's loader reports unreadable
	// files.
	siteFile, _ := yamlfile.ReadLimited(s.Site.Path)
	paths, _ := profile.Files(site.ProfilesFolder(s.Site.Path, siteFile), s.Site.Path, nil)
	for _, path := range paths {
		data, _ := yamlfile.ReadLimited(path)
		if document, err := yamledit.Parse(path, data); err == nil && document.Get(nil).ID() != "" {
			files[document.Get(nil).ID()] = data
		}
	}
	return files
}

func (s *server) profileIDs() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(profile.BuiltinIDs(), maps.Keys(s.ownProfiles())))))
}

// importMap converts a register map without saving anything. On an error it still returns what it has learnt
// about the file.
func (s *server) importMap(d draft) (*mapImport, error) {
	work, err := s.convert(d.data, d.options())
	if work.Profile == nil {
		return work, err
	}

	work.proposals = propose(d.fileName+" "+d.name, work.unedited().Profile, work.points)
	if err != nil {
		return work, err
	}
	return work, work.edit(d)
}

// unedited returns the profile before the user's corrections and confirmations.
func (m *mapImport) unedited() *regmap.Profile {
	if m.merged != nil {
		return m.merged.Profile
	}
	return m.Profile
}

// convert reads the map, chooses the profile's id, and merges the map into a profile that has that id.
func (s *server) convert(data []byte, options regmap.Options) (*mapImport, error) {
	work := &mapImport{Result: &regmap.Result{}, profileID: options.ID}
	// Take the fingerprint before merging, so that a profile that changes afterwards is noticed as a conflict.
	snapshot, err := s.config.Editor().Read()
	if err != nil {
		return work, config.ExplainEdit(err)
	}

	result, err := regmap.Import(data, options)
	work.Result, work.revision = cmp.Or(result, work.Result), snapshot.Revision
	if err != nil || len(work.Questions) > 0 {
		work.Profile = nil
		return work, err
	}
	if work.Profile == nil {
		return work, work.NoPointsError()
	}

	id, own := work.Profile.ID, s.ownProfiles()
	work.profileID = id
	_, builtin := regmap.Builtin(id)
	replacesBuiltin := builtin && own[id] == nil && !work.Profile.Exported
	switch {
	case options.ID == "" && replacesBuiltin:
		options.ID = id + "-imported"
		return s.convert(data, options)
	case options.ID == "" && options.FileName == "" && own[id] != nil && !work.Profile.Exported:
		// Pasted tables have no name. Give each its own id, so that one is not merged into another.
		for n := 2; options.ID == "" || own[options.ID] != nil; n++ {
			options.ID = id + "-" + strconv.Itoa(n)
		}
		return s.convert(data, options)
	case replacesBuiltin:
		err = i18n.NewError("import.builtin_id", "id", id)
	case own[id] != nil:
		work.merged, err = work.Profile.Merge(id, own[id])
	}

	work.file, work.points = work.unedited().YAML, pairPoints(work.Profile.Points, work.unedited().Points)
	return work, config.ExplainEdit(err)
}

// paged is one page of a list.
type paged[Item any] struct {
	items []Item
	pager
}

type pager struct{ page, pages int }

// pageOf returns the page that is nearest to the wanted one. Pages count from 1.
func pageOf[Item any](all []Item, wanted, size int) paged[Item] {
	pages := max((len(all)+size-1)/size, 1)
	page := min(max(wanted, 1), pages)
	return paged[Item]{all[(page-1)*size : min(page*size, len(all))], pager{page, pages}}
}

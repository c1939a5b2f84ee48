package mapimport

import (
	"cmp"
	"context"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// previewRows is how many points are shown, and read from the device, at a time.
const previewRows = 100

// mapImport is a register map that is being converted into one of the site's profiles.
type mapImport struct {
	*regmap.Result
	id       string         // of the profile
	merged   *regmap.Merged // nil unless the site has that profile already
	revision string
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
func (s *server) importMap(data []byte, options regmap.Options) (*mapImport, error) {
	work := &mapImport{Result: &regmap.Result{}, id: options.ID}
	// Take the fingerprint before merging, so that a profile that changes afterwards is noticed as a conflict.
	snapshot, err := s.config.Editor().Read()
	if err != nil {
		return work, config.ExplainEdit(err)
	}
	result, err := regmap.Import(data, options)
	work.Result, work.revision = cmp.Or(result, work.Result), snapshot.Revision
	if err != nil || len(work.Questions) > 0 {
		return work, err
	} else if work.Profile == nil {
		return work, work.NoPointsError()
	}
	own := s.ownProfiles()
	work.id = work.Profile.ID
	_, builtin := regmap.Builtin(work.id)
	replacesBuiltin := builtin && own[work.id] == nil && !work.Profile.Exported
	switch {
	case options.ID == "" && replacesBuiltin:
		options.ID = work.id + "-imported"
		return s.importMap(data, options)
	case options.ID == "" && options.FileName == "" && own[work.id] != nil && !work.Profile.Exported:
		// Pasted tables have no name. Give each its own id, so that one is not merged into another.
		for n := 2; options.ID == "" || own[options.ID] != nil; n++ {
			options.ID = work.id + "-" + strconv.Itoa(n)
		}
		return s.importMap(data, options)
	case replacesBuiltin:
		return work, i18n.NewError("import.builtin_id", "id", work.id)
	case own[work.id] != nil:
		work.merged, err = work.Profile.Merge(work.id, own[work.id])
	}
	return work, config.ExplainEdit(err)
}

// file returns the profile as it would be saved.
func (m *mapImport) file() []byte {
	if m.merged != nil {
		return m.merged.YAML
	}
	return m.Profile.YAML
}

// shown returns the points of one page of the preview, from 1.
func (m *mapImport) shown(page int) []*devicedefs.Point {
	first := (min(max(page, 1), m.pages()) - 1) * previewRows
	return m.Profile.Points[first:min(first+previewRows, len(m.Profile.Points))]
}

func (m *mapImport) pages() int { return max((len(m.Profile.Points)+previewRows-1)/previewRows, 1) }

// importTarget is the unit that a map describes.
type importTarget struct {
	Bus  string `json:"bus"`
	Unit uint8  `json:"unit"`
}

// checkOneUnit refuses a map of several unit ids, whose registers would otherwise all be read from one unit.
func (m *mapImport) checkOneUnit(options regmap.Options) error {
	if len(m.UnitIDs) > 1 && options.Settings[regmap.UnitID] == "" {
		return i18n.NewError("import.choose_unit", "ids", strings.Join(m.UnitIDs, ", "))
	}
	return nil
}

func (s *server) previewImport(ctx context.Context, profile string, target importTarget, points []*devicedefs.Point) ([]devicedefs.Value, error) {
	offset := 0
	if device := s.DeviceAt(target.Bus, target.Unit); device != nil && device.Profile.ID == profile {
		offset = device.AddressOffset
	}
	return s.Commission.Preview(ctx, commission.Target{Bus: target.Bus}, target.Unit, points, offset)
}

// saveImport also adds a device with the profile, unless its id is "".
func (s *server) saveImport(ctx context.Context, work *mapImport, device string, target importTarget) error {
	if len(work.Questions) > 0 {
		return core.Refusal(http.StatusUnprocessableEntity, "import.unanswered")
	}
	return s.config.EditSite(ctx, work.revision, func(d *siteedit.Draft) error {
		if device != "" {
			d.Site.Append(yamledit.Path{"devices"}, yamledit.Map(
				yamledit.Key("id", yamledit.Text(device)), yamledit.Key("profile", yamledit.Text(work.id)),
				yamledit.Key("bus", yamledit.Text(target.Bus)), yamledit.Key("unit", yamledit.Int(int(target.Unit)))))
		}
		return d.PutProfile(work.id, work.file())
	})
}

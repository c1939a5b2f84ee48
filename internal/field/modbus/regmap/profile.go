package regmap

import (
	"errors"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Profile is a profile's YAML file, together with the result of loading it.
type Profile struct {
	*devicedefs.Profile
	YAML []byte

	// Exported says that the profile was read from a CSV written by Export, in which each row fully defines
	// its point.
	Exported bool

	root *yaml.Node
}

func load(root *yaml.Node) (*Profile, error) {
	text, err := renderInParts(root)
	if err != nil {
		return nil, err
	}
	definition, err := profile.Parse("profile", text)
	if err != nil {
		return &Profile{YAML: text}, err
	}
	return &Profile{Profile: definition.Profile, YAML: text, root: root}, nil
}

// finish validates the points with the profile loader, and skips the rows of those that it rejects.
func (j *job) finish(root *yaml.Node, origins []*record) error {
	points := get(root, "points")
	for {
		loaded, err := load(root)
		problems, refused := errors.AsType[yamlfile.Problems](err)
		if !refused {
			j.Profile = loaded
			return err
		}
		var written yaml.Node
		if err := yaml.Unmarshal(loaded.YAML, &written); err != nil {
			return err
		}
		reasons := map[int]devicedefs.Text{}
		for _, problem := range slices.Backward(problems) {
			reasons[problem.Line] = problem.Message
		}
		var kept []*yaml.Node
		var keptOrigins []*record
		for i, point := range items(written.Content[0], "points") {
			if reason, bad := reasons[point.Line]; bad {
				j.skip(origins[i], &Remark{Text: i18n.Phrase("import.skip.refused", "mistake", reason)})
			} else {
				kept, keptOrigins = append(kept, points.Content[i]), append(keptOrigins, origins[i])
			}
		}
		if len(kept) == len(points.Content) {
			return &i18n.Error{Text: i18n.Phrase("import.refused", "mistake", problems[0].Message)}
		}
		if points.Content, origins = kept, keptOrigins; len(kept) == 0 {
			return nil
		}
	}
}

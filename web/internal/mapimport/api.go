package mapimport

import (
	"bytes"
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type importRequestJSON struct {
	File     []byte                    `json:"file,omitempty" doc:"A CSV, TSV or XLSX file, in Base64."`
	Text     string                    `json:"text,omitempty" doc:"Pasted cells, in place of a file."`
	FileName string                    `json:"file_name,omitempty"`
	ID       string                    `json:"id,omitempty" doc:"Of the profile. If the site has it, the map is merged into it."`
	Name     string                    `json:"name,omitempty"`
	Settings map[regmap.Setting]string `json:"settings,omitempty" doc:"By the names of the import command's flags, such as base and table."`
	Columns  map[string]regmap.Role    `json:"columns,omitempty" doc:"What a column holds, by its title or letter."`
	Types    map[string]string         `json:"types,omitempty" doc:"What the file's own types mean."`
	Tables   map[string]string         `json:"tables,omitempty" doc:"What the file's own names of tables mean."`
	Target   *importTarget             `json:"target,omitempty" doc:"The unit to read values from, or to add as a device."`
	Page     int                       `json:"page,omitempty" doc:"Which hundred of the points to read, from 1."`
	Save     bool                      `json:"save,omitempty"`
	Device   string                    `json:"device,omitempty" doc:"With save and target: the id of a device to add."`
}

type importQuestionJSON struct {
	Setting  regmap.Setting    `json:"setting"`
	Key      string            `json:"key,omitempty" doc:"For the settings column, type and table-name: the key to answer under in columns, types or tables."`
	Question string            `json:"question"`
	Cells    []string          `json:"cells,omitempty" doc:"Samples of the column in question."`
	Choices  []string          `json:"choices"`
	Example  string            `json:"example,omitempty" doc:"The start of one row."`
	Effects  map[string]string `json:"effects,omitempty" doc:"How that row reads with each choice."`
}

type importRemarkJSON struct {
	Sheet   string         `json:"sheet,omitempty"`
	Row     int            `json:"row,omitempty"`
	Text    string         `json:"text"`
	Setting regmap.Setting `json:"setting,omitempty"`
}

type importValueJSON struct {
	Key     string           `json:"key"`
	Value   devicedefs.Value `json:"value"`
	Quality string           `json:"quality"`
}

type importAnswerJSON struct {
	Questions []importQuestionJSON `json:"questions,omitempty" doc:"While there are any, there is no profile."`
	Skipped   []importRemarkJSON   `json:"skipped,omitempty"`
	Notes     []importRemarkJSON   `json:"notes,omitempty"`
	ID        string               `json:"id,omitempty"`
	Profile   string               `json:"profile,omitempty" doc:"The profile's file, in YAML."`
	Values    []importValueJSON    `json:"values,omitempty"`
	Saved     bool                 `json:"saved"`
}

type profileFile struct {
	ContentType string `header:"Content-Type"`
	Disposition string `header:"Content-Disposition"`
	Body        []byte
}

func (s *server) addImportOperations() {
	core.AddOperation(s.Server, auth.Engineer, huma.Operation{
		OperationID: "import-map", Method: http.MethodPost, Path: "/imports", Tags: []string{"Configuration"}, MaxBodyBytes: maxImportBody,
		Summary: "Turn a register map into a profile; try it on a unit, or save it",
	}, s.importByAPI)
	core.AddOperation(s.Server, auth.Engineer, huma.Operation{
		OperationID: "export-profile", Method: http.MethodGet, Path: "/profiles/{id}/csv", Tags: []string{"Configuration"},
		Summary: "A profile as CSV that imports as the same profile",
	}, s.exportProfile)
}

func (s *server) importByAPI(ctx context.Context, input *struct{ Body importRequestJSON }) (*core.Answer[importAnswerJSON], error) {
	if err := core.MayConfigure(ctx); err != nil {
		return nil, err
	}
	in := input.Body
	if len(in.File) == 0 {
		in.File = []byte(in.Text)
	}
	options := regmap.Options{ID: in.ID, Name: in.Name, FileName: in.FileName}
	options.Answers = regmap.Answers{Settings: in.Settings, Columns: in.Columns, Types: in.Types, Tables: in.Tables}
	work, err := s.importMap(in.File, options)
	// If every row was skipped, answer with the reasons.
	if err != nil && (in.Save || work.Profile != nil || len(work.Skipped) == 0 || len(work.Questions) > 0) {
		return nil, err
	}
	out := importAnswerJSON{Skipped: remarksJSON(ctx, work.Skipped), Notes: remarksJSON(ctx, work.Notes), Saved: in.Save}
	for _, q := range work.Questions {
		effects := map[string]string{}
		for choice, effect := range q.Effects {
			effects[choice] = effect.In(i18n.Language(ctx))
		}
		out.Questions = append(out.Questions, importQuestionJSON{q.Setting, q.Key, q.Text.In(i18n.Language(ctx)), q.Cells, q.Choices, q.Example, effects})
	}
	if work.Profile != nil {
		out.ID, out.Profile = work.id, string(work.file())
	}
	var target importTarget
	if in.Target != nil {
		if target, err = *in.Target, work.checkOneUnit(options); err != nil {
			return nil, err
		}
	} else if in.Device != "" {
		return nil, i18n.NewError("import.no_target")
	}
	if in.Save {
		return &core.Answer[importAnswerJSON]{Body: out}, s.saveImport(ctx, work, in.Device, target)
	}
	if in.Target != nil && work.Profile != nil {
		points := work.shown(in.Page)
		values, err := s.previewImport(ctx, work.id, target, points)
		if err != nil {
			return nil, err
		}
		for i, value := range values {
			out.Values = append(out.Values, importValueJSON{points[i].Key, value, value.Quality.String()})
		}
	}
	return &core.Answer[importAnswerJSON]{Body: out}, nil
}

func remarksJSON(ctx context.Context, remarks []regmap.Remark) []importRemarkJSON {
	var out []importRemarkJSON
	for _, remark := range remarks {
		out = append(out, importRemarkJSON{remark.Sheet, remark.Row, remark.Text.In(i18n.Language(ctx)), remark.Setting})
	}
	return out
}

func (s *server) exportProfile(ctx context.Context, input *struct {
	ID string `path:"id"`
}) (*profileFile, error) {
	if err := core.MayConfigure(ctx); err != nil {
		return nil, err
	}
	data, found := s.ownProfiles()[input.ID]
	if !found {
		data, found = regmap.Builtin(input.ID)
	}
	if !found {
		return nil, core.Refusal(http.StatusNotFound, "import.no_profile", "id", input.ID)
	}
	var file bytes.Buffer
	if err := regmap.Export(&file, input.ID, data); err != nil {
		return nil, &i18n.Error{Text: i18n.Phrase("import.refused", "mistake", err)}
	}
	return &profileFile{table.CSV.ContentType(), `attachment; filename="` + input.ID + `.csv"`, file.Bytes()}, nil
}

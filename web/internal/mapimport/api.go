package mapimport

import (
	"bytes"
	"context"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/mapimport/infer"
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

	DeviceName  string             `json:"device_name,omitempty" maxLength:"200"`
	Location    string             `json:"location,omitempty" maxLength:"200" doc:"Of the device."`
	Corrections []importChangeJSON `json:"corrections,omitempty" doc:"The changes of the fixes to apply, and limits."`
	Confirm     []string           `json:"confirm,omitempty" doc:"The ids of the proposals to apply. Any kind can be given as in kind=ups."`
}

type importChangeJSON struct {
	Setting regmap.Setting `json:"setting" doc:"That of a question; address-shift or every-order; or, for a point, point-type, point-order, point-scale, min or max."`
	Key     string         `json:"key,omitempty" doc:"The column, type, table or point."`
	Value   string         `json:"value"`
}

type importFixJSON struct {
	Text     string             `json:"text"`
	Value    devicedefs.Value   `json:"value" doc:"What the point would read. It is plausible, which does not prove it right."`
	WholeMap bool               `json:"whole_map,omitempty" doc:"It changes other points too."`
	Changes  []importChangeJSON `json:"changes" doc:"To send in corrections."`
}

type importProposalJSON struct {
	ID    string `json:"id" doc:"To send in confirm."`
	About string `json:"about" enum:"kind,means,alarm"`
	Point string `json:"point,omitempty"`
	Text  string `json:"text"`
}

type importColumnJSON struct {
	Name   string      `json:"name"`
	Role   regmap.Role `json:"role"`
	Unread bool        `json:"unread,omitempty" doc:"It has cells, and they are not used."`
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

	Implausible bool            `json:"implausible,omitempty" doc:"For its unit or its type. A value without this mark may still be wrong."`
	Fixes       []importFixJSON `json:"fixes,omitempty" doc:"Other ways to read it that give a plausible value, the likeliest first."`
}

type importAnswerJSON struct {
	Questions []importQuestionJSON `json:"questions,omitempty" doc:"While there are any, there is no profile."`
	Skipped   []importRemarkJSON   `json:"skipped,omitempty"`
	Notes     []importRemarkJSON   `json:"notes,omitempty"`
	ID        string               `json:"id,omitempty"`
	Profile   string               `json:"profile,omitempty" doc:"The profile's file, in YAML."`
	Values    []importValueJSON    `json:"values,omitempty"`
	Saved     bool                 `json:"saved"`

	Columns       []importColumnJSON   `json:"columns,omitempty"`
	Proposals     []importProposalJSON `json:"proposals,omitempty" doc:"None is applied unless it is confirmed."`
	WithoutLimits []string             `json:"without_limits,omitempty" doc:"The keys of the writable points that lack a minimum or a maximum."`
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
	d, err := in.draft()
	if err != nil {
		return nil, err
	}

	work, err := s.importMap(d)
	// If every row was skipped, answer with the reasons.
	if err != nil && (in.Save || work.Profile != nil || len(work.Skipped) == 0 || len(work.Questions) > 0) {
		return nil, err
	}
	if err := work.checkReferences(d); err != nil {
		return nil, err
	}
	out := work.answerJSON(ctx)
	out.Saved = in.Save

	device := newDevice{id: in.Device, name: in.DeviceName, location: in.Location}
	switch {
	case in.Device == "" && in.DeviceName+in.Location != "":
		return nil, i18n.NewError("import.no_device")
	case in.Target != nil:
		device.target = *in.Target
		if err := work.checkOneUnit(d); err != nil {
			return nil, err
		}
	case in.Device != "":
		return nil, i18n.NewError("import.no_target")
	}
	if in.Save {
		return &core.Answer[importAnswerJSON]{Body: out}, s.saveImport(ctx, work, device)
	}

	if in.Target != nil && work.Profile != nil {
		live, err := s.readLive(ctx, d, work, device.target, pageOf(work.points, in.Page, previewRows).items)
		if err != nil {
			return nil, err
		}
		for _, point := range live.points {
			out.Values = append(out.Values, valueJSON(ctx, point))
		}
	}
	return &core.Answer[importAnswerJSON]{Body: out}, nil
}

func (in importRequestJSON) draft() (draft, error) {
	d := draft{data: in.File, fileName: in.FileName, id: in.ID, name: in.Name, said: map[topic]string{}, confirmed: in.Confirm, needsColumns: true}
	if len(in.File) == 0 {
		d.data = []byte(in.Text)
	}

	changes := changesOf(regmap.Answers{Settings: in.Settings, Columns: in.Columns, Types: in.Types, Tables: in.Tables})
	for _, given := range in.Corrections {
		c := change{topic{given.Setting, given.Key}, given.Value}
		if _, isTopic := topicOf(c.field()); !isTopic {
			return d, i18n.NewError("import.no_such_correction", "name", string(c.setting), "key", c.key)
		}
		changes = append(changes, c)
	}

	d = d.with(changes...)
	for _, t := range d.topics() {
		if err := (change{t, d.said[t]}).check(); err != nil {
			return d, err
		}
	}
	return d, nil
}

// checkReferences rejects a correction of a point that is not in the map, and a confirmation of a proposal
// that was not made. Otherwise either would be silently ignored.
func (m *mapImport) checkReferences(d draft) error {
	if m.Profile == nil {
		return nil
	}

	for _, t := range d.topics() {
		isMeant := func(point *mapPoint) bool { return point.mapKey == t.key || point.ref == t.key }
		if slices.Contains(pointCorrections, t.setting) && !slices.ContainsFunc(m.points, isMeant) {
			return i18n.NewError("import.no_such_point", "key", t.key)
		}
	}
	for _, id := range d.confirmed {
		if id != kindID(d.confirmedKind()) && !slices.ContainsFunc(m.proposals, func(p proposal) bool { return p.id == id }) {
			return i18n.NewError("import.no_such_proposal", "id", id)
		}
	}
	return nil
}

func (m *mapImport) answerJSON(ctx context.Context) importAnswerJSON {
	out := importAnswerJSON{Skipped: remarksJSON(ctx, m.Skipped), Notes: remarksJSON(ctx, m.Notes)}
	if m.Profile != nil {
		out.ID, out.Profile = m.profileID, string(m.file)
	}

	for _, q := range m.Questions {
		effects := map[string]string{}
		for choice, effect := range q.Effects {
			effects[choice] = effect.In(i18n.Language(ctx))
		}
		out.Questions = append(out.Questions, importQuestionJSON{q.Setting, q.Key, q.Text.In(i18n.Language(ctx)), q.Cells, q.Choices, q.Example, effects})
	}
	for _, column := range m.columns() {
		out.Columns = append(out.Columns, importColumnJSON{column.Name(), column.Role, column.Unread()})
	}

	for _, p := range m.proposals {
		entry := importProposalJSON{ID: p.id, About: "kind", Text: p.text(ctx)}
		if p.point != nil {
			entry.About, entry.Point = "alarm", p.point.mapKey
		}
		if p.means.Means != "" {
			entry.About = "means"
		}
		out.Proposals = append(out.Proposals, entry)
	}
	for _, point := range m.withoutLimits() {
		out.WithoutLimits = append(out.WithoutLimits, point.mapKey)
	}
	return out
}

func valueJSON(ctx context.Context, point *livePoint) importValueJSON {
	out := importValueJSON{Key: point.mapKey, Value: point.value, Quality: point.value.Quality.String(), Implausible: point.verdict == infer.Implausible}
	for _, h := range point.hints {
		fix := importFixJSON{Text: changesText(ctx, h.changes...), Value: h.value, WholeMap: h.isForMap}
		for _, c := range h.changes {
			if c.key == point.ref {
				c.key = point.mapKey
			}
			fix.Changes = append(fix.Changes, importChangeJSON{c.setting, c.key, c.value})
		}
		out.Fixes = append(out.Fixes, fix)
	}
	return out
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

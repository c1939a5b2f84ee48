package mapimport

import (
	"cmp"
	"context"
	"encoding/base64"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// importForm is the state of an import. The form carries all of it, including the file, so the server keeps
// nothing and a reload of the site loses nothing.
type importForm struct {
	*mapImport
	fields  url.Values
	data    []byte
	options regmap.Options
	page    int
	values  []devicedefs.Value // of the points shown; nil if none were read

	mistake, readMistake string
}

var importSettings = []regmap.Setting{
	regmap.Sheet, regmap.UnitID, regmap.Table, regmap.Base, regmap.Addresses, regmap.Factor, regmap.Order, regmap.Limits, regmap.CoilBits,
	regmap.Remarks, regmap.Skipped, regmap.Encoding,
}

func (s *server) showImportStart(w http.ResponseWriter, r *http.Request) error {
	if err := core.MayConfigure(r.Context()); err != nil {
		return err
	}
	saved := r.URL.Query().Get("saved")
	if s.ownProfiles()[saved] == nil {
		saved = ""
	}
	return s.RenderSettings(w, r, s.importStart(saved, "", ""))
}

func (s *server) stepImport(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	if err := core.MayConfigure(ctx); err != nil {
		return err
	}
	f, err := readImportForm(r)
	if err != nil {
		status, words := core.Describe(ctx, err)
		return s.RenderSettingsWith(w, r, status, s.importStart("", words, ""))
	}
	f.mapImport, err = s.importMap(f.data, f.options)
	if err == nil && f.fields.Has("save") {
		var next string
		if next, err = s.saveImportForm(ctx, f); err == nil {
			return s.Redirect(w, r, next)
		}
	}
	status := http.StatusOK
	if err != nil {
		status, f.mistake = core.Describe(ctx, err)
		if !f.fields.Has("data") && len(f.Headers) == 0 && f.Profile == nil {
			return s.RenderSettingsWith(w, r, status, s.importStart("", f.mistake, f.fields.Get("text")))
		}
	}
	if f.Profile != nil {
		f.page = min(max(f.page, 1), f.pages())
		// Read from the device only when the user has asked for it.
		if f.fields.Has("read") || f.fields.Has("live") {
			s.readImportValues(ctx, f)
		}
	}
	return s.RenderSettingsWith(w, r, status, s.importSteps(f))
}

func readImportForm(r *http.Request) (*importForm, error) {
	f := &importForm{fields: r.PostForm, options: regmap.Options{
		ID: strings.TrimSpace(r.PostFormValue("id")), Name: strings.TrimSpace(r.PostFormValue("name")), FileName: r.PostFormValue("file_name"),
		Answers: regmap.Answers{Settings: map[regmap.Setting]string{}, Columns: map[string]regmap.Role{}, Types: map[string]string{}},
	}}
	f.page, _ = strconv.Atoi(r.PostFormValue("page")) // a button's comes before the hidden one
	for _, setting := range importSettings {
		f.options.Settings[setting] = f.fields.Get("set:" + string(setting))
	}
	for field := range f.fields {
		kind, name, _ := strings.Cut(field, ":")
		setting, value := regmap.Setting(kind), strings.TrimSpace(f.fields.Get(field))
		if value != "" && slices.Contains([]regmap.Setting{regmap.ColumnRole, regmap.TypeName, regmap.TableName}, setting) {
			f.options.Answers = f.options.With(setting, name, value)
		}
	}
	upload, header, err := r.FormFile("file")
	if err == nil {
		defer func() { _ = upload.Close() }()
		f.options.FileName = header.Filename
		f.data, err = io.ReadAll(upload)
	} else if f.data, err = base64.StdEncoding.DecodeString(f.fields.Get("data")); len(f.data) == 0 {
		f.data = []byte(f.fields.Get("text"))
	}
	if err != nil {
		return nil, core.Refusal(http.StatusBadRequest, "error.bad_form")
	} else if len(f.data) == 0 {
		return nil, i18n.NewError("import.nothing")
	}
	return f, nil
}

func (f *importForm) target() (importTarget, error) {
	unit, err := strconv.ParseUint(f.unit(), 10, 8)
	if err != nil {
		return importTarget{}, i18n.NewError("import.bad_unit")
	}
	return importTarget{Bus: f.fields.Get("bus"), Unit: uint8(unit)}, f.checkOneUnit(f.options)
}

// unit returns the unit id that the user typed, or else the file's.
func (f *importForm) unit() string {
	return cmp.Or(strings.TrimSpace(f.fields.Get("unit")), f.usualUnit())
}

func (f *importForm) usualUnit() string {
	return cmp.Or(f.options.Settings[regmap.UnitID], cmp.Or(f.UnitIDs...), "1")
}

func (s *server) readImportValues(ctx context.Context, f *importForm) {
	target, err := f.target()
	if err == nil {
		f.values, err = s.previewImport(ctx, f.id, target, f.shown(f.page))
	}
	if err != nil {
		f.values = nil
		_, f.readMistake = core.Describe(ctx, err)
	}
}

// saveImportForm saves the import, and returns the page to redirect to.
func (s *server) saveImportForm(ctx context.Context, f *importForm) (string, error) {
	device := strings.TrimSpace(f.fields.Get("device"))
	if device == "" {
		return importPath + "?saved=" + url.QueryEscape(f.id), s.saveImport(ctx, f.mapImport, "", importTarget{})
	}
	target, err := f.target()
	if err != nil {
		return "", err
	}
	return "/devices/" + url.PathEscape(device), s.saveImport(ctx, f.mapImport, device, target)
}

func (f *importForm) asks(setting regmap.Setting) bool {
	return slices.ContainsFunc(f.Questions, func(q regmap.Question) bool { return q.Setting == setting })
}

// choices returns the options of a setting, or none if the setting does not apply to this file.
func (f *importForm) choices(setting regmap.Setting) []string {
	chosen, choices := f.options.Settings[setting], setting.Choices()
	switch {
	case setting == regmap.Sheet && len(f.Sheets) > 1:
		choices = f.Sheets
	case setting == regmap.UnitID && len(f.UnitIDs) > 1:
		choices = f.UnitIDs
	case setting == regmap.Encoding && f.Encoding != "" && (chosen != "" || !strings.HasPrefix(f.Encoding, "utf")):
		choices = regmap.Encodings
	case setting == regmap.CoilBits && chosen == "" && !slices.ContainsFunc(f.Skipped, func(r regmap.Remark) bool { return r.Setting == setting }),
		f.Profile != nil && f.Profile.Exported, len(f.Headers) == 0:
		choices = nil
	}
	if chosen != "" && !slices.Contains(choices, chosen) {
		return append(slices.Clip(choices), chosen)
	}
	return choices
}

// columns returns each column once, though several sheets have it.
func (f *importForm) columns() []regmap.Column {
	var columns []regmap.Column
	for _, header := range f.Headers {
		for _, column := range header.Columns {
			if column.Title+column.Sample != "" && !slices.ContainsFunc(columns, func(c regmap.Column) bool { return c.Name() == column.Name() }) {
				columns = append(columns, column)
			}
		}
	}
	return columns
}

// ownTypes returns the file's names of types that need explaining, or have been explained.
func (f *importForm) ownTypes() []string {
	names := slices.Clone(f.UnknownTypes)
	for name := range f.options.Types {
		names = append(names, name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// answerField returns the name of the form's field that answers a question.
func answerField(q regmap.Question) string {
	if q.Key == "" {
		return "set:" + string(q.Setting)
	}
	return string(q.Setting) + ":" + q.Key
}

func importSettingWords(ctx context.Context, setting regmap.Setting) string {
	return i18n.T(ctx, "import.setting."+string(setting))
}

func importChoiceWords(ctx context.Context, setting regmap.Setting, choice string) string {
	if setting.Choices() == nil {
		return choice
	}
	return i18n.Or(ctx, "import.choice."+string(setting)+"."+choice, choice)
}

func importPlace(place regmap.Place) string {
	if place.Row == 0 {
		return ""
	}
	return strings.TrimSpace(place.Sheet + " " + strconv.Itoa(place.Row))
}

// importedLayout describes a point's type, with its byte order, bits or length.
func importedLayout(point *devicedefs.Point) string {
	words := string(point.Type)
	switch first := strconv.Itoa(point.Bits.First); {
	case point.Type == devicedefs.String:
		words += "[" + strconv.Itoa(point.Length) + "]"
	case point.Bits.Count == 1:
		words += " b" + first
	case point.Bits.Count > 1:
		words += " b" + first + "-" + strconv.Itoa(point.Bits.First+point.Bits.Count-1)
	}
	return strings.TrimSpace(words + " " + string(point.Order))
}

func importedScale(point *devicedefs.Point) string {
	var words string
	if point.Scale != (devicedefs.Decimal{}) {
		words = "× " + point.Scale.String()
	}
	if offset := point.Offset.String(); offset != "0" {
		words += strings.Replace(" + "+offset, "+ -", "− ", 1)
	}
	return words
}

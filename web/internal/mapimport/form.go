package mapimport

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// The values of the options in the bus list that create a new bus. They cannot clash with a bus id, which
// never has a plus sign.
const (
	newNetworkBus = "+network"
	newSerialBus  = "+serial"
)

// keptFields lists the form fields, besides answers and corrections, whose values are kept through steps that
// do not show them.
var keptFields = []string{
	"id", "name", "device", "device_name", "location", "bus", "unit", "bus_id", "address", "network_mode", "serial", "serial_mode", "baud", "format", "confirm",
}

// importForm is the state of an import. The form carries all of it, including the file, so the server keeps
// nothing and a reload of the site loses nothing.
type importForm struct {
	draft
	*mapImport
	fields url.Values
	// invalid holds the errors of the fields whose values were left out of the draft.
	invalid map[string]error
	// shown holds the fields, and the proposals, that have a control on the page so far.
	shown map[string]bool

	questions []regmap.Question // the open ones, and those that have been answered
	live      *reading          // of the points shown; nil if none were read

	problem, readProblem error
}

func readImportForm(r *http.Request) (*importForm, error) {
	f := &importForm{fields: postedFields(r), invalid: map[string]error{}, shown: map[string]bool{}}
	f.draft = draft{id: f.text("id"), name: f.text("name"), fileName: f.fields.Get("file_name"), said: map[topic]string{}}

	data, name, err := upload(r, "file")
	if name != "" {
		f.data, f.fileName = data, name
	} else if f.data, err = base64.StdEncoding.DecodeString(f.fields.Get("data")); len(f.data) == 0 {
		f.data = []byte(f.fields.Get("text"))
	}
	if err != nil {
		return nil, core.Refusal(http.StatusBadRequest, "error.bad_form")
	}
	if len(f.data) == 0 {
		return nil, i18n.NewError("import.nothing")
	}

	f.takeTypedAnswers()
	f.takeSavedAnswers(r)
	f.takeButtons()
	f.confirmed = slices.DeleteFunc(slices.Clone(f.fields["confirm"]), func(id string) bool { return id == "" })

	// Record an invalid answer as an error of its field and leave it out, so that the preview stays while the
	// user is still typing.
	for field := range f.fields {
		t, isTopic := topicOf(field)
		if !isTopic || f.text(field) == "" {
			continue
		}
		c := change{t, f.text(field)}
		if t.setting == regmap.Sheet {
			c.value = f.fields.Get(field) // a sheet's name may end in a space
		}
		if err := c.check(); err != nil {
			f.invalid[field] = err
		} else {
			f.said[t] = c.value
		}
	}
	return f, nil
}

// postedFields returns the fields of the form, with those that the last page carried without showing them.
func postedFields(r *http.Request) url.Values {
	fields := url.Values{}
	for name, values := range r.PostForm {
		// Browsers escape a quotation mark in the name of a multipart field, and a column's title may have one.
		fields[strings.ReplaceAll(name, "%22", `"`)] = values
	}

	carried, _ := url.ParseQuery(fields.Get("carried"))
	for name, values := range carried {
		fields[name] = append(fields[name], values...)
	}
	return fields
}

// upload returns an uploaded file, with no name if there is none.
func upload(r *http.Request, field string) (data []byte, name string, err error) {
	if r.MultipartForm == nil || len(r.MultipartForm.File[field]) == 0 {
		return nil, "", nil
	}

	header := r.MultipartForm.File[field][0]
	file, err := header.Open()
	if err != nil {
		return nil, header.Filename, err
	}
	defer func() { _ = file.Close() }()
	data, err = io.ReadAll(file)
	return data, header.Filename, err
}

// takeTypedAnswers reads the free-text fields: an answer that is not among a question's choices, and the
// meaning of a type or table name that was not asked about.
func (f *importForm) takeTypedAnswers() {
	for name := range maps.Clone(f.fields) {
		field, isOther := strings.CutPrefix(name, "other:")
		// Without a script both a choice and a typed answer may arrive. The one that has changed counts.
		if isOther && f.text(name) != "" && (f.text(field) == "" || f.text(name) != f.text("was:"+field)) {
			f.fields.Set(field, f.text(name))
		}
	}

	for _, setting := range []regmap.Setting{regmap.TypeName, regmap.TableName} {
		name, meaning := f.text("new-"+string(setting)), f.text("new-"+string(setting)+"-is")
		if name != "" && meaning != "" {
			f.fields.Set(topic{setting, name}.field(), meaning)
		}
	}
}

// takeSavedAnswers reads an uploaded file of answers, which take the place of those on the same topics.
func (f *importForm) takeSavedAnswers(r *http.Request) {
	data, name, err := upload(r, "answers")
	if name == "" {
		return
	}

	var answers regmap.Answers
	if err == nil {
		answers, err = regmap.ParseAnswers(data)
	}
	if err != nil {
		f.problem = err
		return
	}
	for _, c := range changesOf(answers) {
		f.fields.Set(c.field(), c.value)
	}
}

// takeButtons handles the buttons that set several fields at once: applying a fix, and confirming all
// proposals.
func (f *importForm) takeButtons() {
	changes, _ := url.ParseQuery(f.fields.Get("apply"))
	for field := range changes {
		if _, isTopic := topicOf(field); isTopic {
			f.fields.Set(field, changes.Get(field))
		}
	}

	for id := range strings.FieldsSeq(f.fields.Get("confirm_all")) {
		if !slices.Contains(f.fields["confirm"], id) {
			f.fields.Add("confirm", id)
		}
	}
}

// applyValue returns the value of a button that makes some changes.
func applyValue(changes ...change) string {
	fields := url.Values{}
	for _, c := range changes {
		fields.Set(c.field(), c.value)
	}
	return fields.Encode()
}

func (f *importForm) text(field string) string { return strings.TrimSpace(f.fields.Get(field)) }

// show returns a field's value and marks the field as rendered, so that it is not also sent as a hidden value.
func (f *importForm) show(field string) string {
	f.shown[field] = true
	return f.fields.Get(field)
}

// showProposal reports whether a proposal is confirmed, and marks its control as rendered.
func (f *importForm) showProposal(id string) bool {
	f.shown["confirm "+id] = true
	return slices.Contains(f.confirmed, id)
}

// carried returns the values that have no control on the page, such as those of another page of a list. It must be
// called after all controls have been rendered. One field holds them all, as a multipart form may have only 1,000.
func (f *importForm) carried() string {
	carried := url.Values{}
	for field := range f.fields {
		_, isTopic := topicOf(field)
		if (isTopic || slices.Contains(keptFields, field)) && !f.shown[field] && f.text(field) != "" {
			carried.Set(field, f.fields.Get(field))
		}
	}

	carried["confirm"] = slices.DeleteFunc(slices.Clone(f.confirmed), func(id string) bool { return f.shown["confirm "+id] })
	return carried.Encode()
}

// pageNumber returns the page of a list that is wanted. A button's value comes before the hidden field's.
func (f *importForm) pageNumber(field string) int {
	page, _ := strconv.Atoi(f.fields.Get(field))
	return page
}

func (f *importForm) target() (importTarget, error) {
	unit, err := strconv.ParseUint(f.unit(), 10, 8)
	if err != nil {
		return importTarget{}, i18n.NewError("import.bad_unit")
	}

	target := importTarget{Bus: f.text("bus_id"), Unit: uint8(unit)}
	switch bus := f.fields.Get("bus"); bus {
	case newNetworkBus:
		target.Address, target.Mode = f.text("address"), f.text("network_mode")
	case newSerialBus:
		target.Serial, target.Mode, target.Format = f.text("serial"), f.text("serial_mode"), f.text("format")
		if target.Baud, err = strconv.Atoi(cmp.Or(f.text("baud"), "0")); err != nil {
			return target, i18n.NewError("import.bad_number", "value", f.text("baud"))
		}
	default:
		return importTarget{Bus: bus, Unit: target.Unit}, f.checkOneUnit(f.draft)
	}

	if target.Serial+target.Address == "" {
		return target, i18n.NewError("import.no_link")
	}
	return target, f.checkOneUnit(f.draft)
}

// targetText sums up the fields that say which unit to read.
func (f *importForm) targetText() string {
	target, _ := f.target()
	if target.Serial+target.Address != "" {
		target.Bus = "" // only the name of the new bus
	}
	return fmt.Sprint(target)
}

// wantsValues reports whether to read from the device. After the first read, each step reads again, but only
// while the target is unchanged, because a half-typed address may belong to another device.
func (f *importForm) wantsValues() bool {
	isSameUnit := !f.fields.Has("live_target") || f.fields.Get("live_target") == f.targetText()
	return f.fields.Has("read") || (f.fields.Has("live") && isSameUnit)
}

// unit returns the unit id that the user typed, or else the file's.
func (f *importForm) unit() string { return cmp.Or(f.text("unit"), f.usualUnit()) }

func (f *importForm) usualUnit() string {
	return cmp.Or(f.said[topic{setting: regmap.UnitID}], cmp.Or(f.UnitIDs...), "1")
}

// device returns the device to add. One that has a name or a location but no id gets an id.
func (f *importForm) device() (device newDevice, err error) {
	device = newDevice{id: f.text("device"), name: f.text("device_name"), location: f.text("location")}
	if device.id+device.name+device.location == "" {
		return device, nil
	}

	device.id = cmp.Or(device.id, f.profileID+"-"+f.unit())
	device.target, err = f.target()
	return device, err
}

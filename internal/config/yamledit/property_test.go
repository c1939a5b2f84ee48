package yamledit

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "7") // the command line can override it
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// device is the model of one item of a list: its fields, of which "tags" is a list.
type device map[string][]string

var (
	fieldNames = []string{"name", "unit", "location", "tags"}
	userText   = rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{
		"", " ", "${HOME}", "$${HOME}", "$$${", "${", "null", "~", "no", "0107", "1e3", "2026-01-01", "a: b", "a #b", "- a", "*x", "&x", "!x",
		"{a}", "a, b", `"`, "'", `\`, "a\nb", "a\r\n", "<<", "\uFEFF", "\u2028", "\u0085", "机房\u3000", "---", "|", "%", "plain",
	}))
)

func drawDevices(t *rapid.T) []device {
	model := []device{}
	for i := range rapid.IntRange(0, 4).Draw(t, "devices") {
		d := device{"id": {fmt.Sprint("old", i)}}
		for _, name := range rapid.SliceOf(rapid.SampledFrom(fieldNames)).Draw(t, "fields") {
			if d[name] = []string{"机房 1"}; name == "tags" {
				d[name] = []string{"a", "b", "c"}
			}
		}
		model = append(model, d)
	}
	return model
}

// writeDevices lays out devices in the ways that people do, with a comment wherever one can stand.
// It returns the comments of each field, as "id.field".
func writeDevices(t *rapid.T, devices []device) (text string, comments map[string][]string) {
	comments = map[string][]string{}
	comment := func(owner string) string {
		comments[owner] = append(comments[owner], fmt.Sprintf("# %s %d;", owner, len(comments[owner])))
		return comments[owner][len(comments[owner])-1]
	}
	margin := rapid.SampledFrom([]string{"", "  ", "    "}).Draw(t, "margin")
	text = comment("file") + "\ndevices: " + comment("file") + "\n"
	for _, d := range devices {
		id, style := d["id"][0], rapid.IntRange(0, 2).Draw(t, "style")
		text += rapid.SampledFrom([]string{"", "\n"}).Draw(t, "gap") + margin + comment("file") + "\n" + margin + "- "
		var fields []string
		for _, name := range rapid.Permutation(slices.Sorted(maps.Keys(d))).Draw(t, "order") {
			value := fmt.Sprintf(rapid.SampledFrom([]string{"%s", "'%s'", `"%s"`}).Draw(t, "quotes"), d[name][0])
			if name == "tags" {
				value = "[" + strings.Join(d[name], ", ") + "]"
			}
			switch {
			case style == 0:
				fields = append(fields, name+": "+value)
			case style == 1:
				fields = append(fields, name+": "+value+", "+comment(id+"."+name))
			case name == "tags":
				fields = append(fields, "tags: "+comment(id+".tags")+"\n"+margin+"  - "+strings.Join(d[name], "\n"+margin+"  - "))
			default:
				fields = append(fields, name+": "+value+" "+comment(id+"."+name))
			}
		}
		switch indent := "\n" + margin + "  "; style {
		case 0:
			text += "{" + strings.Join(fields, ", ") + "} " + comment(id+".id") + "\n"
		case 1:
			text += "{" + indent + strings.Join(fields, indent) + indent + "}\n"
		default:
			text += strings.Join(fields, indent) + "\n"
		}
	}
	return text + comment("file") + "\nlast: '${PATH}' " + comment("file") + "\n", comments
}

func writeJSON(t *rapid.T, devices []device) string {
	items := []map[string]any{}
	for _, d := range devices {
		item := map[string]any{}
		for name, values := range d {
			if item[name] = values[0]; name == "tags" {
				item[name] = values
			}
		}
		items = append(items, item)
	}
	text, _ := json.Marshal(map[string]any{"devices": items})
	if rapid.Bool().Draw(t, "indented") {
		text, _ = json.MarshalIndent(map[string]any{"devices": items}, "", "  ")
	}
	return string(text)
}

// load reads a file as the site's loader does.
func load(t *rapid.T, data []byte) []device {
	var report yamlfile.Report
	devices := []device{}
	for _, item := range report.Parse("site.yaml", data).Map("devices", "last").Get("devices").List() {
		d := device{}
		for _, entry := range item.Entries() {
			d[entry.Key.Text()] = entry.Value.Texts()
		}
		devices = append(devices, d)
	}
	if err := report.Err(); err != nil {
		t.Fatalf("%v in\n%s", err, data)
	}
	return devices
}

// editBoth makes the same edit to a document and to its model, and returns the item or field whose comments
// may be lost.
func editBoth(t *rapid.T, document *Document, model *[]device, newID string) (touched string) {
	if len(*model) == 0 || rapid.IntRange(0, 4).Draw(t, "add") == 0 {
		name := userText.Draw(t, "name")
		document.Append(Path{"devices"}, Map(Key("id", Text(newID)), Key("name", Text(name))))
		*model = append(*model, device{"id": {newID}, "name": {name}})
		return newID
	}
	at := rapid.IntRange(0, len(*model)-1).Draw(t, "device")
	d, field := (*model)[at], rapid.SampledFrom(fieldNames).Draw(t, "field")
	item := Path{"devices", d["id"][0]}
	switch action := rapid.IntRange(0, 5).Draw(t, "action"); {
	case action == 0:
		document.Set(item, Value{})
		*model = slices.Delete(*model, at, at+1)
		return item[1] + "."
	case action == 1:
		document.Set(item.To(field), Value{})
		delete(d, field)
	case field == "tags":
		d[field] = rapid.SliceOfN(rapid.OneOf(rapid.SampledFrom([]string{"a", "b", "c"}), userText), 1, 4).Draw(t, "tags")
		document.Set(item.To(field), Texts(d[field]...))
		return newID
	default:
		d[field] = []string{userText.Draw(t, "text")}
		document.Set(item.To(field), Word(d[field][0]))
		return newID // a changed value keeps its comment
	}
	return item[1] + "." + field
}

func TestAfterAnyEditsTheFileLoadsAsTheModelAndKeepsItsComments(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		model := drawDevices(t)
		text, comments := writeDevices(t, model)
		isJSON, end := rapid.IntRange(0, 3).Draw(t, "json") == 0, rapid.SampledFrom([]string{"\n", "\r\n"}).Draw(t, "line end")
		if isJSON {
			text, comments = writeJSON(t, model), nil
		}
		data := []byte(strings.ReplaceAll(text, "\n", end))
		for save := range 6 {
			document, err := Parse("site.yaml", data)
			if err != nil {
				t.Fatalf("%v in\n%s", err, data)
			}
			for edit := range rapid.IntRange(1, 3).Draw(t, "edits") {
				touched := editBoth(t, document, &model, fmt.Sprint("new", save, "-", edit))
				maps.DeleteFunc(comments, func(owner string, _ []string) bool { return strings.HasPrefix(owner, touched) })
			}
			before := data
			if data, err = document.Bytes(); err != nil {
				t.Fatalf("%v in\n%s", err, before)
			}
			if got := load(t, data); !reflect.DeepEqual(got, model) || json.Valid(data) != isJSON {
				t.Fatalf("got %q, want %q from\n%s", got, model, data)
			}
		}
		for _, comment := range slices.Concat(slices.Collect(maps.Values(comments))...) {
			if !strings.Contains(string(data), comment+end) {
				t.Fatalf("%q is gone from\n%s", comment, data)
			}
		}
		if !isJSON && (strings.Count(string(data), "\n") != strings.Count(string(data), end) || !strings.Contains(string(data), "'${PATH}'")) {
			t.Fatalf("line ends or the variable changed in %q", data)
		}
	})
}

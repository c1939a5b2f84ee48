package regmap

import (
	"cmp"
	"io"
	"io/fs"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
)

// An exported profile has one CSV row for each point. The last column holds, as YAML, the fields that have no
// column and those that a spreadsheet would corrupt (bits: 4-7 becomes a date). Every other part of the
// profile is YAML in that column too, in a row of its own.
const (
	moreColumn  = "coilwatch_yaml"
	chineseName = "name_zh"
	partMark    = "#profile"
)

var exportColumns = []string{
	"key", "name", chineseName, "group", "table", "address", "ref", "type", "order", "length", "bit",
	"scale", "offset", "unit", "min", "max", "default", "writable", moreColumn,
}

// parse returns a profile's file as YAML with its comments, once the profile reader has accepted it.
func parse(name string, data []byte) (document *yaml.Node, loaded *profile.Definition, err error) {
	if loaded, err = profile.Parse(name, data); err != nil {
		return nil, nil, err
	}
	text, _, err := yamlfile.Unwrap(name, data)
	if err != nil {
		return nil, nil, err
	}
	document = new(yaml.Node)
	return document, loaded, yaml.Unmarshal([]byte(text), document)
}

// Builtin returns the file of a built-in profile.
func Builtin(id string) (data []byte, found bool) {
	data, err := fs.ReadFile(devicedefs.BuiltinProfiles(), id+".yaml")
	return data, err == nil
}

// Export writes a profile's file as CSV that Import reads back as the same profile.
func Export(w io.Writer, name string, data []byte) error {
	document, _, err := parse(name, data)
	if err != nil {
		return err
	}

	root := flatten(document.Content[0])
	out := table.New(w, table.CSV, table.Options{Header: exportColumns, BOM: true})
	writeRow := func(cells []string, more *yaml.Node) error {
		for _, cell := range cells {
			out.Text(cell)
		}
		text, err := render(more)
		rest := strings.TrimSpace(string(text))

		// Omit an empty "{}" only if the row has other cells: a row with only a key would be imported as a
		// heading.
		if strings.Join(cells[1:], "") != "" {
			rest = strings.TrimPrefix(rest, "{}")
		}
		out.Text(rest)
		return cmp.Or(err, out.EndRow())
	}

	for _, point := range items(root, "points") {
		if err := writeRow(takeCells(point), point); err != nil {
			return err
		}
	}

	set(root, "points", nil)
	for i := 0; i < len(root.Content); i += 2 {
		key, parts := root.Content[i], root.Content[i+1:i+2]
		if parts[0].Kind == yaml.SequenceNode && slices.Contains([]string{"groups", "alarms", "addresses"}, key.Value) && len(parts[0].Content) > 0 {
			parts = nil // one list item to a row, because a spreadsheet cell has a length limit
			for _, item := range root.Content[i+1].Content {
				parts = append(parts, &yaml.Node{Kind: yaml.SequenceNode, Content: []*yaml.Node{item}})
			}
		}
		for _, part := range parts {
			cells := make([]string, len(exportColumns)-1)
			cells[0] = partMark
			if err := writeRow(cells, mapping(key, part)); err != nil {
				return err
			}
		}
	}
	return out.Close()
}

// takeCells removes from a point the fields that have their own CSV column, and returns their cells.
func takeCells(point *yaml.Node) []string {
	if name := get(point, "name"); fitsCell(get(name, "zh")) && (get(name, "en") == nil || fitsCell(get(name, "en"))) {
		set(point, chineseName, get(name, "zh"))
		set(point, "name", get(name, "en"))
	}

	cells := make([]string, len(exportColumns)-1)
	for i := range cells {
		value := get(point, exportColumns[i])
		if fitsCell(value) && (exportColumns[i] != "ref" || value.Value[0] != '0') {
			cells[i] = value.Value
			set(point, exportColumns[i], nil)
		}
	}
	return cells
}

// fitsCell reports whether a value survives being written to a cell and read back.
func fitsCell(value *yaml.Node) bool {
	return value != nil && value.Kind == yaml.ScalarNode && value.Tag != "!!null" && value.Value != "" &&
		tidy(value.Value) == value.Value && (!strings.ContainsAny(value.Value[:1], "=@+-") || isNumber(value.Value))
}

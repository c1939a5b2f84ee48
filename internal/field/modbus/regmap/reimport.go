package regmap

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

func exportHeader(s sheet.Sheet) int {
	return slices.IndexFunc(s.Rows[:min(len(s.Rows), 20)], func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.EqualFold(tidy(cell), moreColumn) })
	})
}

func isExport(s sheet.Sheet) bool { return exportHeader(s) >= 0 }

// readExport reads what Export wrote, also after a spreadsheet has saved it.
func (j *job) readExport(s sheet.Sheet) error {
	start := exportHeader(s)
	titles := tidyAll(s.Rows[start].Cells)
	root, points := &yaml.Node{Kind: yaml.MappingNode}, sequence()
	var origins []*record
	for _, row := range s.Rows[start+1:] {
		r := &record{Place: Place{s.Name, row.Number}, raw: row.Cells, cells: tidyAll(row.Cells)}
		isPart := slices.Contains(r.cells, partMark)
		if (r.isTitle() && !isPart) || slices.Equal(r.cells, titles) {
			continue
		}
		fields, err := exportedFields(r, titles, numberStyle{point: s.Separator == ",", stored: s.Layout == sheet.Grid})
		switch {
		case err != nil && isPart:
			return &i18n.Error{Text: i18n.Phrase("import.refused", "mistake", err)}
		case err != nil:
			j.skip(r, &Remark{Text: i18n.Phrase("import.skip.refused", "mistake", err)})
		case isPart:
			set(fields, "key", nil)
			addParts(root, fields)
		default:
			points.Content, origins = append(points.Content, fields), append(origins, r)
		}
	}

	if j.ID != "" || get(root, "id") == nil {
		set(root, "id", word(j.profileID()))
	}
	if j.Name != "" {
		set(root, "name", word(j.Name))
	}

	set(root, "points", points)
	err := j.finish(root, origins)
	if j.Profile != nil {
		j.Profile.Exported = true
	}
	return err
}

func addParts(root, parts *yaml.Node) {
	for i := 0; i+1 < len(parts.Content); i += 2 {
		key, value := parts.Content[i].Value, parts.Content[i+1]
		if list := get(root, key); list != nil && list.Kind == yaml.SequenceNode {
			list.Content, list.Style = append(list.Content, value.Content...), 0
		} else {
			set(root, key, value)
		}
	}
}

func exportedFields(r *record, titles []string, style numberStyle) (*yaml.Node, error) {
	fields := mapping()
	for i, title := range titles {
		title, cell := strings.ToLower(title), r.at(i)
		switch {
		case cell == "" || !slices.Contains(exportColumns, title):
		case title == moreColumn:
			var more yaml.Node
			if err := yaml.Unmarshal([]byte(r.raw[i]), &more); err != nil {
				return nil, err
			}
			if len(more.Content) != 1 || more.Content[0].Kind != yaml.MappingNode || !makeInert(more.Content[0]) {
				return nil, i18n.NewError("import.bad_yaml", "column", moreColumn)
			}
			fields.Content = append(fields.Content, flatten(more.Content[0]).Content...)
		case slices.Contains([]string{"scale", "offset", "min", "max", "default"}, title) && style.parse(cell) != nil:
			setNumber(fields, title, style.parse(cell), true)
		case title == "writable" && (yes.MatchString(squeeze(cell)) || no.MatchString(squeeze(cell))):
			set(fields, title, literal(strconv.FormatBool(yes.MatchString(squeeze(cell)))))
		case slices.Contains([]string{"address", "ref", "length", "bit"}, title) && isNumber(cell):
			set(fields, title, literal(cell))
		default:
			set(fields, title, word(cell))
		}
	}

	if zh := get(fields, chineseName); zh != nil {
		name := mapping()
		set(name, "en", get(fields, "name"))
		set(name, "zh", zh)
		set(fields, chineseName, nil)
		set(fields, "name", name)
	}
	return fields, nil
}

// makeInert stops YAML from a cell from expanding environment variables. It returns false if the YAML has
// an alias.
func makeInert(n *yaml.Node) bool {
	n.Value = word(n.Value).Value
	return n.Kind != yaml.AliasNode && !slices.ContainsFunc(n.Content, func(child *yaml.Node) bool { return !makeInert(child) })
}

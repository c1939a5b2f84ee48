package profile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// MaxRows is the most rows that a device can have in one table.
const MaxRows = 256

var (
	rowList = spec.Each(spec.Text.As(spec.FormatWord))

	tablesName     = spec.Name("tables")
	tableRows      = spec.NewKey("rows", rowList).Example("1-3")
	tableOwnDevice = spec.NewKey("device_per_row", spec.Bool).Default(false)

	// rowsKey is the key under which a device lists its rows for each table.
	rowsKey = spec.NewKey("rows", spec.Table(rowList)).Example("outlets: 1-24")
)

// Table is a set of points that is repeated for each phase, outlet or probe of the equipment.
type Table struct {
	Key  string
	Rows []string // of a device that lists none
	// DevicePerRow says that each row is a unit of its own, so that a device has exactly one.
	DevicePerRow bool
	// Find is the condition that tests whether a row is in use. Its Source contains driver.RowIndex. It is nil
	// if the rows cannot be discovered by asking the device.
	Find *devicedefs.Condition

	layers   []yamlfile.Node // its entries in a profile and in those that it extends, the furthest first
	patterns []string        // the keys of its points
}

// TableRows is the rows that one device has in a table.
type TableRows struct {
	Table *Table
	Rows  []string
}

// readTables adds tables, or extends them by key.
func (d *Definition) readTables(layer spec.Map) {
	keys := yamlfile.IDs{}
	for item, m := range d.Driver.tables.Read(layer) {
		key, isNew := keys.Add(m.Need(itemKey))
		if !isNew {
			continue
		}

		table := d.table(key)
		if table == nil {
			table = &Table{Key: key}
			d.Tables = append(d.Tables, table)
		}
		table.layers = append(table.layers, item)
		table.read(m, d.Driver)
	}
}

func (d *Definition) table(key string) *Table {
	index := slices.IndexFunc(d.Tables, func(table *Table) bool { return table.Key == key })
	if index < 0 {
		return nil
	}
	return d.Tables[index]
}

func (t *Table) read(m spec.Map, d *Driver) {
	t.DevicePerRow = tableOwnDevice.ReadOr(m, t.DevicePerRow)
	if m.Has(tableRows) {
		t.Rows = parseRows(tableRows.Read(m))
	}
	if d.Keys.ReadTable != nil {
		if find := d.Keys.ReadTable(m); find != nil {
			t.Find = find
		}
	}

	for _, point := range m.Get(pointsName).List() {
		n := point.Peek(itemKey.Name())
		pattern, isGiven := n.Word()
		t.patterns = append(t.patterns, pattern)
		if isGiven && !t.DevicePerRow && strings.Count(pattern, driver.RowKey) != 1 {
			n.Mistake("mistake.key_without_row")
		}
	}
}

// sampleRows are the rows used when a profile is checked or simulated without a device.
func (t *Table) sampleRows() []string {
	if len(t.Rows) > 0 {
		return t.Rows
	}
	return []string{"1"}
}

// KeyPatterns returns the keys of the table's points, with driver.RowKey where a row goes.
func (t *Table) KeyPatterns() []string {
	return slices.Compact(slices.Sorted(slices.Values(t.patterns)))
}

// RowOf returns the table row that a point's key belongs to, and the key pattern that it matches.
func (t *Table) RowOf(key string) (row, pattern string, found bool) {
	for _, pattern := range t.patterns {
		if row, fits := matchKey(pattern, key); fits {
			return strings.ReplaceAll(row, "_", "."), pattern, true
		}
	}
	return "", "", false
}

func placeholdersOf(row string) *strings.Replacer {
	return strings.NewReplacer(driver.RowIndex, row, driver.RowKey, strings.ReplaceAll(row, ".", "_"))
}

// readRows adds the points of some rows of a table, and returns their keys.
func (b *builder) readRows(table *Table, rows []string) (keys []string) {
	for _, row := range rows {
		placeholders := placeholdersOf(row)
		for _, layer := range table.layers {
			keys = append(keys, b.readPoints(b.base.Driver.table.Open(layer.Fill(placeholders)))...)
		}
	}
	return keys
}

// rowsOf returns the rows that a device has in each table of its profile.
func (d *Definition) rowsOf(device spec.Map) map[*Table][]string {
	rows := map[*Table][]string{}
	var known []string
	for _, table := range d.Tables {
		rows[table] = table.Rows
		known = append(known, table.Key)
	}

	clean := device.Clean()
	for entry, list := range rowsKey.Read(device) {
		table := d.table(entry.Key.Text())
		switch {
		case table != nil:
			rows[table] = parseRows(list)
		case len(known) == 0:
			entry.Key.Mistake("mistake.no_tables")
		default:
			entry.Key.Unknown("mistake.unknown_table", known)
		}
	}

	for _, table := range d.Tables {
		if table.DevicePerRow && len(rows[table]) != 1 {
			if clean() {
				device.Get(rowsKey).Mistake("mistake.one_row", "table", table.Key)
			}
			rows[table] = table.sampleRows()[:1] // so that this is the only error
		}
	}
	return rows
}

// describeRows returns a string that is equal for devices that list the same rows.
func describeRows(device spec.Map) string {
	var text strings.Builder
	for _, entry := range device.Get(rowsKey).Entries() {
		fmt.Fprintf(&text, "%q%q", entry.Key.Text(), entry.Value.Texts())
	}
	return text.String()
}

// rowSpan matches a row index whose last number may be a range: 3, 1.2 or 1.1-24.
var rowSpan = regexp.MustCompile(`^((?:(?:0|[1-9]\d{0,9})\.){0,15})(\d{1,10})(?: *- *(\d{1,10}))?$`)

// parseRows reads a list of rows. One value may hold several, separated by commas, which is how a form sends
// them.
func parseRows(list keyList) []string {
	rows := []string{}
	for item, text := range list {
		for span := range strings.SplitSeq(text, ",") {
			prefix, first, last, ok := parseSpan(strings.TrimSpace(span))
			if !ok {
				item.Mistake("mistake.row")
				return nil
			}
			if int64(len(rows))+last-first >= MaxRows {
				item.Mistake("mistake.too_many_rows", "most", MaxRows)
				return nil
			}

			for number := first; number <= last; number++ {
				row := prefix + strconv.FormatInt(number, 10)
				if slices.Contains(rows, row) {
					item.Mistake("mistake.row_twice", "row", row)
					return nil
				}
				rows = append(rows, row)
			}
		}
	}
	return rows
}

func parseSpan(text string) (prefix string, first, last int64, ok bool) {
	match := rowSpan.FindStringSubmatch(text)
	if match == nil {
		return "", 0, 0, false
	}

	first, _ = strconv.ParseInt(match[2], 10, 64) // the pattern allows only digits
	last = first
	if match[3] != "" {
		last, _ = strconv.ParseInt(match[3], 10, 64)
	}
	return match[1], first, last, first <= last
}

// Spans writes rows as a site file does, joining those that follow each other: 1, 2, 3 become 1-3.
func Spans(rows []string) []string {
	var spans []string
	for start := 0; start < len(rows); {
		prefix, first, _, _ := parseSpan(rows[start])
		count := 1
		for start+count < len(rows) && rows[start+count] == prefix+strconv.FormatInt(first+int64(count), 10) {
			count++
		}

		span := rows[start]
		if count > 1 {
			span += "-" + strconv.FormatInt(first+int64(count)-1, 10)
		}
		spans = append(spans, span)
		start += count
	}
	return spans
}

package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"slices"
	"strconv"
	"strings"
)

type cell struct {
	Type    string   `xml:"t,attr"`
	Value   *string  `xml:"v"`
	Formula *string  `xml:"f"`
	Inline  richText `xml:"is"`
}

func (b *workbook) readRows(part string) ([]Row, error) {
	var rows []Row
	var number, column, spread int
	err := b.walk(part, func(decoder *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "row":
			given, _ := strconv.Atoi(attribute(e, "r"))
			number, column = cmp.Or(given, number+1), -1
		case "mergeCell":
			if spread += fillMerged(rows, attribute(e, "ref")); spread > MaxRows*MaxColumns {
				return errors.New("merged cells overlap")
			}
		case "c":
			if given, _, ok := parseReference(attribute(e, "r")); ok {
				column = given
			} else {
				column++
			}
			text, err := b.readCell(decoder, e)
			if err != nil || strings.TrimSpace(text) == "" {
				return err
			}
			if column >= MaxColumns || len(text) > maxCell {
				return tooWide(number)
			}
			if len(rows) == 0 || rows[len(rows)-1].Number != number {
				if b.rows++; b.rows > MaxRows {
					return tooManyRows()
				}
				rows = append(rows, Row{Number: number})
			}
			rows[len(rows)-1].set(column, text)
		}
		return nil
	})
	return rows, err
}

func (r *Row) set(column int, text string) {
	for len(r.Cells) <= column {
		r.Cells = append(r.Cells, "")
	}
	r.Cells[column] = text
}

func (b *workbook) readCell(decoder *xml.Decoder, e xml.StartElement) (string, error) {
	var c cell
	if err := decoder.DecodeElement(&c, &e); err != nil {
		return "", err
	}

	var value string
	if c.Value != nil {
		value = *c.Value
	}

	switch {
	case c.Type == "inlineStr":
		return c.Inline.String(), nil
	case value == "" && c.Formula != nil && (c.Value == nil || c.Type != "str"):
		return "=" + *c.Formula, nil // never calculated: it must not pass for an empty cell
	case value == "":
		return "", nil
	case c.Type == "s":
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(b.strings) {
			return "", errors.New("no shared string " + strconv.Quote(value))
		}
		return b.strings[index], nil
	case c.Type == "b":
		return strconv.FormatBool(value == "1"), nil
	case c.Type == "" || c.Type == "n":
		return shownNumber(value), nil
	}
	return value, nil
}

// shownNumber rounds to the 15 digits that a spreadsheet shows: it stores 0.1 as 0.10000000000000001.
func shownNumber(stored string) string {
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return stored
	}
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
	return strconv.FormatFloat(number, 'f', -1, 64)
}

// parseReference reads "B7" as column 1 and row 7.
func parseReference(reference string) (column, row int, ok bool) {
	letters := strings.TrimRight(reference, "0123456789")
	row, err := strconv.Atoi(reference[len(letters):])
	if err != nil || letters == "" || len(letters) > 3 || strings.Trim(letters, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return 0, 0, false
	}
	for _, letter := range letters {
		column = column*26 + int(letter-'A') + 1
	}
	return column - 1, row, column > 0
}

// fillMerged repeats a merged cell in each row that it covers, and returns how many that was.
func fillMerged(rows []Row, area string) (filled int) {
	from, to, _ := strings.Cut(area, ":")
	column, first, ok := parseReference(from)
	_, last, _ := parseReference(to)
	top, found := slices.BinarySearchFunc(rows, first, func(row Row, number int) int { return cmp.Compare(row.Number, number) })
	if !ok || !found || column >= len(rows[top].Cells) {
		return 0
	}
	for i := top + 1; i < len(rows) && rows[i].Number <= last; i++ {
		rows[i].set(column, rows[top].Cells[column])
		filled++
	}
	return filled
}

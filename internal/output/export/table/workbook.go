package table

import (
	"fmt"
	"html"
	"strings"
)

const (
	xmlHeader = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

	schemas       = "http://schemas.openxmlformats.org/"
	mainSpace     = ` xmlns="` + schemas + `spreadsheetml/2006/main"`
	relations     = schemas + "officeDocument/2006/relationships"
	relationsRoot = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	mediaType     = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// Style is how a cell of a workbook is shown. It is the XML attribute that picks an entry of cellXfs.
type Style string

// The styles.
const (
	Plain         Style = ""
	timeStyle     Style = ` s="1"`
	Bold          Style = ` s="2"`
	ThreeDecimals Style = ` s="3"`
	Percent       Style = ` s="4"` // of a number from 0 to 1
)

// part is one file in the XLSX zip archive.
type part struct{ name, text string }

// workbookParts returns all files but the sheets.
func workbookParts(sheets []string, milliseconds bool) []part {
	var types, entries, targets strings.Builder
	for i, name := range sheets {
		fmt.Fprintf(&types, `<Override PartName="/xl/%s" ContentType="%sworksheet+xml"/>`, sheetPath(i+1), mediaType)
		fmt.Fprintf(&entries, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, html.EscapeString(name), i+1)
		fmt.Fprintf(&targets, `<Relationship Id="rId%d" Type="%s/worksheet" Target="%s"/>`, i+1, relations, sheetPath(i+1))
	}
	fmt.Fprintf(&targets, `<Relationship Id="rId%d" Type="%s/styles" Target="styles.xml"/>`, len(sheets)+1, relations)

	return []part{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + mediaType + `sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + mediaType + `styles+xml"/>` + types.String() + `</Types>`},
		{"_rels/.rels", relationsRoot +
			`<Relationship Id="rId1" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
		{"xl/workbook.xml", `<workbook` + mainSpace + ` xmlns:r="` + relations + `"><bookViews><workbookView/></bookViews>` +
			`<sheets>` + entries.String() + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relationsRoot + targets.String() + `</Relationships>`},
		{"xl/styles.xml", styleSheet(milliseconds)},
	}
}

func sheetPath(number int) string { return fmt.Sprintf("worksheets/sheet%d.xml", number) }

func styleSheet(milliseconds bool) string {
	timeFormat := `yyyy\-mm\-dd\ hh:mm:ss`
	if milliseconds {
		timeFormat += ".000"
	}

	return `<styleSheet` + mainSpace + `>` +
		`<numFmts count="3"><numFmt numFmtId="164" formatCode="` + timeFormat + `"/>` +
		`<numFmt numFmtId="165" formatCode="0.000"/><numFmt numFmtId="166" formatCode="0.000%"/></numFmts>` +
		`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>` +
		`<xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="166" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
}

// sheetStart returns a sheet's XML up to its first row.
func sheetStart(frozenRows int, widths []int) string {
	var columns strings.Builder
	for i, width := range widths {
		fmt.Fprintf(&columns, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width)
	}

	pane := fmt.Sprintf(`<pane ySplit="%d" topLeftCell="A%d" activePane="bottomLeft" state="frozen"/>`, frozenRows, frozenRows+1)
	return `<worksheet` + mainSpace + `><sheetViews><sheetView workbookViewId="0">` + pane + `</sheetView></sheetViews>` +
		`<cols>` + columns.String() + `</cols><sheetData>`
}

const sheetEnd = `</sheetData></worksheet>`

package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func rowsOf(t *testing.T, data []byte, encoding string) string {
	t.Helper()
	file, err := Read(data, encoding)
	must(t, err)
	var rows []string
	for _, s := range file.Sheets {
		for _, row := range s.Rows {
			rows = append(rows, fmt.Sprintf("%s%d:%s", s.Name, row.Number, strings.Join(row.Cells, "|")))
		}
	}
	return strings.Join(rows, " ")
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		encoding encoding.Encoding
		text     string
	}{
		{unicode.UTF8BOM, "温度"},
		{unicode.UTF8, "Температура"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "温度"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "°C"},
		{simplifiedchinese.GBK, "回风温度"},
		{simplifiedchinese.GBK, "℃"},
		{simplifiedchinese.GBK, "状态"}, // also valid UTF-8
		{traditionalchinese.Big5, "回風溫度"},
		{charmap.Windows1252, "°C"}, // also valid GBK and Big5
		{charmap.Windows1252, "Rückluft"},
		{charmap.Windows1252, "Außenlüfter m³/h"},
	} {
		data, err := c.encoding.NewEncoder().Bytes([]byte("name,address\r\n" + c.text + ",1\r\n"))
		must(t, err)
		if got := rowsOf(t, data, ""); got != "1:name|address 2:"+c.text+"|1" {
			t.Errorf("%s in %v: got %s", c.text, c.encoding, got)
		}
	}
}

func TestAnEncodingInDoubtIsNotGuessed(t *testing.T) {
	data, err := charmap.Windows1250.NewEncoder().Bytes([]byte("Bieżący błąd,1"))
	must(t, err)
	if _, err := Read(data, ""); !errors.As(err, new(*EncodingDoubt)) {
		t.Errorf("got %v", err)
	}
	if got := rowsOf(t, data, "windows-1250"); got != "1:Bieżący błąd|1" {
		t.Errorf("got %s", got)
	}
	if _, err := Read(data, "utf-8"); err == nil || !strings.Contains(err.Error(), "Line 1 is not utf-8") {
		t.Errorf("got %v", err)
	}
}

func TestSeparatorsAndQuotes(t *testing.T) {
	for text, want := range map[string]string{
		"a;b\nx;0,1\ny;0,2":               "1:a|b 2:x|0,1 3:y|0,2",
		"a\tb\nx, y, z\t1":                "1:a|b 2:x, y, z|1",
		"sep=;\na,b;c":                    "2:a,b|c",
		"a,b\r\"x\"\"\ny\",1\r\rz,2":      "1:a|b 2:x\"\ny|1 5:z|2",
		"a,b\n\"3\" pipe,1\n2\" pipe,\"2": "1:a|b 2:\"3\" pipe|1 3:2\" pipe|\"2",
	} {
		if got := rowsOf(t, []byte(text), ""); got != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func sampleWorkbook(t testing.TB) []byte {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("B")
	must(t, errors.Join(err,
		book.SetSheetName("Sheet1", "A"),
		book.SetSheetRow("A", "A2", &[]any{"温度", 40001, 0.1 + 0.2, true}),
		book.SetSheetRow("A", "A3", &[]any{"x", 40002}), book.MergeCell("A", "C2", "C3"),
		book.SetCellFormula("B", "B1", "1/10"),
		book.SetCellRichText("B", "A1", []excelize.RichTextRun{{Text: "m"}, {Text: "3"}})))
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.Bytes()
}

func TestWorkbook(t *testing.T) {
	got := rowsOf(t, sampleWorkbook(t), "")
	if want := "A2:温度|40001|0.3|true A3:x|40002|0.3 B1:m3|=1/10"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLimitsAndOtherFiles(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/sharedStrings.xml", UncompressedSize64: MaxUnzipped + 1})
	must(t, errors.Join(err, archive.Close()))
	for want, data := range map[string]string{
		"larger than 8 MB":      strings.Repeat("a", MaxBytes+1),
		"more than 20000 rows":  strings.Repeat("a,1\n", MaxRows+1),
		"more than 128 columns": strings.Repeat("a,", MaxColumns+1),
		"when unzipped":         bomb.String(),
		"damaged":               string(sampleWorkbook(t)[:500]),
		"Line 2 is not utf-8":   "温度,湿度\n°C\xE9,1",
		"old .xls":              "\xD0\xCF\x11\xE0\xA1\xB1",
		"neither text":          "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01",
	} {
		if _, err := Read([]byte(data), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sampleWorkbook(f))
	f.Add([]byte("|a|\"b\"\"\n\"|\n|--|---|\n\xB0C;1"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, _ := Read(data, "")
		for _, s := range file.Sheets {
			for _, row := range s.Rows {
				if len(row.Cells) == 0 || len(row.Cells) > MaxColumns {
					t.Fatalf("row %d has %d cells", row.Number, len(row.Cells))
				}
			}
		}
	})
}

package table

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func example(t *testing.T, format Format, bom bool) *bytes.Buffer {
	t.Helper()
	var file bytes.Buffer
	w := New(&file, format, Options{Header: []string{"time", "=名称"}, Zone: time.FixedZone("", 8*3600), Milliseconds: true, BOM: bom})
	w.Time(time.Date(2026, 12, 1, 0, 30, 0, 250e6, time.UTC))
	w.Text(" +SUM(A1)")
	w.Text("")
	w.Number([]byte("-23.4"))
	w.Number([]byte("18446744073709551615"))
	w.Bool(true)
	w.Text("-5")
	w.Text("a \"b\", <c> & _x0041_\x01\xff")
	if err := errors.Join(w.EndRow(), w.Close()); err != nil {
		t.Fatal(err)
	}
	return &file
}

func TestCSVKeepsTextAsText(t *testing.T) {
	want := "time,'=名称\n2026-12-01T08:30:00.250+08:00,' +SUM(A1),,-23.4,18446744073709551615,true,-5,\"a \"\"b\"\", <c> & _x0041_\x01\ufffd\"\n"
	if got := example(t, CSV, false).String(); got != want {
		t.Errorf("got %q", got)
	}
	if got := example(t, CSV, true).String(); got != "\ufeff"+want {
		t.Errorf("got %q", got)
	}
}

func TestAnotherLibraryReadsTheWorkbook(t *testing.T) {
	book, err := excelize.OpenReader(example(t, XLSX, false))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("Coilwatch", excelize.Options{RawCellValue: true})
	want := [][]string{
		{"time", "=名称"},
		{"46357.35416956019", " +SUM(A1)", "", "-23.4", "18446744073709551615", "1", "-5", "a \"b\", <c> & _x0041_\x01\ufffd"},
	}
	if err != nil || !slices.EqualFunc(rows, want, slices.Equal) {
		t.Errorf("got %q, %v", rows, err)
	}
	if formula, err := book.GetCellFormula("Coilwatch", "B1"); formula != "" || err != nil {
		t.Errorf("got the formula %q, %v", formula, err)
	}
}

func TestASheetKeepsToTheLimitsOfSpreadsheets(t *testing.T) {
	s := newSingleSheet(io.Discard, Options{Header: []string{"a"}})
	if s.Text(strings.Repeat("字", 40000)); bytes.Count(s.out.Bytes, []byte("字")) != maxText-1 {
		t.Error("a long text was not cut")
	}
	s.row = MaxSheetRows + 1
	if last, further := s.EndRow(), s.EndRow(); last != nil || !errors.Is(further, ErrSheetFull) {
		t.Errorf("got %v, then %v", last, further)
	}
	if got := string(appendColumnName(nil, 26*27)); got != "AAA" {
		t.Errorf("got column %s", got)
	}
}

package export

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

var start = time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC)

func example(t *testing.T) (*history.History, Request) {
	t.Helper()
	h := historytest.Open(t, t.TempDir())
	scale, _ := devicedefs.ParseDecimal("0.1")
	crac := historytest.Device("crac", time.Second,
		&devicedefs.Point{Key: "temp", Name: devicedefs.Text{En: "Return", Zh: "回风温度"}, Type: devicedefs.Int16, Scale: scale, Unit: "°C"},
		&devicedefs.Point{Key: "fan", Type: devicedefs.Bool})
	crac.Name = devicedefs.Text{En: "=CRAC"}
	h.Record(historytest.Scan(crac, start, 234, 0))
	h.Record(historytest.Scan(crac, start.Add(time.Second), 240, 1))
	fault := historytest.Scan(crac, start.Add(4*time.Second), 0, 1)
	fault.Readings[0].Quality = devicedefs.SensorFault
	h.Record(fault)
	meter := historytest.Device("meter", time.Second, &devicedefs.Point{Key: "wh", Type: devicedefs.Uint64})
	h.Record(historytest.Scan(meter, start.Add(1500*time.Millisecond), math.MaxUint64))
	return h, Request{
		Points: []string{"crac.temp", "crac.fan", "meter.wh"}, Describe: historytest.Describer(h), From: start, To: start.Add(time.Hour),
		Zone: time.FixedZone("", 8*3600), Language: devicedefs.Chinese,
	}
}

func written(t *testing.T, h *history.History, r Request) string {
	t.Helper()
	var file bytes.Buffer
	if err := errors.Join(Check(t.Context(), h, r), Write(t.Context(), &file, h, r)); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestEachShapeOfExport(t *testing.T) {
	h, base := example(t)
	step := timespec.Every(10*time.Second, base.Zone)
	for name, test := range map[string]struct {
		change func(*Request)
		want   string
	}{
		"json": {func(r *Request) { r.Points = slices.Delete(slices.Clone(r.Points), 1, 2) }, `{"series":[{"point":"crac.temp","name":"回风温度","unit":"°C","samples":[` +
			`{"time":"T00.000+08:00","value":23.4,"quality":"good"},{"time":"T01.000+08:00","value":24,"quality":"good"},` +
			`{"time":"T04.000+08:00","value":null,"quality":"sensor_fault"}]},` +
			`{"point":"meter.wh","name":"","unit":"","samples":[{"time":"T01.500+08:00","value":18446744073709551615,"quality":"good"}]}]}`},
		"json buckets": {func(r *Request) { r.Points, r.Step = r.Points[1:2], &step }, `{"series":[{"point":"crac.fan","name":"","unit":"","samples":[` +
			`{"time":"T00+08:00","value":0.75,"quality":"good","min":false,"max":true,"avg":0.75,"first":false,"last":true,` +
			`"count":3,"good_share":0.4,"on_seconds":3,"starts":1}]}]}`},
		"long": {func(r *Request) { r.Points, r.Format = r.Points[:1], table.CSV }, `time,point,value,unit,quality
T00.000+08:00,crac.temp,23.4,°C,good
T01.000+08:00,crac.temp,24,°C,good
T04.000+08:00,crac.temp,,°C,sensor_fault`},
		"long buckets": {func(r *Request) { r.Points, r.Format, r.Step = r.Points[:2], table.CSV, &step },
			`time,point,value,unit,quality,min,max,avg,first,last,count,good_share,on_seconds,starts
T00+08:00,crac.temp,23.85,°C,good,23.4,24,23.85,23.4,24,2,0.4,,
T00+08:00,crac.fan,0.75,,good,false,true,0.75,false,true,3,0.4,3,1`},
		"wide": {func(r *Request) { r.Format, r.Wide = table.CSV, true }, `time,'=CRAC 回风温度 (°C) [crac.temp],'=CRAC fan [crac.fan],meter wh [meter.wh]
T00.000+08:00,23.4,false,
T01.000+08:00,24,true,
T01.500+08:00,,,18446744073709551615
T04.000+08:00,sensor_fault,true,`},
		"wide buckets": {func(r *Request) {
			r.Points, r.Format, r.Wide, r.Step, r.Stat = r.Points[:1], table.CSV, true, &step, "max"
		},
			"time,'=CRAC 回风温度 (°C) [crac.temp]\nT00+08:00,24"},
	} {
		r := base
		test.change(&r)
		if got := strings.ReplaceAll(written(t, h, r), "2026-12-01T08:00:", "T"); got != test.want+"\n" {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, test.want)
		}
	}
}

func TestAWorkbookNamesItsPoints(t *testing.T) {
	h, r := example(t)
	r.Format = table.XLSX
	book, err := excelize.OpenReader(strings.NewReader(written(t, h, r)))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("Coilwatch")
	if want := []string{"2026-12-01 08:00:00.000", "crac.temp", "23.4", "°C", "good", "=CRAC 回风温度"}; err != nil || len(rows) != 8 || !slices.Equal(rows[1], want) {
		t.Errorf("got %q, %v", rows, err)
	}
}

func TestARequestTooBigForItsFormatIsRefusedWithTheRemedy(t *testing.T) {
	h, r := example(t)
	device := historytest.Device("d", time.Second, &devicedefs.Point{Key: "n", Type: devicedefs.Int16})
	for i := range 4000 {
		h.Record(historytest.Scan(device, start.Add(time.Duration(i)*100*time.Millisecond), 1))
	}
	r.Points, r.Format = slices.Repeat([]string{"d.n"}, MaxWidePoints+1), table.XLSX
	for wide, remedy := range map[bool]string{false: "format=csv", true: "layout=long"} {
		r.Wide = wide
		if err, ok := errors.AsType[*i18n.Error](Check(t.Context(), h, r)); !ok || !strings.Contains(err.Error(), remedy) {
			t.Errorf("wide %v: got %v", wide, err)
		}
	}
}

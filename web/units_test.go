package web

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const warmRoom = `
site: {name: Warm room}
buses: [{id: row, mode: rtu, address: GATEWAY, timeout: 3s}]
devices:
  - id: crac-1
    profile: haiwu-crac
    unit: 1
    interval: 50ms
    writable: true
    points:
      - {key: return_temp_setpoint, max_step: 2}
      - {key: drop, name: Drop, expr: return_temp - supply_temp, decimals: 1, unit: °C}
alarms:
  - {id: warm, point: crac-1.return_temp, above: 27.3, priority: critical}
  - {id: astray, point: crac-1.return_temp, deviation: {from: return_temp_setpoint, by: 5}}
  - {id: wide, point: crac-1.drop, above: 10}
  - {id: own, point: crac-1.return_temp, above: 28, message: Return air temperature above 28 °C}
writes:
  schedules: [{id: night, point: crac-1.return_temp_setpoint, value: 25, at: "20:00"}]
reports:
  envelope: [{measure: temperature, points: [crac-1.return_temp]}]
`

// newWarmRoom has four alarms, a refused write and a confirmed one, all stored.
func newWarmRoom(t *testing.T) (r *rig, fahrenheit *caller) {
	t.Helper()
	r = newRig(t, warmRoom)
	r.set("crac-1", "return_temp", "30.1")
	admin := r.as(auth.Admin)
	const setpoint = "/api/v1/devices/crac-1/points/return_temp_setpoint"
	admin.send(http.MethodPut, setpoint, `{"value": 30}`).is(http.StatusUnprocessableEntity, "at most 2 °C, and it is now 24 °C")
	admin.send(http.MethodPut, setpoint, `{"value": 23.3, "reason": "As 23.3 °C was agreed"}`).is(http.StatusOK)
	r.eventually("all of it is stored and reported", func() bool {
		raised, err := r.Store.CountAlarmEvents(t.Context(), records.AlarmEventFilter{Kind: "raised"})
		report := admin.read("/api/v1/reports?from=-1h").body
		return err == nil && raised == 4 && strings.Contains(report, `"peak":30.1`) && strings.Contains(report, `"new":"23.3"`) && strings.Contains(report, `"total":4`)
	})
	admin.send(http.MethodPost, "/api/v1/alarms/crac-1.return_temp.warm/ack", "").is(http.StatusOK)
	return r, admin.inFahrenheit()
}

// download follows a page's link to a file, and gives a workbook as the text of its cells.
func (c *caller) download(page, format string) reply {
	c.t.Helper()
	link := regexp.MustCompile(`href="([^"]*format=` + format + `[^"]*)"`).FindStringSubmatch(c.read(page).is(http.StatusOK).body)
	if link == nil {
		c.t.Fatalf("%s has no link to %s", page, format)
	}
	return c.table(html.UnescapeString(link[1]))
}

func (c *caller) table(path string) reply {
	c.t.Helper()
	file := c.read(path).is(http.StatusOK)
	if !strings.Contains(path, "format=xlsx") {
		return file
	}
	book, err := excelize.OpenReader(strings.NewReader(file.body))
	must(c.t, err)
	defer book.Close()
	var lines []string
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		must(c.t, err)
		for _, row := range rows {
			lines = append(lines, strings.Join(row, ","))
		}
	}
	file.body = strings.Join(lines, "\n")
	return file
}

func TestPagesInFahrenheit(t *testing.T) {
	t.Parallel()
	r, _ := newWarmRoom(t)
	reader := r.as(auth.Operator).inFahrenheit()
	const limit, written = "Return air temperature above 81.14 °F", "Return air temperature above 28 °C"
	onlyWrittenTextHasCelsius := strings.NewReplacer(written, "", "As 23.3 °C was agreed", "")
	for path, want := range map[string][]string{
		"/alarms":                                {limit, written, "86.18 °F", "more than 9 Δ°F from", "Drop above 18 Δ°F", "21.78 Δ°F"},
		"/alarms?q=81.14":                        {limit},
		"/alarms/history":                        {limit, written, "86.18 °F", "21.78 Δ°F"},
		"/alarms/figures":                        {limit, written},
		"/alarms/crac-1.return_temp.warm/detail": {limit, "86.18 °F"},
		"/":                                      {"°F"},
		"/devices/crac-1":                        {limit, ">21.8<", "Δ°F", "75.2 °F → 73.94 °F"},
		"/trends?point=crac-1.drop":              {"Δ°F", "Alarm above 18 Δ°F"},
		"/trends?point=crac-1.return_temp":       {limit, "Alarm above 81.14 °F", "Setpoint 73.94 °F", "75.2 °F → 73.94 °F"},
		"/settings/schedules":                    {">77.0<"},
		"/settings/audit":                        {limit, "75.2 °F → 73.94 °F", "As 23.3 °C was agreed", "at most 3.6 Δ°F, and it is now 75.2 °F"},
		"/reports?from=-1h":                      {"64.4 to 80.6 °F", "86.18", limit, "75.2", "73.94"},
	} {
		page := reader.read(path).is(http.StatusOK, want...)
		page.body = onlyWrittenTextHasCelsius.Replace(page.body)
		page.lacks("°C")
	}

	// A logged message shows the limit that applied when it was logged, not the rule's current limit.
	earlier := devicedefs.Text{En: "Return air temperature above 25 °C"}
	for id, want := range map[string]string{"warm": "Return air temperature above 77 °F", "own": earlier.En, "removed": earlier.En} {
		if got := r.Alarms.LoggedMessage(units.WithFahrenheit(t.Context(), true), "crac-1.return_temp."+id, earlier, ""); got != want {
			t.Errorf("an earlier message of %s reads %q", id, got)
		}
	}

	propose := func(as *caller, key, value string) reply {
		return as.form("/devices/crac-1/write/"+key, url.Values{"value": {value}, "unit": {"°F"}})
	}
	propose(reader, "return_temp_setpoint", "23").is(http.StatusUnprocessableEntity, "from 50 °F to 104 °F")
	propose(reader, "return_temp_setpoint", "80").is(http.StatusUnprocessableEntity, "at most 3.6 Δ°F, and it is now 73.94 °F")
	propose(reader.with("Accept-Language", "zh-CN"), "high_temp_limit", "55").is(http.StatusConflict, "当前为 59 °F").lacks("limit”")
}

func TestDownloadsFollowTheReaderAndTheAPIOnlyItsParameters(t *testing.T) {
	t.Parallel()
	_, reader := newWarmRoom(t)
	reader = reader.with("Accept-Language", "zh-CN")
	reader.read("/trends?point=crac-1.drop").is(http.StatusOK, `name="units" value="fahrenheit"`)
	for _, format := range []string{"csv", "xlsx"} {
		history := "?point=crac-1.return_temp,crac-1.drop,crac-1.running&from=-1h&format=" + format
		export := "/trends/export" + history + "&units=fahrenheit"
		reader.table(export).is(http.StatusOK, "时间,点位,数值,单位,数据质量,名称", ",86.18,°F,正常,", ",21.78,Δ°F,正常,").lacks("°C", "good", "true", "false")
		reader.table(export+"&step=1d").is(http.StatusOK, "最小值,最大值,平均值", ",86.18,", ",21.78,").lacks("°C", "good", "column.")
		reader.table(export+"&layout=wide").is(http.StatusOK, "时间,", "(°F) [crac-1.return_temp]", "(Δ°F) [crac-1.drop]", ",86.18,21.78,").lacks("°C")
		reader.download("/alarms/history", format).is(http.StatusOK, "时间,报警,事件,", ",发生,未确认,", "高于 81.14 °F,紧急,86.18,°F").lacks("raised", "column.")
		reader.download("/settings/audit", format).
			is(http.StatusOK, "编号,时间,操作者,", ",写入,", "75.2 °F,73.94 °F,已确认,As 23.3 °C was agreed", "不得超过 3.6 Δ°F", "高于 81.14 °F", "管理员", "有效期至").
			lacks("confirmed", "One write", "column.")

		reader.table("/api/v1/history"+history).is(http.StatusOK, "time,point,value,unit,quality", ",30.1,°C,good").lacks("°F")
		reader.table("/api/v1/history"+history+"&units=fahrenheit").is(http.StatusOK, "time,point,value,unit,quality", ",86.18,°F,good")
		reader.table("/api/v1/alarm-events?format="+format).is(http.StatusOK, "time,alarm,kind,", "27.3 °C,critical,30.1,°C").lacks("°F")
		reader.table("/api/v1/audit?format="+format).is(http.StatusOK, "id,time,actor,", ",24,23.3,confirmed,").lacks("°F")
	}
	reader.download("/reports?from=-1h", "xlsx").is(http.StatusOK, "80.6 °F", "86.18,°F", "75.2,73.94,°F", "高于 81.14 °F", "在线率").lacks("report.")
	reader.table("/api/v1/reports?from=-1h&format=xlsx").lacks("°F")
	for _, path := range []string{"history?point=crac-1.drop&", "alarm-events?", "audit?", "reports?"} {
		reader.read("/api/v1/" + path + "from=-1h").is(http.StatusOK).lacks("°F")
		reader.read("/api/v1/"+path+"units=fahrenheit").is(http.StatusUnprocessableEntity, "JSON")
	}
	reader.read("/api/v1/alarms").is(http.StatusOK, "27.3 °C").lacks("°F")
}

func TestAWriteToManyIsConfirmedInBothUnits(t *testing.T) {
	t.Parallel()
	operator := newRig(t, twoRooms).as(auth.Operator).inFahrenheit()
	operator.form("/devices/crac-1/write/return_temp_setpoint/many", url.Values{"value": {"74"}, "unit": {"°F"}, "device": {"crac-1", "crac-2"}}).
		is(http.StatusOK, ">73.9<", "(23.3 °C)")
}

func TestARefusedNumberIsNotOfferedAgainInAnotherUnit(t *testing.T) {
	t.Parallel()
	operator := newRig(t, twoRooms).as(auth.Operator).inFahrenheit()
	const form = "/devices/crac-1/write/return_temp_setpoint"
	operator.form(form, url.Values{"value": {"45"}, "unit": {"°F"}}).is(http.StatusUnprocessableEntity, `value="45"`)
	// Submit a form that was opened before °F was chosen.
	operator.form(form, url.Values{"value": {"55"}, "unit": {"°C"}}).is(http.StatusUnprocessableEntity, `name="unit" value="°F"`).lacks(`value="55"`)
}

func TestAnImportsPreviewKeepsThePointsOwnUnit(t *testing.T) {
	t.Parallel()
	engineer := newRig(t, twoRooms).as(auth.Engineer).inFahrenheit()
	profile := engineer.read("/api/v1/profiles/haiwu-crac/csv").is(http.StatusOK).body
	engineer.form(importPath, url.Values{"text": {profile}, "read": {"1"}, "bus": {"row"}, "unit": {"1"}}).
		is(http.StatusOK, `<span class="unit">°C</span>`).lacks("°F")
}

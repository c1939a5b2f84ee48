package web

import (
	"encoding/json"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

const (
	pastSite = `
site: {timezone: Asia/Shanghai}
buses: [{id: row, mode: rtu, address: "GATEWAY", timeout: 3s}]
devices:
  - {id: a, location: Hall A, bus: row, unit: 1, points: [{key: t, name: 回风, ref: 40001, scale: 0.1, unit: °C}, {key: pin, ref: 40002, secret: true, writable: true}]}
  - {id: b, location: Hall B, bus: row, unit: 2, points: [{key: t, ref: 40001}]}
`
	thatDay = "&from=2020-12-01&to=2020-12-02"
)

// rigWithPast has three readings of a.t and of a device that was removed, from 08:00 on thatDay.
func rigWithPast(t *testing.T) *rig {
	t.Helper()
	r := newRig(t, pastSite)
	scale, _ := devicedefs.ParseDecimal("0.1")
	point := &devicedefs.Point{Key: "t", Name: devicedefs.Text{En: "<i>old"}, Type: devicedefs.Int16, Scale: scale, Unit: "°C"}
	for _, id := range []string{"a", "gone"} {
		device := historytest.Device(id, time.Second, point, &devicedefs.Point{Key: "pin", Type: devicedefs.Int16})
		for i, raw := range []uint64{234, 236, 240} {
			r.History.Record(historytest.Scan(device, time.Date(2020, 12, 1, 0, 0, i, 0, time.UTC), raw, 4711))
		}
	}
	return r
}

func TestHistoryAnswersAsItIsDescribed(t *testing.T) {
	r := rigWithPast(t)
	viewer := r.as(auth.Viewer)
	schema := r.server.API.OpenAPI().Paths["/api/v1/history"].Get.Responses["200"].Content["application/json"].Schema
	for query, want := range map[string]string{
		"point=a.t&point=gone.t": `{"time":"2020-12-01T08:00:00.000+08:00","value":23.4,"quality":"good"}`,
		"point=*.t&step=1d":      `"time":"2020-12-01T00:00:00+08:00","value":23.5,"quality":"good","min":23.4,"max":24,"avg":23.5`,
	} {
		var body any
		must(t, json.Unmarshal([]byte(viewer.read("/api/v1/history?"+query+thatDay).is(http.StatusOK, want, `"gone.t"`).body), &body))
		var result huma.ValidateResult
		if huma.Validate(r.server.API.OpenAPI().Components.Schemas, schema, huma.NewPathBuffer(nil, 0), huma.ModeReadFromServer, body, &result); len(result.Errors) > 0 {
			t.Errorf("%s: %v", query, result.Errors)
		}
	}
}

func TestCSVHasAByteOrderMarkForPeopleAndNoneForPrograms(t *testing.T) {
	r := rigWithPast(t)
	program, person := r.as(auth.Viewer), r.loggedIn(auth.Operator)
	const path, header = "/api/v1/history?point=a.t&format=csv" + thatDay, "time,point,value,unit,quality\n"
	for i, test := range []struct {
		got  reply
		want string
	}{
		{program.read(path), header + "2020-12-01T08:00:00.000+08:00,a.t,23.4,°C,good\n"},
		{program.read(path + "&bom=true"), "\ufeff" + header},
		{program.read(path + "&layout=wide"), "\ufefftime,a 回风 (°C) [a.t]\n"},
		{person.read(path), "\ufeff" + header},
		{person.read(path + "&bom=false"), header},
	} {
		if !strings.HasPrefix(test.got.body, test.want) || !strings.Contains(test.got.header.Get("Content-Disposition"), "20201201") {
			t.Errorf("%d: got %q, %v", i, test.got.body, test.got.header)
		}
	}
}

func TestABadHistoryRequestNamesTheRemedy(t *testing.T) {
	viewer := rigWithPast(t).as(auth.Viewer)
	for query, want := range map[string]string{
		"":                          "Name at least one point",
		"point=a.t&from=01/02/2026": "write it like 2026-12-01",
		"point=a.t&from=2020-12-01&to=2020-12-01": "ends at the next date",
		"point=a.t&step=5":                        "write it like 90s",
		"point=a.t&layout=wide":                   "add format=csv",
		"point=a.t&format=pdf":                    "xlsx",
		"point=" + strings.Repeat("*,", 21):       "20 patterns",
	} {
		viewer.read("/api/v1/history?"+query).is(http.StatusUnprocessableEntity, want)
	}
	viewer.read("/api/v1/history?point=a.[").is(http.StatusNotFound, "No point matches")
	viewer.read("/trends?point=a.t&point=typo").is(http.StatusNotFound, "No point matches typo", `id="picker"`)
	viewer.read("/trends?point=a.t&from=0001-01-01").is(http.StatusUnprocessableEntity, "200 years")
	viewer.read("/trends/export?point=a.t").is(http.StatusUnprocessableEntity, "csv or xlsx")
	viewer.read("/api/v1/history?point=a.t&from=0001-01-01&to=9999-12-31&step=1s").is(http.StatusOK, "23.6")
}

func TestHistoryKeepsToLocationsAndSecrets(t *testing.T) {
	r := rigWithPast(t)
	all, hallB := r.as(auth.Viewer), r.as(auth.Admin, "Hall B")
	for _, path := range []string{"/api/v1/history?", "/trends?q=t&", "/trends/readout?at=2020-12-01T08:00&", "/trends/export?format=csv&"} {
		all.read(path+"point=a.*"+thatDay).is(http.StatusOK).lacks("4711", "a.pin", "<i>")
		all.read(path+"point=a.pin"+thatDay).is(http.StatusUnprocessableEntity, "secret")
		hallB.read(path+"point=*"+thatDay).is(http.StatusOK).lacks("a.t", "gone", "23.4")
		hallB.read(path + "point=a.t" + thatDay).is(http.StatusNotFound)
		hallB.read(path + "point=gone.t" + thatDay).is(http.StatusNotFound)
	}
	hallB.read(backupsPath).is(http.StatusForbidden)
	hallB.form(backupsPath, nil).is(http.StatusForbidden)
}

func TestTheTrendsPageIsWholeWithoutAScript(t *testing.T) {
	viewer := rigWithPast(t).as(auth.Viewer)
	const minute = "&from=2020-12-01T08:00&to=2020-12-01T08:01"
	viewer.read("/trends?q=old&point=gone.t"+minute).is(http.StatusOK,
		`class="line" d="M`, "&lt;i&gt;old", "no longer polled",
		"from=2020-12-01T07:59:30%2B08:00&amp;point=gone.t&amp;q=old&amp;to=2020-12-01T08:00:30%2B08:00", // earlier
		"from=-1m&amp;point=gone.t") // live
	viewer.read("/trends/readout?point=a.t&width=1000&at=2020-12-01T08:00:01.5"+minute).is(http.StatusOK, "2020-12-01 08:00:01", "23.6 °C")
	viewer.read("/trends/readout?point=a.t&at=2020-12-01T08:00"+thatDay).is(http.StatusOK, "23.5 °C", "23.4 – 24.0")
}

func TestAnAdminMakesAndDownloadsABackup(t *testing.T) {
	admin := newRig(t, pastSite).as(auth.Admin)
	admin.read("/settings").is(http.StatusOK, "400 days", "10 years")
	admin.form(backupsPath, nil).is(http.StatusSeeOther)
	link := regexp.MustCompile(`/settings/backups/[^"]+`).FindString(admin.read(backupsPath).is(http.StatusOK).body)
	admin.read(link).is(http.StatusOK, "coilwatch.db", "site/site.yaml")
	admin.read(backupsPath + "/..%2Fcoilwatch.db").is(http.StatusNotFound)
	admin.read("/api/v1/audit").is(http.StatusOK, "made", "downloaded")
}

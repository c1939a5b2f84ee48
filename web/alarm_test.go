package web

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

// alarmedRig has a leak and a hot return in Hall A, and in Hall B a power fault that suppresses a lost phase.
func alarmedRig(t *testing.T) *rig {
	t.Helper()
	r := newRig(t, twoRooms+"alarms: [{id: hot, point: crac-1.return_temp, above: 40, priority: high}]\n")
	for _, change := range [][3]string{
		{"crac-1", "water_leak", "true"}, {"crac-1", "return_temp", "41.1"}, {"crac-2", "power_fault", "true"}, {"crac-2", "phase_loss", "true"},
	} {
		r.set(change[0], change[1], change[2])
	}
	r.eventually("all is logged", func() bool {
		events, _ := r.Store.AlarmEvents(t.Context(), records.AlarmEventFilter{}, 10)
		return len(events) == 5
	})
	return r
}

func (c *caller) listsAlarms(query string, want ...string) {
	c.t.Helper()
	var got []string
	for _, a := range decoded[struct{ Alarms []struct{ ID string } }](c.read("/api/v1/alarms" + query).is(http.StatusOK)).Alarms {
		got = append(got, a.ID)
	}
	if !slices.Equal(got, want) {
		c.t.Errorf("%s lists %v, want %v", query, got, want)
	}
}

func TestAlarmAPI(t *testing.T) {
	t.Parallel()
	r := alarmedRig(t)
	operator, post := r.as(auth.Operator), http.MethodPost
	operator.listsAlarms("", "crac-2.power_fault", "crac-1.water_leak", "crac-1.return_temp.hot", "crac-2.phase_loss")
	operator.listsAlarms("?state=shown&sort=time&location=Hall+A", "crac-1.return_temp.hot", "crac-1.water_leak")
	operator.listsAlarms("?min_priority=critical&q="+url.QueryEscape("水浸"), "crac-1.water_leak")
	operator.read("/api/v1/alarms/crac-1.return_temp.hot").is(http.StatusOK,
		`"device":"crac-1","point":"crac-1.return_temp"`, `"active":true,"acknowledged":false`, `+08:00","value":41.1`).lacks("shelved_until")
	operator.with("Accept-Language", "zh-CN").read("/api/v1/alarms?device=crac-1").is(http.StatusOK, "高于 40 °C")

	const leak = "/api/v1/alarms/crac-1.water_leak/"
	operator.send(post, leak+"ack", "").is(http.StatusOK, `"state":"acknowledged"`)
	operator.send(post, leak+"ack", `{"comment": "again"}`).is(http.StatusOK, `"state":"acknowledged"`)
	operator.send(post, leak+"shelve", `{"duration": "1h"}`).is(http.StatusUnprocessableEntity, "say why")
	operator.send(post, leak+"shelve", `{"duration": "8d", "comment": "wet"}`).is(http.StatusUnprocessableEntity, "7 days")
	operator.send(post, leak+"shelve", `{"duration": "2d", "comment": "wet"}`).is(http.StatusOK, `"state":"shelved"`, "shelved_until")
	operator.send(post, leak+"out-of-service", `{"comment": "broken"}`).is(http.StatusOK)
	operator.send(post, leak+"shelve", `{"duration": "1h", "comment": "wet"}`).is(http.StatusConflict)
	operator.send(post, "/api/v1/alarms/crac-1.nothing/ack", "").is(http.StatusNotFound)
	operator.send(post, "/api/v1/alarms/crac-1%7Eoffline/comment", `{"comment": "escaped by a client"}`).is(http.StatusOK)
	operator.send(post, "/api/v1/alarms/ack", `{"ids": ["crac-2.power_fault", "crac-1.return_temp.hot"]}`).is(http.StatusNoContent)
	operator.listsAlarms("?state=waiting")
	operator.read("/api/v1/audit").is(http.StatusOK, `"action":"acknowledge"`, `"new":"out_of_service"`)
	operator.read("/api/v1/alarm-figures").is(http.StatusOK, `"total":3`, `"critical":2`, `"time_to_acknowledge":{"count":3`)
	operator.read("/api/v1/alarm-figures?from=-2y").is(http.StatusUnprocessableEntity)
}

func TestAlarmLogIsPagedAndExported(t *testing.T) {
	t.Parallel()
	r := alarmedRig(t)
	operator := r.as(auth.Operator)
	operator.send(http.MethodPost, "/api/v1/alarms/crac-1.return_temp.hot/comment", `{"comment": "=cmd() <b>热</b>"}`).is(http.StatusOK)
	var kinds []string
	for next := int64(0); ; {
		page := decoded[struct {
			Events []struct{ Kind string }
			Next   int64
		}](operator.read(fmt.Sprint("/api/v1/alarm-events?limit=2&from=-1h&before=", next)).is(http.StatusOK))
		for _, event := range page.Events {
			kinds = append(kinds, event.Kind)
		}
		if next = page.Next; next == 0 {
			break
		}
	}
	if want := strings.Fields("comment suppressed raised raised raised raised"); !slices.Equal(kinds, want) {
		t.Errorf("the pages have %v, want %v", kinds, want)
	}
	operator.read("/api/v1/alarm-events?format=csv&kind=comment").is(http.StatusOK, ",high,41.1,°C,token:operator,'=cmd()").lacks("\ufeff")
	sheet, err := excelize.OpenReader(strings.NewReader(operator.read("/api/v1/alarm-events?format=xlsx").is(http.StatusOK).body))
	must(t, err)
	if rows, err := sheet.GetRows(sheet.GetSheetName(0)); err != nil || len(rows) != 7 || rows[1][12] != "=cmd() <b>热</b>" {
		t.Errorf("the sheet has %q, %v", rows, err)
	}
	operator.read("/alarms/history").is(http.StatusOK, "&lt;b&gt;热").lacks("<b>热")
	operator.read("/alarms/history?from=soon").is(http.StatusOK, "is not a time")
	operator.read("/alarms/gone/detail?at=1").is(http.StatusSeeOther)
	for _, query := range []string{"kind=other", "from=soon", "from=-1h&to=-2h", "q=a+b+c+d+e+f+g+h+i+j+k"} {
		operator.read("/api/v1/alarm-events?" + query).is(http.StatusUnprocessableEntity)
	}
}

func TestAlarmsStayWithinAnAccountsLocations(t *testing.T) {
	t.Parallel()
	r := alarmedRig(t)
	r.Alarms.SetSystem("disk", true, devicedefs.Low, i18n.Literal("Disk trouble"))
	local := r.as(auth.Engineer, "Hall A")
	local.listsAlarms("", "crac-1.water_leak", "crac-1.return_temp.hot", "disk~system")
	for _, path := range []string{
		"/", "/alarms", "/alarms?state=hidden", "/alarms/history", "/alarms/figures", "/alarms/crac-1.water_leak/detail",
		"/api/v1/alarm-events", "/api/v1/alarm-events?format=csv", "/api/v1/alarm-figures",
	} {
		local.read(path).is(http.StatusOK, "Water leak").lacks("crac-2", "CRAC 2", "Power supply", "Hall B")
	}
	local.read("/alarms/crac-2.power_fault/detail").is(http.StatusNotFound)
	local.read("/api/v1/alarm-events?location=Hall+B").is(http.StatusForbidden)
	local.send(http.MethodPost, "/api/v1/alarms/crac-2.power_fault/ack", "").is(http.StatusNotFound)
	local.send(http.MethodPost, "/api/v1/alarms/disk~system/ack", "").is(http.StatusForbidden)
	for _, path := range []string{"/settings/notifications", "/api/v1/channels", "/api/v1/deliveries"} {
		local.read(path).is(http.StatusForbidden)
	}
	r.as(auth.Viewer).watch("en", "channels:").sees("notice error")
	r.as(auth.Viewer).read("/alarms").is(http.StatusOK, "Water leak").lacks(">Acknowledge</button>", "ack-shown")
}

func TestAcknowledgingAllPagesSparesALaterAlarm(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	for i := range alarmsPerPage + 20 {
		r.Alarms.SetSystem(fmt.Sprint("early-", i), true, devicedefs.Low, i18n.Literal("Early"))
	}
	operator := r.as(auth.Operator)
	page := operator.read("/alarms?page=2").is(http.StatusOK, "120 alarms", "Acknowledge 20 shown", "Acknowledge 120 on all pages")
	r.set("crac-1", "smoke_alarm", "true")
	r.eventually("it is raised", func() bool { return r.Alarms.List()[0].Priority == devicedefs.Critical })
	newest := regexp.MustCompile(`name="newest" value="(\d+)"`).FindStringSubmatch(page.body)[1]
	operator.form("/alarms/ack", url.Values{"newest": {newest}}).is(http.StatusSeeOther)
	operator.listsAlarms("?state="+string(alarm.Unacknowledged), "crac-1.smoke_alarm")
}

func TestACauseOutsideAnAccountsLocationsIsNotNamed(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+`alarms:
  - {id: hot, point: crac-2.return_temp, above: 27, suppresses: ["crac-1.*"]}
  - {id: warm, point: crac-1.return_temp, above: 27}
`)
	r.set("crac-2", "return_temp", "28")
	r.set("crac-1", "return_temp", "28")
	const id = "crac-1.return_temp.warm"
	r.eventually("it is suppressed", func() bool {
		a, _ := r.Alarms.Get(id)
		return a.SuppressedBy != ""
	})
	everywhere, guest := r.as(auth.Operator), r.as(auth.Viewer, "Hall A")
	for _, path := range []string{"/api/v1/alarms", "/api/v1/alarms/" + id, "/alarms?state=hidden", "/alarms/" + id + "/detail", "/api/v1/alarm-events"} {
		guest.read(path).is(http.StatusOK).lacks("crac-2")
	}
	everywhere.read("/api/v1/alarms/"+id).is(http.StatusOK, `"suppressed_by":"crac-2.return_temp.hot"`)
}

func TestAlarmPagesAreShownWhileTheDiskIsFrozen(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	operator := r.as(auth.Operator)
	operator.read("/alarms").is(http.StatusOK)

	r.disk.Hang(faultydisk.All)
	r.set("crac-1", "water_leak", "true")
	r.eventually("it is raised", func() bool { return len(r.Alarms.List()) > 0 })

	operator.read("/alarms").is(http.StatusOK, "Water leak")
	operator.read("/alarms/crac-1.water_leak/detail").is(http.StatusOK, "Water leak", "waiting for the database")
}

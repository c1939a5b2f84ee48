package web

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

var allPages = []string{
	"/rooms", "/rooms/hall-a", "/rooms/hall-a/setup",
	"/", "/devices/crac-1", "/devices/crac-1/write/power", "/devices/crac-1/write/start_delay/many", "/alarms", "/trends",
	"/boards", "/boards/pin?device=crac-1", "/wall", "/settings", "/search?q=crac", "/values/crac-1.return_temp", "/settings/schedules", "/settings/audit", "/settings/api", accountsPath, tokensPath, passwordPath, "/login",
	"/shift", "/maintenance/new?location=Hall+A",
}

func TestEveryPageKeepsUsersTextAsTextAndHasNothingInline(t *testing.T) {
	t.Parallel()
	r := newRig(t, strings.NewReplacer("CRAC 1", `"<i>CRAC</i>"`, "Hall B", `"<i>B</i>"`, "Test hall", `"<i>hall</i>"`).Replace(twoRooms))
	r.server.Demo = true
	admin := r.as(auth.Admin)
	admin.put("crac-1.start_delay", `{"value": "<i>", "reason": "<i>"}`)
	inline := regexp.MustCompile(`<script[^>]*>[^<]|<style| style=| on[a-z]+="|javascript:`)
	for _, path := range allPages {
		page := admin.read(path).is(http.StatusOK, `class="demo-mark"`).lacks("<i>")
		if match := inline.FindString(page.body); match != "" {
			t.Errorf("%s has %s", path, match)
		}
		if policy := page.header.Get("Content-Security-Policy"); !strings.Contains(policy, "script-src 'self';") {
			t.Errorf("%s has the policy %q", path, policy)
		}
	}
}

func TestPagesFollowTheBrowsersLanguageUntilTheUserChooses(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	viewer := r.as(auth.Viewer).with("Accept-Language", "zh-CN,zh;q=0.9")
	viewer.read("/devices/crac-1").is(http.StatusOK, `lang="zh-CN"`, "回风温度")
	viewer.keeping(viewer.form("/preferences", url.Values{"language": {"en"}})).read("/devices/crac-1").is(http.StatusOK, "Return air temperature")
}

func TestPointsAreExactAndABadReadingIsNull(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	viewer := r.as(auth.Viewer)
	for _, test := range []struct{ key, set, want string }{
		{"return_temp", "23.4", `"value":23.4,"unit":"°C","quality":"good"`},
		{"supply_temp", "sensor_fault", `"value":null,"unit":"°C","quality":"sensor_fault"`},
		{"room_temp", "no_value", `"value":null,"unit":"°C","quality":"no_value"`},
		{"water_leak", "true", `"value":true,`},
		{"mode", "5", `"value":5,"labels":["Cooling","Humidifying"]`},
	} {
		r.set("crac-1", test.key, test.set)
		viewer.read("/api/v1/devices/crac-1/points/"+test.key).is(http.StatusOK, test.want, `+08:00"`)
	}
	viewer.read("/api/v1/devices/crac-1/points/typo").is(http.StatusNotFound, "has no point typo")
	viewer.read("/api/v1/openapi.json").is(http.StatusOK, `"/api/v1/devices/{id}/points/{key}"`)
}

func TestAMissingPortIsAVisibleState(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms, func(options *plant.Options) {
		link := &options.Site.Buses[0].Link
		link.Address, link.Serial = "", options.DataDir+"/no-such-port"
	})
	viewer := r.as(auth.Viewer)
	viewer.read("/").is(http.StatusOK, "Bus row is down", "no-such-port")
	viewer.read("/api/v1/devices/crac-1/points/return_temp").is(http.StatusOK, `"value":null`, `"quality":"offline"`)
}

func TestABodyPastTheLimitIsRefused(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.as(auth.Operator).put("crac-1.start_delay", `{"value": 5}`+strings.Repeat(" ", core.MaxBodyBytes)).is(http.StatusRequestEntityTooLarge, "256 KiB")
	r.nothingWritten()
}

func TestTheAuditLogIsPagedSearchedAndExportedAsText(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	operator := r.as(auth.Operator)
	for delay := 10; delay < 13; delay++ {
		operator.put("crac-1.start_delay", fmt.Sprintf(`{"value": %d, "reason": "=1+%[1]d 100%%"}`, delay)).is(http.StatusOK)
	}
	first := decoded[auditEvents](operator.read("/api/v1/audit?action=write&limit=2").is(http.StatusOK))
	second := decoded[auditEvents](operator.read(fmt.Sprint("/api/v1/audit?action=write&limit=2&before=", first.Next)))
	if len(first.Events) != 2 || first.Events[0].New != "12" || len(second.Events) != 1 || second.Events[0].New != "10" || second.Next != 0 {
		t.Errorf("the pages are %+v and %+v", first, second)
	}
	operator.read("/api/v1/audit?q="+url.QueryEscape("+11 100%")).is(http.StatusOK, `"new":"11"`).lacks(`"new":"12"`)
	operator.read("/api/v1/audit?to=-1h").is(http.StatusOK, `"events":[]`)
	operator.read("/api/v1/audit?from=soon").is(http.StatusUnprocessableEntity, "not a time")
	operator.read("/api/v1/audit?format=csv&limit=1").is(http.StatusOK, "id,time,actor,", "'=1+10", "'=1+12").lacks(",token,", ",config,")
	operator.read("/api/v1/audit?format=xlsx").is(http.StatusOK, "PK")
	operator.read("/api/v1/audit?action=login").is(http.StatusUnprocessableEntity)
	r.as(auth.Engineer).read("/api/v1/audit?action=config").is(http.StatusOK, "+site:")
}

func TestALongSearchIsRefused(t *testing.T) {
	t.Parallel()
	viewer, search := newRig(t, twoRooms).as(auth.Viewer), "q="+strings.Repeat("c+", 101)
	for _, path := range []string{"/", "/trends", "/alarms/history", "/settings/audit"} {
		viewer.read(path+"?"+search).is(http.StatusUnprocessableEntity, "200 characters")
	}
	viewer.watch("en", "overview:"+search).sees("200 characters")
}

package web

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func TestSearchesFindWhatTheReaderSees(t *testing.T) {
	t.Parallel()
	r, fahrenheit := newWarmRoom(t)
	chinese := r.as(auth.Viewer).with("Accept-Language", "zh-CN")
	const events = "/api/v1/alarm-events?format=csv&units=fahrenheit&"

	cases := []struct {
		name         string
		reader       *caller
		path, search string
		want, lacks  string
	}{
		{"a converted limit", fahrenheit, events, "above 81.14", "above 81.14 °F", "Drop above"},
		{"a converted difference", fahrenheit, events, "Δ°F", "Drop above 18 Δ°F", "81.14"},
		{"a stored limit", fahrenheit, events, "27.3", "above 81.14 °F", "Drop above"},
		{"a converted step", fahrenheit, "/settings/audit?", "at most 3.6", "it is now 75.2 °F", "was agreed"},
		{"a converted value", fahrenheit, "/settings/audit?", "73.94", "was agreed", "One write"},
		{"a translated detail", chinese, "/settings/audit?", "不得超过", "当前值为 24 °C", "was agreed"},
		{"a translated alarm", chinese, "/api/v1/audit?", "高于", `"detail":"Return air temperature above 27.3 °C","detail_text":"回风温度高于 27.3 °C"`, "was agreed"},
	}
	for _, c := range cases {
		t.Log(c.name)
		c.reader.read(c.path+"q="+url.QueryEscape(c.search)).is(http.StatusOK, c.want).lacks(c.lacks)
	}
}

func TestAStoredLimitConvertsAfterItsRuleHasGone(t *testing.T) {
	t.Parallel()
	r, _ := newWarmRoom(t)
	events, err := r.Store.AlarmEvents(t.Context(), records.AlarmEventFilter{Alarm: "crac-1.return_temp.warm"}, 1)
	must(t, err)

	got := r.Alarms.LoggedMessage(units.WithFahrenheit(t.Context(), true), "removed", events[0].Message, events[0].MessageData)
	if got != "Return air temperature above 81.14 °F" {
		t.Errorf("it reads %q", got)
	}
}

func TestEntriesOfOtherVersionsRead(t *testing.T) {
	t.Parallel()
	r := newRig(t, warmRoom)
	const setpoint = "crac-1.return_temp_setpoint"
	entries := []struct {
		action, target string
		detail         i18n.Message
		want           string
	}{
		{audit.Write, setpoint, i18n.Message{En: "One write may change this by at most 2 °C, and it is now 24 °C."}, "不得超过 3.6 Δ°F，当前值为 75.2 °F"},
		{audit.Write, setpoint, i18n.Message{En: "The device refused the write: exception 0x03 (illegal data value)"}, i18n.Text("cause.illegal_data_value").Zh},
		{audit.Acknowledge, "crac-1.return_temp.warm", i18n.Message{En: "Return air temperature above 25 °C"}, "回风温度高于 77 °F"},
		{audit.Backup, "a.zip", i18n.Message{En: "downloaded"}, "已下载"},
		{audit.Backup, "b.zip", i18n.Literal("new password"), "new password"},
		{audit.Write, setpoint, i18n.Message{En: "Words of a later version", Data: `{"id":"write.later"}`}, "Words of a later version"},
	}

	reader := r.as(auth.Admin).inFahrenheit().with("Accept-Language", "zh-CN")
	for _, e := range entries {
		entry := records.AuditEntry{Time: time.Now(), Action: e.action, Target: e.target}
		entry.SetDetail(e.detail)
		_, err := r.Store.AppendAudit(t.Context(), entry)
		must(t, err)
		reader.read("/settings/audit").is(http.StatusOK, e.want)
	}
}

func TestAStoredCauseHasItsIDAndNoSecret(t *testing.T) {
	unplugged := httptest.NewServer(nil)
	address := unplugged.Listener.Addr().String()
	t.Setenv("FAR_LINK", address)
	r := newRig(t, strings.Replace(threeHalls, "UNPLUGGED", "${FAR_LINK}", 1))
	unplugged.Close()

	var events []records.AlarmEvent
	r.eventually("the link's alarm is logged", func() bool {
		events, _ = r.Store.AlarmEvents(t.Context(), records.AlarmEventFilter{Alarm: "far-bus~link"}, 1)
		return len(events) == 1
	})
	if data := string(events[0].CommentData); !strings.Contains(data, `"id":"cause.request"`) || strings.Contains(data, address) {
		t.Errorf("the cause is stored as %s", data)
	}

	search := "/api/v1/alarm-events?q=" + url.QueryEscape("功能码")
	r.as(auth.Viewer).with("Accept-Language", string(devicedefs.Chinese)).read(search).is(http.StatusOK, "far-bus")
	r.as(auth.Viewer, "Hall B").with("Accept-Language", string(devicedefs.Chinese)).read(search).is(http.StatusOK).lacks("far-bus")
}

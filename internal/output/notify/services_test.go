package notify

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

const token = "t0ps3cret-t0ken"

type received struct {
	header http.Header
	path   string
	body   string
}

// exchange sends notices through a channel to a mock on loopback that answers as told.
func exchange(t *testing.T, kind string, batch []notice, status int, reply string) (received, string, error) {
	t.Helper()
	requests := make(chan received, 2)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		requests <- received{r.Header, r.URL.String(), string(body)}
		w.Header().Set("Location", "/elsewhere")
		if status == http.StatusTooManyRequests {
			w.Header().Set("Retry-After", "30")
		}
		w.WriteHeader(status)
		_, _ = io.WriteString(w, reply)
	}))
	defer server.Close()

	settings := fmt.Sprintf(`url: "%s/hook?key=%s"`, server.URL, token)
	switch kind {
	case "telegram":
		settings = fmt.Sprintf(`url: "%s", token: "1:%s", chat_id: -100`, server.URL, token)
	case "dingtalk", "feishu":
		settings += ", secret: SECdemo"
	case "webhook":
		settings += ", secret: SECdemo, headers: {X-Team: cooling}"
	}

	problem, err := sendDirectly(t, channelOf(t, "duty", kind+": {"+settings+"}"), batch)
	return <-requests, problem, err
}

var english = writer{site: "Hall A", zone: time.UTC, language: devicedefs.English}

func sendDirectly(t *testing.T, channel Channel, batch []notice) (problem string, err error) {
	err = channel.sender.send(t.Context(), english.compose(batch), channel.sender.addresses())[0]
	if err != nil {
		problem = channel.secrets.Explain(err).En
	}
	return problem, err
}

func raised(id int, name, message string, priority devicedefs.Priority) notice {
	at := time.Date(2026, 12, 1, 3, 0, 0, 0, time.UTC)
	return notice{id: int64(id), Notice: alarm.Notice{Kind: alarm.NoticeRaised, Time: at, Alarm: alarm.Alarm{
		Description: alarm.Description{
			ID: fmt.Sprint("crac-", id, ".hot"), Device: fmt.Sprint("crac-", id), DeviceName: devicedefs.Text{En: name}, Location: "Row 1",
			Point: fmt.Sprint("crac-", id, ".temp"), Unit: "°C", Message: devicedefs.Text{En: message},
			Advice: devicedefs.Text{En: "Go and look.", Zh: "请到现场查看。"}, Priority: priority,
		},
		State: alarm.Unacknowledged, Active: true, Since: at, Value: "27.1",
	}}}
}

var one = []notice{raised(1, "CRAC 1", "Too hot", devicedefs.High)}

var accepted = map[string]string{
	"slack": "ok", "teams": "", "telegram": `{"ok":true}`, "dingtalk": `{"errcode":0}`, "wecom": `{"errcode":0}`, "feishu": `{"code":0}`,
}

func TestEachServiceGetsItsOwnForm(t *testing.T) {
	const words = `[Coilwatch Hall A] High alarm: CRAC 1 – Too hot\nRow 1 · 27.1 °C · since 2026-12-01 03:00:00 UTC\nGo and look.`
	for kind, want := range map[string]string{
		"slack":    `{"mrkdwn":false,"text":"` + words + `"}`,
		"teams":    `{"inlines":[{"text":"Go and look.","type":"TextRun"}],"type":"RichTextBlock"}],"type":"AdaptiveCard"`,
		"telegram": `/bot1:` + token + `/sendMessage{"chat_id":"-100","link_preview_options":{"is_disabled":true},"text":"` + words + `"}`,
		"dingtalk": `{"msgtype":"text","text":{"content":"` + words + `"}}`,
		"wecom":    token + `{"msgtype":"text","text":{"content":"` + words + `"}}`,
		"feishu":   `{"content":{"text":"` + words + `"},"msg_type":"text","sign":"`,
	} {
		if got, problem, _ := exchange(t, kind, one, 200, accepted[kind]); problem != "" || !strings.Contains(got.path+got.body, want) {
			t.Errorf("%s: %s: got %s, want %s", kind, problem, got.path+got.body, want)
		}
	}
}

// The expected signatures were worked out with Python's hmac, by each service's recipe.
func TestSignatures(t *testing.T) {
	const url = "http://127.0.0.1/send?access_token=x"
	now := time.Unix(100, 0)
	if address := signDingTalk(url, "demo", now); address != url+"&sign=E630T7hSCE9OkfMyFShhl6y7ipBq9XKXb1ji7Gkm%2F5Y%3D&timestamp=100000" {
		t.Errorf("DingTalk: %s", address)
	}
	if payload := feishuPayload(nil, "demo", now); payload["sign"] != "jquNHnVOwmDRfw+vqTIrY5dooJAgi5EcRtLsQE4wfXg=" || payload["timestamp"] != "100" {
		t.Errorf("Feishu: %v", payload)
	}
}

func TestServicesSaySuccessInSeveralWays(t *testing.T) {
	for kind, replies := range map[string][]string{
		"slack":    {"ok", "ok\n", `{"ok":true}`, `{"success":true}`, ""},
		"teams":    {"", "1", `{"status":"accepted"}`},
		"dingtalk": {`{"errcode":"0"}`},
		"feishu":   {`{"StatusCode":0}`},
	} {
		for _, reply := range replies {
			if _, problem, _ := exchange(t, kind, one, http.StatusAccepted, reply); problem != "" {
				t.Errorf("%s answering %q: %s", kind, reply, problem)
			}
		}
	}
}

func TestFailuresAreClassifiedAndHideSecrets(t *testing.T) {
	for _, c := range []struct {
		kind    string
		status  int
		reply   string
		want    string
		verdict verdict
		wait    time.Duration
	}{
		{"slack", 404, "no_service", "no_service", addressRefused, 0},
		{"slack", 400, "user_not_found", "user_not_found", addressRefused, 0},
		{"slack", 400, "invalid_payload", "invalid_payload", textRefused, 0},
		{"slack", 429, "", "429", tryLater, 30 * time.Second},
		{"slack", 200, `{"ok":false,"error":"channel_not_found"}`, "channel_not_found", addressRefused, 0},
		{"slack", 200, `{"ok":false,"error":"new_trouble"}`, "new_trouble", unclear, 0},
		{"slack", 200, "<html>Log in</html>", "not the service's own", tryLater, 0},
		{"slack", 200, "Please log in to the guest network", "not the service's own", tryLater, 0},
		{"teams", 202, "\uFEFF<!DOCTYPE html>", "not the service's own", tryLater, 0},
		{"dingtalk", 200, `{"errcode":"430102"}`, "430102", textRefused, 0},
		{"feishu", 200, `{"code":"denied"}`, "not the service's own", tryLater, 0},
		{"teams", 200, "Microsoft Teams endpoint returned HTTP error 429", "Too Many Requests", tryLater, 0},
		{"teams", 200, "Microsoft Teams endpoint returned HTTP error 413", "413", tooLarge, 0},
		{"teams", 200, "Summary or Text is required.", "is required", unclear, 0},
		{"telegram", 429, `{"ok":false,"description":"Too Many Requests","parameters":{"retry_after":70}}`, "Too Many", tryLater, 70 * time.Second},
		{"telegram", 401, `{"ok":false,"description":"no bot ` + token + `"}`, "no bot [hidden]", addressRefused, 0},
		{"telegram", 400, `{"ok":false,"description":"Bad Request: chat not found"}`, "chat not found", addressRefused, 0},
		{"telegram", 400, `{"ok":false,"description":"upgraded","parameters":{"migrate_to_chat_id":-1009}}`, "chat_id to -1009", addressRefused, 0},
		{"telegram", 403, `{"ok":false,"description":"Forbidden: bot was kicked"}`, "kicked", addressRefused, 0},
		{"telegram", 400, `{"ok":false,"description":"Bad Request: message is too long"}`, "too long", textRefused, 0},
		{"dingtalk", 200, `{"errcode":310000,"errmsg":"sign not match"}`, "310000: sign not match", unclear, 0},
		{"dingtalk", 200, `{"errcode":130101,"errmsg":"send too fast"}`, "too fast", tryLater, 10 * time.Minute},
		{"dingtalk", 200, `{"errcode":430101,"errmsg":"unsafe link"}`, "unsafe", textRefused, 0},
		{"dingtalk", 200, `{"errcode":400102,"errmsg":"disabled"}`, "disabled", addressRefused, 0},
		{"wecom", 200, `{"errcode":93000,"errmsg":"invalid webhook url, key ` + token + `"}`, "invalid webhook url, key [hidden]", addressRefused, 0},
		{"wecom", 200, `{}`, "not the service's own", tryLater, 0},
		{"feishu", 200, `{"code":19021,"msg":"sign match fail"}`, "19021", addressRefused, 0},
		{"feishu", 429, `{"code":9499,"msg":"too many request"}`, "9499", tryLater, 30 * time.Second},
		{"feishu", 502, `<html>`, "502", unclear, 0},
		{"webhook", 302, "", "redirects", addressRefused, 0},
		{"webhook", 500, token, "HTTP 500", unclear, 0},
	} {
		_, problem, err := exchange(t, c.kind, one, c.status, c.reply)
		why := failureOf(err)
		if !strings.Contains(problem, c.want) || strings.Contains(problem, token) || why.verdict != c.verdict || why.wait != c.wait {
			t.Errorf("%s answering %s: got %q, verdict %d and a wait of %v", c.kind, c.reply, problem, why.verdict, why.wait)
		}
	}
}

func TestConnectionErrorsShowNoAddress(t *testing.T) {
	server := httptest.NewTLSServer(http.NotFoundHandler())
	channel := channelOf(t, "duty", fmt.Sprintf(`slack: {url: "%s/%s"}`, server.URL, token))
	for _, want := range []string{"ca_file", "cannot reach"} {
		got, _ := sendDirectly(t, channel, one)
		if !strings.Contains(got, want) || strings.Contains(got, token) || strings.Contains(got, "127.0.0.1") {
			t.Errorf("got %q, want %q", got, want)
		}
		server.Close()
	}
}

func TestUsersTextStaysText(t *testing.T) {
	batch := []notice{raised(1, "<!channel> <@all>\r\nBcc: x", `<at user_id="all"> {{DATE(x)}}`, devicedefs.High)}
	for kind, markup := range map[string][]string{"slack": {"<"}, "wecom": {"<"}, "feishu": {"<"}, "teams": {"<", "{{", `"TextBlock`}, "telegram": {"@", "parse_mode"}} {
		got, _, _ := exchange(t, kind, batch, 200, accepted[kind])
		for _, active := range append(markup, `\r`, `\nBcc`) {
			if strings.Contains(got.body, active) {
				t.Errorf("%s gets %s in %s", kind, active, got.body)
			}
		}
	}
}

func TestFloodFitsEachServiceAndLeadsWithTheWorst(t *testing.T) {
	for _, words := range []string{"", strings.Repeat(`机房"<&`, 20), strings.Repeat("&", 5000)} {
		var batch []notice
		for i := range 999 {
			batch = append(batch, raised(i, "", fmt.Sprint(i, words), devicedefs.Medium))
		}
		batch = append(batch, raised(999, "CRAC 9", "Water leak", devicedefs.Critical))

		for kind, limit := range map[string]int{"slack": 4000, "teams": 20_000, "telegram": 4096, "dingtalk": 4000, "wecom": 2048, "feishu": 8000} {
			got, _, _ := exchange(t, kind, batch, 200, accepted[kind])
			const envelope = 150 // bytes of JSON around the text
			size := len(got.body) - strings.Count(got.body, `\`) - envelope
			if size > limit || !utf8.ValidString(got.body) || !strings.Contains(got.body, " more are on the alarm page.") ||
				!strings.Contains(got.body, "1000 active, 0 cleared. Critical alarm: CRAC 9 – Water leak") {
				t.Errorf("%s gets %d bytes: %.200s", kind, size, got.body)
			}
		}

		lines := english.compose(batch).fit(2048, withoutTags)
		counted := fmt.Sprint(1000-(len(lines)-2), " more are on the alarm page.")
		if len(text(lines)) > 2048 || lines[len(lines)-1] != counted {
			t.Errorf("%d bytes end in %q", len(text(lines)), lines[len(lines)-1])
		}
	}
}

func TestWebhookIsSignedAndCarriesTheFields(t *testing.T) {
	got, problem, _ := exchange(t, "webhook", one, 204, "")
	mac := hmac.New(sha256.New, []byte("SECdemo"))
	mac.Write([]byte(got.header.Get("X-Coilwatch-Timestamp") + "." + got.body))
	if problem != "" || got.header.Get("X-Coilwatch-Signature") != fmt.Sprintf("sha256=%x", mac.Sum(nil)) || got.header.Get("X-Team") != "cooling" {
		t.Errorf("%s: %v", problem, got.header)
	}
	var body struct{ Alarms []json.RawMessage }
	must(t, json.Unmarshal([]byte(got.body), &body))
	const want = `{"sequence":1,"event":"raised","time":"2026-12-01T03:00:00Z","id":"crac-1.hot","device":"crac-1","location":"Row 1",` +
		`"point":"crac-1.temp","message":"Too hot","advice":"Go and look.","priority":"high","state":"unacknowledged","active":true,` +
		`"acknowledged":false,"since":"2026-12-01T03:00:00Z","value":27.1,"unit":"°C"}`
	if len(body.Alarms) != 1 || string(body.Alarms[0]) != want {
		t.Errorf("got %s", got.body)
	}
}

func TestChineseMessageOfAnAlarmThatCameAndWent(t *testing.T) {
	cleared := one[0]
	cleared.Kind, cleared.Time, cleared.Alarm.Value = alarm.NoticeCleared, cleared.Time.Add(90*time.Second), "26"
	w := writer{site: "一号机房", zone: time.FixedZone("CST", 8*3600), language: devicedefs.Chinese, link: "http://127.0.0.1/alarms"}
	const want = "[Coilwatch 一号机房] 报警（高），现已恢复: CRAC 1 – Too hot\nRow 1 · 26 °C · 始于 2026-12-01 11:00:00 CST，持续 1 分钟 30 秒\nhttp://127.0.0.1/alarms"
	if got := text(w.compose([]notice{one[0], cleared}).fit(2048, unescaped)); got != want {
		t.Errorf("got %s", got)
	}
}

func noticeOf(id int64, kind alarm.NoticeKind, name string) notice {
	about := alarm.Description{ID: name, Priority: devicedefs.High, Message: devicedefs.Text{En: name}}
	return notice{id: id, Notice: alarm.Notice{Kind: kind, Alarm: alarm.Alarm{Description: about}}}
}

func TestAnUnsentReminderHidesNoStart(t *testing.T) {
	w := english
	raised, reminder, cleared := noticeOf(1, alarm.NoticeRaised, "Leak"), noticeOf(2, alarm.NoticeReminder, "Leak"), noticeOf(3, alarm.NoticeCleared, "Leak")
	for _, alike := range [][2][]notice{
		{{raised, reminder}, {raised}},
		{{raised, reminder, cleared}, {raised, cleared}},
		{{reminder, cleared}, {cleared}},
	} {
		if got, want := w.compose(alike[0]).subject, w.compose(alike[1]).subject; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

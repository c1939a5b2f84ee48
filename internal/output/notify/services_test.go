package notify

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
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
func exchange(t *testing.T, kind Kind, batch []notice, status int, reply string) (received, string, error) {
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
	channel := Channel{Kind: kind, URL: server.URL + "/hook?key=" + token, Secret: "SECdemo", Chat: "-100", Headers: map[string]string{"X-Team": "cooling"}}
	if kind == Telegram {
		channel.URL, channel.Secret = server.URL, "1:"+token
	}
	w := newWorker(&Notifier{config: Config{Site: "Hall A", Zone: time.UTC}}, channel)
	delivery, err := w.attempt(t.Context(), w.writer.compose(batch), 1)
	return <-requests, delivery.Problem, err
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

var accepted = map[Kind]string{
	Slack: "ok", Teams: "", Telegram: `{"ok":true}`, DingTalk: `{"errcode":0}`, WeCom: `{"errcode":0}`, Feishu: `{"code":0}`,
}

func TestEachServiceGetsItsOwnForm(t *testing.T) {
	const words = `[Coilwatch Hall A] High alarm: CRAC 1 – Too hot\nRow 1 · 27.1 °C · since 2026-12-01 03:00:00 UTC\nGo and look.`
	for kind, want := range map[Kind]string{
		Slack:    `{"mrkdwn":false,"text":"` + words + `"}`,
		Teams:    `{"inlines":[{"text":"Go and look.","type":"TextRun"}],"type":"RichTextBlock"}],"type":"AdaptiveCard"`,
		Telegram: `/bot1:` + token + `/sendMessage{"chat_id":"-100","link_preview_options":{"is_disabled":true},"text":"` + words + `"}`,
		DingTalk: `{"msgtype":"text","text":{"content":"` + words + `"}}`,
		WeCom:    token + `{"msgtype":"text","text":{"content":"` + words + `"}}`,
		Feishu:   `{"content":{"text":"` + words + `"},"msg_type":"text","sign":"`,
	} {
		if got, problem, _ := exchange(t, kind, one, 200, accepted[kind]); problem != "" || !strings.Contains(got.path+got.body, want) {
			t.Errorf("%s: %s: got %s, want %s", kind, problem, got.path+got.body, want)
		}
	}
}

// The expected signatures were worked out with Python's hmac, by each service's recipe.
func TestSignatures(t *testing.T) {
	channel, now := Channel{URL: "http://127.0.0.1/send?access_token=x", Secret: "demo"}, time.Unix(100, 0)
	if address, _ := buildDingTalk(channel, nil, now); address != channel.URL+"&sign=E630T7hSCE9OkfMyFShhl6y7ipBq9XKXb1ji7Gkm%2F5Y%3D&timestamp=100000" {
		t.Errorf("DingTalk: %s", address)
	}
	if _, payload := buildFeishu(channel, nil, now); payload["sign"] != "jquNHnVOwmDRfw+vqTIrY5dooJAgi5EcRtLsQE4wfXg=" || payload["timestamp"] != "100" {
		t.Errorf("Feishu: %v", payload)
	}
}

func TestFailuresAreRecognisedAndHideSecrets(t *testing.T) {
	for _, c := range []struct {
		kind   Kind
		status int
		reply  string
		want   string
		wait   time.Duration
	}{
		{Slack, 404, "no_service", "no_service", 0},
		{Slack, 429, "rate_limited", "429", 30 * time.Second},
		{Slack, 200, "<html>Log in</html>", "not the service's own", 0},
		{Teams, 200, "Microsoft Teams endpoint returned HTTP error 429", "Too Many Requests", 0},
		{Teams, 200, "Summary or Text is required.", "is required", 0},
		{Telegram, 429, `{"ok":false,"description":"Too Many Requests","parameters":{"retry_after":7}}`, "Too Many", 7 * time.Second},
		{Telegram, 400, `{"ok":false,"description":"no bot ` + token + `"}`, "no bot [hidden]", 0},
		{DingTalk, 200, `{"errcode":310000,"errmsg":"sign not match"}`, "310000: sign not match", 0},
		{DingTalk, 200, `{"errcode":130101,"errmsg":"send too fast"}`, "too fast", 10 * time.Minute},
		{WeCom, 200, `{"errcode":93000,"errmsg":"invalid webhook url, key ` + token + `"}`, "invalid webhook url, key [hidden]", 0},
		{WeCom, 200, `{}`, "not the service's own", 0},
		{Feishu, 200, `{"code":19021,"msg":"sign match fail"}`, "19021", 0},
		{Feishu, 502, `<html>`, "502", 0},
		{Webhook, 302, "", "redirects", 0},
		{Webhook, 500, token, "HTTP 500", 0},
	} {
		_, problem, err := exchange(t, c.kind, one, c.status, c.reply)
		if why, _ := errors.AsType[refusal](err); !strings.Contains(problem, c.want) || strings.Contains(problem, token) || why.wait != c.wait {
			t.Errorf("%s answering %s: got %q and a wait of %v", c.kind, c.reply, problem, why.wait)
		}
	}
}

func TestConnectionErrorsShowNoAddress(t *testing.T) {
	server := httptest.NewTLSServer(http.NotFoundHandler())
	w := newWorker(&Notifier{}, Channel{Kind: Slack, URL: server.URL + "/" + token})
	for _, want := range []string{"ca_file", "cannot reach"} {
		delivery, _ := w.attempt(t.Context(), w.writer.test("admin"), 1)
		if got := delivery.Problem; !strings.Contains(got, want) || strings.Contains(got, token) || strings.Contains(got, "127.0.0.1") {
			t.Errorf("got %q, want %q", got, want)
		}
		server.Close()
	}
}

func TestUsersTextStaysText(t *testing.T) {
	batch := []notice{raised(1, "<!channel> <@all>\r\nBcc: x", `<at user_id="all"> {{DATE(x)}}`, devicedefs.High)}
	for kind, markup := range map[Kind][]string{Slack: {"<"}, WeCom: {"<"}, Feishu: {"<"}, Teams: {"<", "{{", `"TextBlock`}, Telegram: {"@", "parse_mode"}} {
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
		for kind, rules := range services {
			got, _, _ := exchange(t, kind, batch, 200, accepted[kind])
			lines := writer{zone: time.UTC}.compose(batch).fit(rules.limit, rules.escape)
			counted := fmt.Sprint(1000-(len(lines)-2), " more are on the alarm page.")
			if whole := text(lines); len(whole) > rules.limit || !utf8.ValidString(whole) || lines[len(lines)-1] != counted ||
				len(got.body) > 20_000 || !strings.Contains(got.body, "1000 active, 0 cleared. Critical alarm: CRAC 9 – Water leak") {
				t.Errorf("%s: %d bytes of text in %d, ending in %q", kind, len(whole), len(got.body), lines[len(lines)-1])
			}
		}
	}
}

func TestWebhookIsSignedAndCarriesTheFields(t *testing.T) {
	got, problem, _ := exchange(t, Webhook, one, 204, "")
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
	w := writer{"一号机房", time.FixedZone("CST", 8*3600), Channel{Language: devicedefs.Chinese, Link: "http://127.0.0.1/alarms"}}
	const want = "[Coilwatch 一号机房] 报警（高），现已恢复: CRAC 1 – Too hot\nRow 1 · 26 °C · 始于 2026-12-01 11:00:00 CST，持续 1 分钟 30 秒\nhttp://127.0.0.1/alarms"
	if got := text(w.compose([]notice{one[0], cleared}).fit(2048, unescaped)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestMissedHeartbeatsRaiseAnAlarm(t *testing.T) {
	var p *plant
	var beats atomic.Int32
	started, seen := make(chan struct{}), make(chan string, 6)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		<-started
		beat := beats.Add(1)
		if a, _ := p.engine.Get("heartbeat~system"); beat <= 6 {
			seen <- fmt.Sprint(a.Active)
		}
		if beat >= 2 && beat <= 4 {
			w.WriteHeader(http.StatusBadGateway)
		}
	}))
	defer server.Close()
	p = &plant{t: t, dir: t.TempDir()}
	p.start(Config{Heartbeat: &Heartbeat{URL: server.URL, Interval: time.Millisecond}}, nil)
	defer p.stop()
	close(started)
	for beat, want := range strings.Fields("false false false false true false") {
		if got := <-seen; got != want {
			t.Errorf("before beat %d the alarm's activity is %s", beat+1, got)
		}
	}
}

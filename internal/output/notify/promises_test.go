package notify

import (
	"net/http"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/testkit/promisetest"
)

func TestPromisedWebhook(t *testing.T) {
	got, problem, _ := exchange(t, "webhook", noticesOfEveryForm(t), http.StatusNoContent, "")
	if problem != "" {
		t.Fatal(problem)
	}
	lines := promisetest.JSONLines(t, "body", []byte(got.body), "event", "priority", "state")
	for name := range got.header {
		if strings.HasPrefix(name, "X-Coilwatch-") {
			lines = append(lines, "header "+name)
		}
	}
	promisetest.Check(t, "../../../promises/webhook.txt", lines)
}

// noticesOfEveryForm returns notices that cover every choice of every field, and every type of value.
func noticesOfEveryForm(t *testing.T) (batch []notice) {
	add := func() *notice {
		batch = append(batch, raised(len(batch)+1, "CRAC", "Too hot", devicedefs.High))
		return &batch[len(batch)-1]
	}
	for _, kind := range promisetest.Constants[alarm.NoticeKind](t, "../../engine/alarm") {
		add().Kind = kind
	}
	for _, state := range promisetest.Constants[alarm.State](t, "../../engine/alarm") {
		add().Alarm.State = state
	}
	for priority := devicedefs.Low; priority <= devicedefs.Critical; priority++ {
		add().Alarm.Priority = priority
	}
	for _, value := range []string{"27.1", "true", ""} {
		add().Alarm.Value = value
	}
	return batch
}

package notify

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

func TestAChannelInFahrenheitConvertsTextsButNotValues(t *testing.T) {
	point := &devicedefs.Point{Type: devicedefs.Int16, Unit: "°C"}
	warm := alarm.Alarm{Value: "31", Description: alarm.Description{ID: "warm", Unit: "°C", Degrees: devicedefs.Temperature}}
	warm.Message, warm.MessageData = i18n.NewText("alarm.says.above", "point", "Return", "value", i18n.Amount(point, "30"))

	// A notice reaches its channel as the JSON that the outbox keeps.
	stored, err := json.Marshal(alarm.Notice{Kind: alarm.NoticeRaised, Alarm: warm})
	var read notice
	if err != nil || json.Unmarshal(stored, &read.Notice) != nil {
		t.Fatal(err)
	}

	w := english
	w.fahrenheit = true
	body := newWebhookBody(w.compose([]notice{read}))
	if !strings.Contains(body.Text, "Return above 86 °F") || !strings.Contains(body.Text, "87.8 °F") || strings.Contains(body.Text, "°C") {
		t.Errorf("the text is %q", body.Text)
	}
	if a := body.Alarms[0]; a.Message != "Return above 86 °F" || string(a.Value) != "31" || a.Unit != "°C" {
		t.Errorf("the alarm is %+v", a)
	}
	if bare := newWebhookBody(w.bare([]notice{read})).Text; strings.Contains(bare, "Return") {
		t.Errorf("the bare form is %q", bare)
	}
}

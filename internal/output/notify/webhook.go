package notify

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"maps"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

type webhookBody struct {
	Site   string         `json:"site"`
	Text   string         `json:"text"`
	Test   bool           `json:"test"`
	Alarms []webhookAlarm `json:"alarms"`
}

type webhookAlarm struct {
	Sequence     int64            `json:"sequence"` // the same in a repeated delivery
	Event        alarm.NoticeKind `json:"event"`
	Time         time.Time        `json:"time"`
	ID           string           `json:"id"`
	Device       string           `json:"device"`
	Location     string           `json:"location"`
	Point        string           `json:"point"`
	Message      string           `json:"message"`
	Advice       string           `json:"advice"`
	Priority     string           `json:"priority"`
	State        alarm.State      `json:"state"`
	Active       bool             `json:"active"`
	Acknowledged bool             `json:"acknowledged"`
	Since        time.Time        `json:"since"`
	Value        json.RawMessage  `json:"value"`
	Unit         string           `json:"unit"`
}

// webhook returns the sender of the JSON that docs/notifications.md describes.
func (w writer) webhook() sender {
	client := newClient(w.channel.Roots)
	return func(ctx context.Context, m message) error {
		payload := webhookBody{Site: w.site, Text: strings.Join(m.fit(4000, unescaped), "\n"), Test: len(m.notices) == 0, Alarms: []webhookAlarm{}}
		for _, n := range m.notices {
			a := n.Alarm
			payload.Alarms = append(payload.Alarms, webhookAlarm{
				Sequence: n.id, Event: n.Kind, Time: n.Time.In(w.zone).Truncate(time.Millisecond),
				ID: a.ID, Device: a.Device, Location: a.Location, Point: a.Point,
				Message: a.Message.In(w.language()), Advice: a.Advice.In(w.language()), Priority: a.Priority.String(),
				State: a.State, Active: a.Active, Acknowledged: a.Acknowledged, Since: a.Since.In(w.zone).Truncate(time.Millisecond),
				Value: alarm.ValueJSON(a.Value), Unit: a.Unit,
			})
		}
		body, headers := encode(payload), map[string]string{}
		maps.Copy(headers, w.channel.Headers)
		if w.channel.Secret != "" {
			timestamp := strconv.FormatInt(time.Now().Unix(), 10)
			headers["X-Coilwatch-Timestamp"] = timestamp
			headers["X-Coilwatch-Signature"] = "sha256=" + hex.EncodeToString(sign(w.channel.Secret, timestamp+"."+string(body)))
		}
		got, err := request(ctx, client, http.MethodPost, w.channel.URL, headers, body)
		if err != nil {
			return err
		}
		return got.failure("")
	}
}

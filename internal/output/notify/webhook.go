package notify

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"maps"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

const (
	webhookBatch   = 1000 // alarms in one post: most receivers take a megabyte
	maxWebhookText = 4000 // bytes
)

var (
	webhookSecret = spec.NewKey("secret", spec.Verbatim).Secret()

	webhook = kind{Name: "webhook", Keys: spec.Group{outbound.URLKey, webhookSecret, outbound.HeadersKey, outbound.CAFile}, Read: readWebhook}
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

func readWebhook(m spec.Map) sender {
	url, secret, headers := outbound.URLKey.Read(m), webhookSecret.Read(m), outbound.HeadersKey.Read(m)
	client := outbound.NewClient(outbound.ReadTLS(m))

	return sender{maxBatch: webhookBatch, send: toOne(func(ctx context.Context, m message) error {
		request := outbound.Request{URL: url, Headers: map[string]string{}, Body: encode(newWebhookBody(m))}
		maps.Copy(request.Headers, headers)
		if secret != "" {
			timestamp := strconv.FormatInt(time.Now().Unix(), 10)
			request.Headers["X-Coilwatch-Timestamp"] = timestamp
			request.Headers["X-Coilwatch-Signature"] = "sha256=" + hex.EncodeToString(sign(secret, timestamp+"."+string(request.Body)))
		}

		answer, err := post(ctx, client, request)
		if err != nil {
			return err
		}
		return statusFailure(answer, "")
	})}
}

// newWebhookBody returns the JSON that docs/reference/notifications.md describes.
func newWebhookBody(m message) webhookBody {
	body := webhookBody{Site: m.site, Text: text(m.fit(maxWebhookText, unescaped)), Test: m.test, Alarms: []webhookAlarm{}}
	local := func(at time.Time) time.Time { return at.In(m.zone).Truncate(time.Millisecond) }
	for _, n := range m.notices {
		a := n.Alarm
		body.Alarms = append(body.Alarms, webhookAlarm{
			Sequence: n.id, Event: n.Kind, Time: local(n.Time),
			ID: a.ID, Device: a.Device, Location: a.Location, Point: a.Point,
			Message: a.MessageFor(m.reader()), Advice: a.Advice.In(m.language), Priority: a.Priority.String(),
			State: a.State, Active: a.Active, Acknowledged: a.Acknowledged, Since: local(a.Since),
			Value: alarm.ValueJSON(a.Value), Unit: a.Unit,
		})
	}
	return body
}

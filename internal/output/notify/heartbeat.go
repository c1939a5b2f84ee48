package notify

import (
	"context"
	"net/http"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// HeartbeatChannel is the heartbeat's name in the delivery log, which no channel may take.
const HeartbeatChannel = "heartbeat"

// missedBeats in a row raise an alarm.
const missedBeats = 3

// beat fetches the heartbeat's URL at once and then at its interval. Only changes are logged.
func (n *Notifier) beat(ctx context.Context, heartbeat Heartbeat) {
	client := newClient(nil)
	ticker := time.NewTicker(heartbeat.Interval)
	defer ticker.Stop()
	for missed, first := 0, true; ; first = false {
		problem := Channel{URL: heartbeat.URL}.explain(fetch(ctx, client, heartbeat.URL))
		if ctx.Err() != nil {
			return
		}
		if first || (problem != "") != (missed > 0) {
			delivery := records.Delivery{Time: time.Now(), Channel: HeartbeatChannel, Attempt: missed + 1, Problem: problem}
			n.outbox.Log(delivery)
		}
		if missed++; problem == "" {
			missed = 0
		}
		n.report(HeartbeatChannel, missed > 0, missed >= missedBeats, devicedefs.Medium, i18n.Text("notice.heartbeat_failing"))
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func fetch(ctx context.Context, client *http.Client, address string) error {
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	got, err := request(ctx, client, http.MethodGet, address, nil, nil)
	if err != nil {
		return err
	}
	return got.failure("")
}

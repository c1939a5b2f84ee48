package notify

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// HeartbeatChannel is the heartbeat's name in the delivery log, which no channel may take.
const HeartbeatChannel = "heartbeat"

const (
	beatTimeout = 20 * time.Second
	missedBeats = 3 // in a row raise an alarm

	// maxTickGap is how long the alarm engine may go without running its timers.
	maxTickGap = 10 * time.Second
	// scanAllowance is extra time allowed between scans, since probes of an offline device may be two minutes
	// apart.
	scanAllowance = 3 * time.Minute
)

// maxScanGap returns the longest time without any scan at a site where polling works. An offline
// device gives scans too. It is 0 for a site that polls nothing.
func maxScanGap(devices []*devicedefs.Device) time.Duration {
	var intervals []time.Duration
	for _, device := range devices {
		for _, round := range device.Rounds {
			if !round.Calculated {
				intervals = append(intervals, round.Interval)
			}
		}
	}

	if len(intervals) == 0 {
		return 0
	}
	return slices.Min(intervals) + scanAllowance
}

// Ready returns nil if alarms can get out, and otherwise why not. It takes no lock and does no I/O.
//
// A channel that is down counts only if no working channel takes, at all hours, the alarm that says so.
func (n *Notifier) Ready() error {
	if time.Since(n.engine.LastTick()) > maxTickGap {
		return i18n.NewError("cause.engine_stalled")
	}
	if n.maxScanGap > 0 && time.Since(n.engine.LastScan()) > n.maxScanGap {
		return i18n.NewError("cause.polling_stalled")
	}

	var down error
	for _, w := range n.workers {
		if w.unreachable.Load() {
			down = errChannelsDown
		} else if w.channel.Route.MinPriority <= channelPriority && len(w.channel.Route.Hours) == 0 {
			return nil
		}
	}
	return down
}

var errChannelsDown = i18n.NewError("cause.channels_down")

// beat fetches the heartbeat's URL at once and then at its interval, unless alarms cannot get out.
// Only changes are logged.
func (n *Notifier) beat(ctx context.Context, heartbeat Heartbeat) {
	ticker := time.NewTicker(heartbeat.Interval)
	defer ticker.Stop()

	missed := 0
	lastOutcome := ""
	for {
		outcome, problem := n.beatOnce(ctx, heartbeat.URL)
		if ctx.Err() != nil {
			return
		}
		if outcome != lastOutcome {
			n.outbox.Log(records.Delivery{Time: clock.Now(), Channel: HeartbeatChannel, Attempt: missed + 1}.WithProblem(problem))
			lastOutcome = outcome
		}

		switch outcome {
		case beatSent:
			missed = 0
			n.reportHeartbeat(missed)
		case beatFailed:
			missed++
			n.reportHeartbeat(missed)
		}

		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

// The outcomes of one heartbeat request.
const (
	beatSent     = "sent"
	beatFailed   = "failed"
	beatWithheld = "withheld"
)

func (n *Notifier) beatOnce(ctx context.Context, url string) (outcome string, problem i18n.Message) {
	if err := n.Ready(); err != nil {
		return beatWithheld, i18n.NewMessage("cause.heartbeat_withheld", "cause", err)
	}

	client := outbound.NewClient(nil)
	defer client.Close()
	answer, err := client.Do(ctx, outbound.Request{URL: url, Timeout: beatTimeout})
	if err == nil {
		err = statusFailure(answer, "")
	}
	if err != nil {
		return beatFailed, outbound.SecretsOf(url).Explain(err)
	}
	return beatSent, i18n.Message{}
}

// reportHeartbeat raises the heartbeat's alarm after missedBeats failures. If the alarm is already active, as
// after a restart, a single failure keeps it active.
func (n *Notifier) reportHeartbeat(missed int) {
	earlier, _ := n.engine.Get(alarm.SystemID(HeartbeatChannel))
	active := missed >= missedBeats || missed > 0 && earlier.Active
	n.engine.SetSystem(HeartbeatChannel, active, devicedefs.Medium, i18n.NewMessage("notice.heartbeat_failing"))
}

package control

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// sendWithin is how long a write may wait for its turn. After that it is dropped, never sent.
const sendWithin = 5 * time.Second

// Rules are the site's own rules for writing.
type Rules struct {
	Interlocks []Interlock
	Schedules  []Schedule
}

// Config is what a Writer works with.
type Config struct {
	Rules
	ReadOnly bool
	Zone     *time.Location
	Store    *records.Store
	Poller   *poller.Poller
	Live     *live.Table
	// Conceal takes what is not for people to see out of the text of a failure on a bus.
	Conceal func(bus, problem string) string
	// OnSchedule hears of each run of a schedule: why it failed, or nothing if it did not.
	OnSchedule func(id string, failure devicedefs.Text)
}

// Writer checks, records and sends writes. It is safe for concurrent use.
type Writer struct {
	config      Config
	log         *log
	settings    *settingsWatch
	fits        offsetFits
	turns       map[*devicedefs.Device]turn // rules across a device's points need one write at a time
	interlocked turn                        // and interlocks one at a time in the whole site

	underWay sync.RWMutex // read-locked by each write
	retired  bool
}

// NewWriter returns a writer for one version of a site.
func NewWriter(config Config) *Writer {
	w := &Writer{config: config, log: newLog(config.Store), turns: map[*devicedefs.Device]turn{}, interlocked: newTurn()}
	w.settings = newSettingsWatch(config.Live, w.log.later)
	for _, device := range config.Live.Devices() {
		w.turns[device] = newTurn()
	}
	return w
}

// CloseOpenIntents ends the record of each write that a crash cut short. It is for a server's
// start, before RunLog: later, an open intent may be that of a diagnostic still under way.
func (w *Writer) CloseOpenIntents(ctx context.Context) error { return w.log.closeOpenIntents(ctx) }

// Run fires the schedules and looks into misaligned devices until ctx ends. It then waits for the
// writes under way and refuses all others, since the rules may have changed. It needs the poller.
func (w *Writer) Run(ctx context.Context) {
	var seeker sync.WaitGroup
	seeker.Go(func() { w.seekOffsets(ctx) })
	w.runSchedules(ctx)
	seeker.Wait()
	w.underWay.Lock()
	defer w.underWay.Unlock()
	w.retired = true
}

// RunLog stores the audit entries that nobody waits for, until ctx ends and once more then.
// It must outlive Run and the poller.
func (w *Writer) RunLog(ctx context.Context) {
	repeat(ctx, backlogRetries, func() { w.log.flush(ctx) })
	for _, entry := range w.log.flush(ctx) {
		logLost(entry)
	}
}

// Observe takes in a scan, to notice settings that were changed by someone else.
func (w *Writer) Observe(scan *devicedefs.Scan) { w.settings.observe(scan) }

// Write carries out a request if every rule allows it, and records it either way.
func (w *Writer) Write(ctx context.Context, who auth.Principal, request Request) Result {
	ctx, cancel := context.WithTimeout(ctx, sendWithin)
	defer cancel()
	w.underWay.RLock()
	defer w.underWay.RUnlock()
	result, intent := w.attempt(ctx, who, request)
	w.log.outcome(ctx, who, result, intent)
	return result
}

// Propose checks a request that is still to be confirmed, and records it only if it is refused.
func (w *Writer) Propose(ctx context.Context, who auth.Principal, request Request) Result {
	result := w.preview(ctx, who, request, nil)
	if result.Outcome != Ready {
		w.log.outcome(ctx, who, result, 0)
	}
	return result
}

// preview applies every rule but the need for a reason, as if the assumed writes had been made.
func (w *Writer) preview(ctx context.Context, who auth.Principal, request Request, assumed assumptions) Result {
	ctx, cancel := context.WithTimeout(ctx, sendWithin)
	defer cancel()
	result := Result{Request: request, Outcome: Ready}
	objection := w.checkRequest(who, &result)
	if objection == nil {
		objection = w.checkState(ctx, &result, assumed)
	}
	if objection != nil {
		return result.stoppedBy(objection)
	}
	return result
}

// attempt returns the result, and the id of the intent's audit entry if it got that far.
func (w *Writer) attempt(ctx context.Context, who auth.Principal, request Request) (Result, int64) {
	result := Result{Request: request}
	if w.retired {
		return result.stoppedBy(object(Precondition, "write.reloaded")), 0
	}
	if objection := w.checkRequest(who, &result); objection != nil {
		return result.stoppedBy(objection), 0
	}
	if objection := checkReason(request); objection != nil {
		return result.stoppedBy(objection), 0
	}
	turns := []turn{w.turns[request.Device]}
	if len(w.interlocksOn(request.Point, result.New)) > 0 {
		turns = append(turns, w.interlocked)
	}
	for _, turn := range turns {
		if !turn.take(ctx) {
			return result.stoppedBy(object(Unreachable, "write.expired")), 0
		}
		defer turn.give()
	}
	defer w.config.Poller.Reserve(request.Device)()
	if objection := w.checkState(ctx, &result, nil); objection != nil {
		return result.stoppedBy(objection), 0
	}
	intent, recorded := w.log.intent(ctx, who, result)
	if !recorded {
		return result.stoppedBy(object(Unrecorded, "write.unrecorded")), 0
	}
	return w.send(ctx, result), intent
}

func (w *Writer) send(ctx context.Context, result Result) Result {
	write := poller.Write{Device: result.Device, Point: result.Index, Value: result.New}
	if result.Expect != nil {
		// The poller looks once more, in the same hold of the bus as the write.
		write.Expect = &result.Old
	}
	w.settings.beginWrite(result.Point, result.Old)
	sent := w.config.Poller.Write(ctx, write)
	result.ReadBack = sent.ReadBack
	cause := ""
	if sent.Err != nil {
		cause = w.config.Conceal(result.Device.Bus, sent.Err.Error())
	}
	switch sent.Outcome {
	case poller.Confirmed:
		result.Outcome = Confirmed
	case poller.Different:
		result.Outcome, result.Why = Different, i18n.Text("write.different")
	case poller.Refused:
		result.Outcome, result.Why = Refused, i18n.Text("write.refused", "cause", cause)
		if code, ok := errors.AsType[modbus.Exception](sent.Err); ok {
			// The poller gives a maker's own exception only its English name.
			if name := result.Device.Protocol.Exceptions[uint8(code)]; name.En != "" && name.Zh != "" {
				result.Why.Zh = strings.Replace(result.Why.Zh, name.En, name.Zh, 1)
			}
		}
	case poller.Changed:
		result = result.stoppedBy(changedMeanwhile(result.Request, sent.ReadBack))
	case poller.NotSent:
		result = result.stoppedBy(unreachable(ctx, cause))
	default:
		result.Outcome, result.Why = Unknown, i18n.Text("write.unknown", "cause", cause)
		// Until the next poll nobody knows the value, and no interlock may count on the old one.
		result.ReadBack = result.Definition().Value(devicedefs.Reading{}, "")
	}
	// Not the present time: the scan that follows a write may have begun already, and must count.
	w.settings.endWrite(result, sent.Time)
	if result.Outcome != Refused && result.Outcome != NotSent {
		w.config.Live.Set(result.Device, result.Index, result.ReadBack, sent.Time)
	}
	return result
}

func unreachable(ctx context.Context, cause string) *objection {
	if ctx.Err() != nil {
		return object(Unreachable, "write.expired")
	}
	return object(Unreachable, "write.unreachable", "cause", cause)
}

// turn is a lock whose wait can expire.
type turn chan struct{}

func newTurn() turn { return make(turn, 1) }

func (t turn) take(ctx context.Context) bool {
	select {
	case t <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

func (t turn) give() { <-t }

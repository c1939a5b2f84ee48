package notify

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// plant is an engine and a notifier on a real database. Only the service at the far end is a stand-in.
type plant struct {
	t        *testing.T
	dir      string
	began    time.Time
	store    *records.Store
	engine   *alarm.Engine
	notifier *Notifier
	stop     func()

	mu       sync.Mutex
	answer   func(message) error
	attempts []string // "seconds:alarms"
}

var duty = Channel{Kind: Webhook, Route: alarm.Route{Channel: "duty", Cleared: true}}

func onFakeTime(t *testing.T, play func(*plant)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		p := &plant{t: t, dir: t.TempDir(), began: time.Now()}
		p.start(Config{Channels: []Channel{duty}}, p.receive)
		defer func() { p.stop() }()
		play(p)
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (p *plant) start(config Config, send sender) {
	var err error
	config.Log = slog.New(slog.DiscardHandler)
	p.store, err = records.Open(p.t.Context(), p.dir)
	must(p.t, err)
	p.engine, err = alarm.New(p.t.Context(), p.store, alarm.Config{Routes: config.Routes(), Log: config.Log})
	must(p.t, err)
	p.notifier = New(p.store, p.engine, config)
	for _, w := range p.notifier.workers {
		w.send = send
	}
	ctx, cancel := context.WithCancel(p.t.Context())
	var running sync.WaitGroup
	running.Go(func() { p.engine.Run(ctx) })
	running.Go(func() { p.notifier.Run(ctx) })
	p.stop = func() { cancel(); running.Wait(); must(p.t, p.store.Close()) }
}

func (p *plant) receive(_ context.Context, m message) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.attempts = append(p.attempts, fmt.Sprintf("%d:%d", time.Since(p.began)/time.Second, len(m.notices)))
	if p.answer == nil {
		return nil
	}
	return p.answer(m)
}

func (p *plant) answerWith(err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.answer = func(message) error { return err }
}

func (p *plant) raise(name string, priority devicedefs.Priority) {
	p.engine.SetSystem(name, true, priority, devicedefs.Text{En: name})
}

// after lets time pass, and checks the attempts that were made since the last call.
func (p *plant) after(duration time.Duration, want ...string) {
	p.t.Helper()
	time.Sleep(duration)
	synctest.Wait()
	p.mu.Lock()
	defer p.mu.Unlock()
	if !slices.Equal(p.attempts, want) {
		p.t.Fatalf("the attempts (seconds:alarms) were %v, want %v", p.attempts, want)
	}
	p.attempts = nil
}

func (p *plant) lastDelivery() records.Delivery {
	deliveries, err := p.engine.Outbox().Deliveries(p.t.Context(), 1)
	must(p.t, err)
	return deliveries[0]
}

func TestSixtyAlarmsInAMinuteAreAFewMessages(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		for i := range 60 {
			time.Sleep(time.Second + time.Millisecond)
			p.raise(fmt.Sprint("fault-", i), devicedefs.High)
		}
		p.after(time.Minute, "3:2", "5:2", "10:5", "25:15", "55:30", "115:6")
		// The next pause would be a minute, but not for a critical alarm.
		p.raise("leak", devicedefs.Critical)
		p.after(time.Minute, "130:1")
	})
}

func TestRetriesQuicklyThenRaisesAnAlarm(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		p.after(time.Second)
		p.answerWith(errors.New("down"))
		p.raise("leak", devicedefs.Critical)
		p.after(20*time.Second, "3:1", "4:1", "6:1", "10:1", "18:1")
		p.raise("smoke", devicedefs.Critical)
		p.after(2*time.Minute, "34:2", "66:2", "126:2")
		statuses, err := p.notifier.Statuses(p.t.Context())
		if a, _ := p.engine.Get("notify.duty~system"); !a.Active || err != nil || statuses[0].Waiting != 2 || statuses[0].Problem != "down" {
			t.Errorf("the alarm is %+v and the status %+v, %v", a, statuses, err)
		}
		p.answerWith(nil)
		p.after(10*time.Minute, "186:2")
		if a, _ := p.engine.Get("notify.duty~system"); a.Active || p.lastDelivery().Attempt != 9 {
			t.Errorf("the alarm is %+v and the delivery %+v", a, p.lastDelivery())
		}
	})
}

func TestRestartSendsAtOnceAndOnlyOnce(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		p.after(time.Second)
		p.answerWith(refusal{error: errors.New("too fast"), wait: 10 * time.Minute})
		p.raise("leak", devicedefs.Critical)
		p.after(time.Minute, "3:1")
		p.answerWith(nil)
		for _, want := range [][]string{{"61:1"}, nil} {
			p.stop()
			p.start(Config{Channels: []Channel{duty}}, p.receive)
			p.after(10*time.Second, want...)
		}
	})
}

func TestFailingChannelsAlarmOutlastsARestart(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		p.answerWith(errors.New("down"))
		p.raise("leak", devicedefs.Critical)
		time.Sleep(time.Minute)
		p.stop()
		p.start(Config{Channels: []Channel{duty}}, func(ctx context.Context, _ message) error {
			<-ctx.Done()
			return ctx.Err()
		})
		time.Sleep(5 * time.Minute)
		events, err := p.store.AlarmEvents(p.t.Context(), records.AlarmEventFilter{Alarm: "notify.duty~system"}, 9)
		if err != nil || len(events) != 1 {
			t.Errorf("want one raise, got %+v, %v", events, err)
		}
	})
}

func TestBatchShrinksUntilTheReceiverTakesIt(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		p.after(time.Second)
		p.answer = func(m message) error {
			if len(m.notices) > 3 {
				return answer{status: 413}.failure("")
			}
			return nil
		}
		for i := range 12 {
			p.raise(fmt.Sprint("fault-", i), devicedefs.High)
		}
		p.after(time.Minute, "3:12", "4:3", "4:3", "4:3", "4:3")
	})
}

func TestFullDiskSilencesNobodyAndRepeatsNothing(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		p.after(time.Second)
		db := sqlitefile.Writer(filepath.Join(p.dir, store.FileName))
		_, err := db.ExecContext(p.t.Context(), `
			CREATE TRIGGER full1 BEFORE INSERT ON alarm_events BEGIN SELECT RAISE(ABORT, 'disk is full'); END;
			CREATE TRIGGER full2 BEFORE INSERT ON deliveries BEGIN SELECT RAISE(ABORT, 'disk is full'); END`)
		must(p.t, err)
		p.raise("leak", devicedefs.Critical)
		p.after(time.Minute, "3:2") // with the alarm about the disk
		_, err = db.ExecContext(p.t.Context(), `DROP TRIGGER full1; DROP TRIGGER full2`)
		must(p.t, errors.Join(err, db.Close()))
		time.Sleep(20 * time.Second)
		p.stop()
		p.start(Config{Channels: []Channel{duty}}, p.receive)
		time.Sleep(20 * time.Second)
		if deliveries, err := p.store.Deliveries(p.t.Context(), 9); err != nil || len(deliveries) != 2 || deliveries[0].Notices != 1 {
			t.Errorf("want the first message and one that the disk has room again, got %+v, %v", deliveries, err)
		}
	})
}

func TestWhatIsGivenUpIsOnTheRecord(t *testing.T) {
	for problem, channels := range map[string][]Channel{
		"given up: the channel is no longer in the site file": nil,
		"given up: undelivered for 7 days, or damaged":        {duty},
	} {
		onFakeTime(t, func(p *plant) {
			p.answerWith(errors.New("down"))
			p.raise("leak", devicedefs.Critical)
			p.stop()
			time.Sleep(maxAge + time.Hour)
			p.start(Config{Channels: channels}, p.receive)
			time.Sleep(10 * time.Second)
			if backlogs, err := p.store.Notices(p.t.Context()); err != nil || len(backlogs) != 0 || p.lastDelivery().Problem != problem {
				t.Errorf("got %+v and %+v, %v", p.lastDelivery(), backlogs, err)
			}
		})
	}
}

package notify

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

func TestSixtyAlarmsInAMinuteAreAFewMessages(t *testing.T) {
	withStandIn(t, func(p *plant) {
		for i := range 60 {
			time.Sleep(time.Second + time.Millisecond)
			p.raise(fmt.Sprint("fault-", i), devicedefs.High)
		}
		p.after(time.Minute, "3:2", "5:2", "10:5", "25:15", "55:30", "115:6")
		// The flood pause is now a minute, but a critical alarm must not wait for it.
		p.raise("leak", devicedefs.Critical)
		p.after(time.Minute, "122:1")
	})
}

func TestOnlyAFloodHoldsBackCriticalAlarms(t *testing.T) {
	withStandIn(t, func(p *plant) {
		for i := range 8 {
			p.raise(fmt.Sprint("leak-", i), devicedefs.Critical)
			pass(3 * time.Second)
		}
		p.after(time.Minute, "2:1", "5:1", "8:1", "11:1", "14:1", "29:3")
	})
}

func TestRetriesQuicklyThenRaisesAnAlarm(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.after(time.Second)
		p.answerWith(errors.New("down"))
		p.raise("leak", devicedefs.Critical)
		p.after(20*time.Second, "3:1", "4:1", "6:1", "10:1", "18:1")
		p.raise("smoke", devicedefs.Critical)
		p.after(2*time.Minute, "23:2", "55:2", "115:2") // a critical alarm cuts the pause short
		statuses := p.notifier.Statuses()
		if a, _ := p.engine.Get("notify.duty~system"); !a.Active || statuses[0].Waiting != 2 || statuses[0].Problem.En != "down" {
			t.Errorf("the alarm is %+v and the status %+v", a, statuses)
		}
		p.answerWith(nil)
		p.after(10*time.Minute, "175:2")
		if a, _ := p.engine.Get("notify.duty~system"); a.Active || p.lastDelivery().Attempt != 9 {
			t.Errorf("the alarm is %+v and the delivery %+v", a, p.lastDelivery())
		}
	})
}

func TestRestartSendsAtOnceAndOnlyOnce(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.after(time.Second)
		p.answerWith(failure{error: errors.New("too fast"), wait: 10 * time.Minute})
		p.raise("leak", devicedefs.Critical)
		p.after(time.Minute, "3:1")
		p.answerWith(nil)
		for _, want := range [][]string{{"61:1"}, nil} {
			p.stop()
			p.start()
			p.after(10*time.Second, want...)
		}
	})
}

func TestFailingChannelsAlarmOutlastsARestart(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.answerWith(errors.New("down"))
		p.raise("leak", devicedefs.Critical)
		time.Sleep(time.Minute)
		p.stop()
		p.config.Channels[0].sender.send = toOne(func(ctx context.Context, _ message) error {
			<-ctx.Done()
			return ctx.Err()
		})
		p.start()
		time.Sleep(5 * time.Minute)
		events, err := p.store.AlarmEvents(p.t.Context(), records.AlarmEventFilter{Alarm: "notify.duty~system"}, 9)
		if err != nil || len(events) != 1 {
			t.Errorf("want one raise, got %+v, %v", events, err)
		}
	})
}

func TestBatchShrinksUntilTheReceiverTakesIt(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.after(time.Second)
		p.answer = func(m message) error {
			if len(m.notices) > 3 {
				return statusFailure(outbound.Answer{Status: 413}, "")
			}
			return nil
		}
		for i := range 12 {
			p.raise(fmt.Sprint("fault-", i), devicedefs.High)
		}
		p.after(time.Minute, "3:12", "3:3", "3:3", "3:3", "3:3")
	})
}

func TestFullDiskSilencesNobodyAndRepeatsNothing(t *testing.T) {
	withStandIn(t, func(p *plant) {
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
		p.start()
		time.Sleep(20 * time.Second)
		if deliveries, err := p.store.Deliveries(p.t.Context(), 9); err != nil || len(deliveries) != 2 || deliveries[0].Notices != 1 {
			t.Errorf("want the first message and one that the disk has room again, got %+v, %v", deliveries, err)
		}
	})
}

func TestWhatWaitsForARemovedChannelIsGivenUpOnTheRecord(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.raise("leak", devicedefs.Critical)
		p.stop()
		p.config.Channels = nil
		p.start()
		pass(10 * time.Second)

		stored, err := p.store.Notices(p.t.Context())
		if err != nil || len(stored) != 0 || p.lastDelivery().Problem != "given up: the channel is no longer in the site file" {
			t.Errorf("got %+v and %+v, %v", p.lastDelivery(), stored, err)
		}
	})
}

func TestOnlyTimeSpentTryingCountsTowardsGivingUp(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.answerWith(failure{error: errors.New("busy"), wait: maxAskedGap})
		p.raise("leak", devicedefs.Critical)
		p.stop()
		time.Sleep(2 * maxAge)
		p.start()
		p.stopEngine() // its ticks would make a week slow

		pass(maxAge - time.Hour)
		p.expectWaiting(1)
		pass(2 * time.Hour)
		p.expectWaiting(0)
		if !slices.ContainsFunc(p.deliveries(), func(d records.Delivery) bool { return strings.Contains(d.Problem, "undelivered for 7 days") }) {
			t.Errorf("the last entry of the log is %+v", p.lastDelivery())
		}
	})
}

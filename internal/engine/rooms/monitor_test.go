package rooms_test

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// watchedHall runs a monitor and an alarm engine on a real store and on fake time.
type watchedHall struct {
	*hall
	store   *records.Store
	alarms  *alarm.Engine
	monitor *rooms.Monitor
	stop    func()
}

func watch(t *testing.T, siteYAML string, play func(*watchedHall)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		store, err := records.Open(t.Context(), t.TempDir())
		must(t, err)
		defer store.Close()

		w := &watchedHall{hall: newHall(t, load(t, siteYAML)), store: store}
		w.start()
		defer func() { w.stop() }()
		play(w)
	})
}

func (w *watchedHall) start() {
	w.t.Helper()
	engine, err := alarm.New(w.t.Context(), w.store, alarm.Config{
		Devices: w.site.Devices, CooledRooms: rooms.Cooled(w.site.Rooms), Maintenance: w.site.Alarming.Maintenance,
	})
	must(w.t, err)
	w.alarms = engine
	w.monitor = rooms.NewMonitor(w.site.Rooms, w.live, engine)

	ctx, cancel := context.WithCancel(w.t.Context())
	var running sync.WaitGroup
	running.Go(func() { engine.Run(ctx) })
	running.Go(func() { w.monitor.Run(ctx, w.live.Observe) })
	w.stop = func() {
		cancel()
		running.Wait()
	}
}

// restart simulates a server restart. Only the store is kept, so every point is pending again.
func (w *watchedHall) restart() {
	w.stop()
	w.hall = newHall(w.t, w.site)
	w.start()
}

// expect scans, and then checks the room's alarm, given as "normal" or as its state and priority.
func (w *watchedHall) expect(changes, want string) {
	w.t.Helper()
	w.scan(changes)
	time.Sleep(2 * rooms.Interval)
	synctest.Wait()

	found, _ := w.alarms.Get("hall-a~cooling")
	got := string(found.State)
	if found.Active {
		got += " " + found.Priority.String()
	}
	if got != want {
		w.t.Fatalf("after %q the alarm is %q, want %q", changes, got, want)
	}
}

func (w *watchedHall) acknowledge() {
	w.t.Helper()
	operator := auth.Principal{Name: "operator", Rights: auth.Rights{Role: auth.Operator}}
	must(w.t, w.alarms.Acknowledge(w.t.Context(), []string{"hall-a~cooling"}, operator, ""))
}

const allUnread = "crac-1=unread crac-2=unread crac-3=unread crac-4=unread ups-1=unread ups-2=unread"

func TestTheAlarmFollowsTheReserveThroughARestart(t *testing.T) {
	watch(t, hallA("needed: 3"), func(w *watchedHall) {
		w.expect(allUnread, "normal")
		w.expect("crac-1=unread crac-2=unread", "normal")
		w.expect("", "normal")

		w.expect("crac-1.available=0", "unacknowledged high")
		w.acknowledge()
		w.expect("crac-1.available=0 crac-2=offline", "unacknowledged critical")
		if found, _ := w.alarms.Get("hall-a~cooling"); found.Message.En != "Not enough cooling" || found.Detail != "Units available: 2 of 4. Needed: 3." {
			t.Errorf("the alarm says %q: %q", found.Message.En, found.Detail)
		}
		w.acknowledge()

		w.restart()
		w.expect(allUnread, "acknowledged critical")
		w.expect("crac-1.available=0 crac-2=unread", "acknowledged critical")
		w.expect("crac-1.available=0 crac-2=offline", "acknowledged critical")

		w.expect("crac-1.available=0", "acknowledged high")
		w.expect("", "normal")
	})
}

func TestAUnitThatIsNeverReadStopsCountingAfterAWhile(t *testing.T) {
	watch(t, hallA("needed: 3"), func(w *watchedHall) {
		w.expect("crac-1=unread", "normal")
		for range 5 {
			time.Sleep(time.Minute)
			w.scan("crac-1=unread")
		}
		w.expect("crac-1=unread", "unacknowledged high")
	})
}

func TestNeitherAnOpenNorAHoveringLoadClearsTheAlarm(t *testing.T) {
	// The cooling reserve is lost above 100 kW of IT load. The load is ups-1's output plus 15.5 kW from ups-2.
	watch(t, hallA("load: it_power"), func(w *watchedHall) {
		w.expect("ups-1.output_power=84000", "normal")
		w.expect("ups-1=offline", "normal")
		w.expect("ups-1.output_power=85000", "unacknowledged high")
		w.expect("ups-1.output_power=84000", "unacknowledged high")
		w.expect("ups-1=offline", "unacknowledged high")
		w.expect("ups-1.output_power=80000", "returned")

		// A load that stays just inside the limit does not keep the alarm on for ever.
		w.expect("ups-1.output_power=85000", "unacknowledged high")
		w.expect("ups-1.output_power=84500", "unacknowledged high")
		time.Sleep(time.Minute)
		w.expect("ups-1.output_power=84500", "returned")

		// One unit is never redundant, whatever the load.
		w.expect("ups-1=offline crac-2=offline crac-3=offline crac-4=offline", "unacknowledged high")
	})
}

func TestOnlyMaintenanceThatCoversTheRoomItselfHidesItsAlarm(t *testing.T) {
	watch(t, hallA("needed: 3"), func(w *watchedHall) {
		operator := auth.Principal{Name: "operator", Rights: auth.Rights{Role: auth.Operator}}
		for _, c := range []struct {
			request alarm.MaintenanceRequest
			want    string
		}{
			{alarm.MaintenanceRequest{Location: "Hall A"}, "unacknowledged critical"},
			{alarm.MaintenanceRequest{Devices: []string{"*"}}, "unacknowledged critical"},
			{alarm.MaintenanceRequest{Devices: []string{"hall-a"}}, "suppressed critical"},
		} {
			c.request.Duration = time.Hour
			_, err := w.alarms.StartMaintenance(w.t.Context(), c.request, operator)
			must(w.t, err)
			w.expect("", c.want)
		}
	})
}

func TestTheEndOfAWindowAnnouncesOnlyAReserveThatIsStillLost(t *testing.T) {
	for changes, want := range map[string]string{"": "normal", "crac-1.available=0": "unacknowledged high"} {
		const window = "\nmaintenance: [{id: service, to: 2000-01-01T00:00:03.5Z, location: Hall A}]"
		watch(t, hallA("needed: 3")+window, func(w *watchedHall) {
			w.expect(changes, "suppressed critical")
			time.Sleep(3 * time.Second)
			w.expect(changes, want)
		})
	}
}

func TestAForecastFindsTheWritesThatCostTheReserve(t *testing.T) {
	watch(t, hallA("needed: 3"), func(w *watchedHall) {
		for name, c := range map[string]struct{ before, writes, want string }{
			"a switch":                    {"", "crac-1.power=0", "no_spare"},
			"the running bit itself":      {"", "crac-1.running=0", "no_spare"},
			"an input of the state":       {"", "crac-4.mode=1", "no_spare"},
			"two together":                {"", "crac-1.power=0 crac-2.power=0", "short"},
			"the last spare is gone":      {"crac-2=offline", "crac-1.power=0", "short"},
			"a mode without a switch":     {"", "crac-4.mode=3", "maybe no_spare"},
			"a mode that stays":           {"", "crac-4.mode=2", ""},
			"a setpoint without a switch": {"", "crac-4.setpoint=0", ""},
			"a bit beside a switch":       {"", "crac-1.lock=1", ""},
			"switching on":                {"crac-2=offline", "crac-1.power=1", ""},
			"a setpoint":                  {"crac-2=offline", "crac-1.setpoint=0", ""},
			"a unit that is out already":  {"crac-1.available=0", "crac-1.power=0", ""},
		} {
			w.scan(c.before)
			writes := map[expression.Point]devicedefs.Value{}
			for write := range strings.FieldsSeq(c.writes) {
				id, text, _ := strings.Cut(write, "=")
				point := w.point(id)
				writes[point] = point.Definition().Value(w.readingOf(point.Definition(), text), "")
			}

			got := ""
			for _, loss := range w.monitor.Forecast(slices.Collect(maps.Keys(writes))).Losses(writes) {
				if loss.Unsure {
					got += "maybe "
				}
				got += string(loss.After.State)
			}
			if got != c.want {
				t.Errorf("%s: got %q, want %q", name, got, c.want)
			}
		}
	})
}

package alarm

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/store"
)

var operator = auth.Principal{Name: "operator", Rights: auth.Rights{Role: auth.Operator}}

func number(text string) *devicedefs.Decimal {
	parsed, err := devicedefs.ParseDecimal(text)
	if err != nil {
		panic(err)
	}
	return &parsed
}

func bitRule(key string, priority devicedefs.Priority, suppresses ...string) devicedefs.AlarmRule {
	return devicedefs.AlarmRule{ID: key, Point: key, Equals: number("1"), Priority: priority, Suppresses: suppresses}
}

// unit is a small air conditioner. Its power alarm suppresses its fan alarm.
func unit(id, bus, location string) *devicedefs.Device {
	tenth := *number("0.1")
	return &devicedefs.Device{
		ID: id, Bus: bus, Location: location,
		Points: []*devicedefs.Point{
			{Key: "temp", Name: devicedefs.Text{En: "Temperature", Zh: "温度"}, Type: devicedefs.Int16, Scale: tenth, Unit: "°C", Max: number("70")},
			{Key: "setpoint", Type: devicedefs.Int16, Scale: tenth, Unit: "°C"},
			{Key: "mode", Type: devicedefs.Uint16, Flags: map[int]devicedefs.Text{5: {En: "Stopped by a fault"}}},
			{Key: "leak", Type: devicedefs.Bool},
			{Key: "power", Type: devicedefs.Bool},
			{Key: "fan", Type: devicedefs.Bool},
		},
		Rounds: []devicedefs.Round{{Interval: time.Second, Points: []int{0, 1, 2, 3, 4, 5}}},
		Alarms: []devicedefs.AlarmRule{
			bitRule("leak", devicedefs.Critical), bitRule("fan", devicedefs.Medium), bitRule("power", devicedefs.High, "fan"),
		},
	}
}

// site has the units a and b on one bus in Hall A, and c on another in Hall B.
func site(rules ...devicedefs.AlarmRule) Config {
	return Config{
		Devices: []*devicedefs.Device{unit("a", "row", "Hall A/Row 1"), unit("b", "row", "Hall A/Row 2"), unit("c", "solo", "Hall B")},
		Rules:   rules,
		Log:     slog.New(slog.DiscardHandler),
	}
}

// rig runs an engine on a real database and on fake time, which starts on a Saturday at 00:00 UTC.
type rig struct {
	*Engine
	t          *testing.T
	dir        string
	disk       *faultydisk.Disk
	stop       func()
	stopEngine func()
	readings   map[string][]devicedefs.Reading
	seen       map[string]int64 // the last notice that told has reported, by channel

	asServer bool // start opens the store as a server does
}

func timeline(t *testing.T, config Config, play func(*rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := &rig{t: t, dir: t.TempDir(), disk: faultydisk.New(t), readings: map[string][]devicedefs.Reading{}, seen: map[string]int64{}}
		for _, device := range config.Devices {
			r.readings[device.ID] = slices.Repeat([]devicedefs.Reading{{Quality: devicedefs.Good}}, len(device.Points))
		}
		r.start(config)
		defer func() {
			r.disk.Heal()
			r.stop()
		}()
		play(r)
	})
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

// background runs work until the returned function is called.
func (r *rig) background(work func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(r.t.Context())
	var running sync.WaitGroup
	running.Go(func() { work(ctx) })
	return func() {
		cancel()
		running.Wait()
	}
}

// start simulates the start of a new server process.
func (r *rig) start(config Config) {
	r.t.Helper()
	open := records.Open
	if r.asServer {
		open = records.OpenForServer
	}
	st, err := open(r.disk.Context(r.t.Context()), r.dir)
	r.must(err)

	journal := OpenJournal(r.t.Context(), st, config.Log)
	stopJournal := r.background(journal.Run)
	r.startEngine(journal, config)

	r.stop = func() {
		r.stopEngine()
		stopJournal()
		_ = st.Close() // it fails while the disk hangs
	}
}

func (r *rig) startEngine(journal *Journal, config Config) {
	r.t.Helper()
	config.Journal = journal
	engine, err := New(r.t.Context(), journal.store, config)
	r.must(err)
	r.Engine = engine
	r.stopEngine = r.background(engine.Run)
}

// reload simulates reloading a changed site file.
func (r *rig) reload(config Config) {
	r.t.Helper()
	r.stopEngine()
	r.startEngine(r.journal, config)
}

// kill simulates a crash. The files stay as they are now, and nothing is stored at shutdown.
func (r *rig) kill() {
	r.t.Helper()
	r.wait(2 * saveGap)

	copied := r.t.TempDir()
	r.must(os.CopyFS(copied, os.DirFS(r.dir)))
	r.must(os.RemoveAll(filepath.Join(copied, store.FileName+"-shm")))

	r.disk.Heal()
	r.stop()
	r.dir = copied
}

func (r *rig) crash(downtime time.Duration, config Config) {
	r.t.Helper()
	r.kill()
	time.Sleep(downtime)
	r.start(config)
}

func (r *rig) wait(duration time.Duration) {
	time.Sleep(duration)
	synctest.Wait()
}

func (r *rig) device(id string) *devicedefs.Device {
	return r.config.Devices[slices.IndexFunc(r.config.Devices, func(d *devicedefs.Device) bool { return d.ID == id })]
}

// scan changes some of a device's points, given as "temp=27.1" or "temp=fault", and has the engine see it.
func (r *rig) scan(id string, changes ...string) {
	device := r.device(id)
	for _, change := range changes {
		key, text, _ := strings.Cut(change, "=")
		index, _ := device.PointIndex(key)
		reading := devicedefs.Reading{Quality: devicedefs.SensorFault}
		if text != "fault" {
			value, point := number(text), device.Points[index]
			reading = devicedefs.Reading{Raw: uint64(int64(value.Float())), Quality: devicedefs.Good}
			if point.Unit != "" {
				reading.Raw = uint64(int64(value.Float()*10 + 0.5))
			}
			if point.Max != nil && value.Compare(*point.Max) > 0 {
				reading.Quality = devicedefs.OutOfRange
			}
		}
		r.readings[id][index] = reading
	}
	r.Observe(&devicedefs.Scan{Device: device, Time: time.Now(), Readings: slices.Clone(r.readings[id])})
}

// poll scans a device now and then every second for a time.
func (r *rig) poll(id string, duration time.Duration, changes ...string) {
	r.scan(id, changes...)
	for range duration / time.Second {
		r.wait(time.Second)
		r.scan(id)
	}
}

func (r *rig) lose(id string, linkDown bool) {
	readings := slices.Repeat([]devicedefs.Reading{{Quality: devicedefs.Offline}}, len(r.readings[id]))
	r.Observe(&devicedefs.Scan{Device: r.device(id), Readings: readings, Offline: true, LinkDown: linkDown, Problem: "no answer"})
}

func (r *rig) acknowledge(ids ...string) {
	r.t.Helper()
	r.must(r.Acknowledge(r.t.Context(), ids, operator, ""))
}

func (r *rig) equal(what string, got, want []string) {
	r.t.Helper()
	if !slices.Equal(got, want) {
		r.t.Fatalf("at %s the %s are\n%q, want\n%q", time.Now().UTC().Format(time.DateTime), what, got, want)
	}
}

// expect checks all the alarms that are not normal, each given as "id state".
func (r *rig) expect(want ...string) {
	r.t.Helper()
	var got []string
	for _, a := range r.All() {
		got = append(got, a.ID+" "+string(a.State))
	}
	r.equal("alarms", slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want)))
}

// events returns what the store holds of an alarm, or of all, the oldest first.
func (r *rig) events(id string) []records.AlarmEvent {
	r.wait(2 * saveGap)
	var events []records.AlarmEvent
	for event, err := range r.store.AllAlarmEvents(r.t.Context(), records.AlarmEventFilter{Alarm: id}) {
		r.must(err)
		events = append(events, event)
	}
	slices.Reverse(events)
	return events
}

func (r *rig) logged(id string, want ...string) {
	r.t.Helper()
	var got []string
	for _, event := range r.events(id) {
		got = append(got, strings.Join(strings.Fields(fmt.Sprint(event.Kind, " ", event.Value, " ", event.By, " ", event.Comment)), " "))
	}
	r.equal("events of "+id, got, want)
}

// told checks what has entered a channel's outbox since the last call, each given as "id kind".
func (r *rig) told(channel string, want ...string) {
	r.t.Helper()
	r.wait(2 * saveGap)
	notices, _ := r.Outbox().Waiting(channel)
	var got []string
	for _, stored := range notices {
		if stored.ID <= r.seen[channel] {
			continue
		}
		var notice Notice
		r.must(json.Unmarshal(stored.Body, &notice))
		got, r.seen[channel] = append(got, notice.Alarm.ID+" "+string(notice.Kind)), stored.ID
	}
	r.equal("notices for "+channel, slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want)))
}

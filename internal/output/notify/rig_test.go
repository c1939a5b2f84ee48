package notify

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// channelOf reads a channel's kind and settings as the site file gives them.
func channelOf(t *testing.T, id, settings string) Channel {
	t.Helper()
	var report yamlfile.Report
	item := spec.NewSection("notify", Kinds.Keys()).Open(report.Parse("site.yaml", []byte(settings)))
	must(t, report.Err())

	channel := Channel{Route: alarm.Route{Channel: id, Cleared: true}}
	channel.ReadKind(item.Kinds()[0], item)
	must(t, report.Err())
	return channel
}

// plant is an engine and a notifier on a real database and fake time. Its receivers are in memory.
type plant struct {
	t          *testing.T
	dir        string
	began      time.Time
	config     Config
	network    outbound.Network
	store      *records.Store
	engine     *alarm.Engine
	notifier   *Notifier
	stop       func()
	stopEngine func()

	mu       sync.Mutex
	answer   func(message) error
	attempts []string // "seconds:alarms"
}

// onFakeTime runs a test, which sets the plant up and starts it.
func onFakeTime(t *testing.T, play func(*plant)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		p := &plant{t: t, dir: t.TempDir(), began: time.Now(), config: Config{Site: "Hall A", Log: slog.New(slog.DiscardHandler)}}
		defer func() {
			p.stop()
			time.Sleep(time.Hour) // for the receivers that are still stalling
		}()
		play(p)
	})
}

// withStandIn runs a test with one channel, whose messages go to plant.receive instead of a real service.
func withStandIn(t *testing.T, play func(*plant)) {
	t.Helper()
	onFakeTime(t, func(p *plant) {
		p.config.Channels = []Channel{{Route: alarm.Route{Channel: "duty", Cleared: true}, sender: sender{send: toOne(p.receive)}}}
		p.start()
		play(p)
	})
}

func (p *plant) addChannel(id, settings string) {
	p.config.Channels = append(p.config.Channels, channelOf(p.t, id, settings))
}

func (p *plant) start() {
	var err error
	p.store, err = records.Open(p.t.Context(), p.dir)
	must(p.t, err)
	p.engine, err = alarm.New(p.t.Context(), p.store, alarm.Config{Routes: p.config.Routes(), Log: p.config.Log})
	must(p.t, err)
	p.notifier = New(p.engine, p.config)

	launch := func(run func(context.Context)) (stop func()) {
		ctx, cancel := context.WithCancel(outbound.WithNetwork(p.t.Context(), p.network))
		var running sync.WaitGroup
		running.Go(func() { run(ctx) })
		return func() {
			cancel()
			running.Wait()
		}
	}
	p.stopEngine = launch(p.engine.Run)
	stopNotifier := launch(p.notifier.Run)
	p.stop = func() {
		stopNotifier()
		p.stopEngine()
		must(p.t, p.store.Close())
	}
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
	p.engine.SetSystem(name, true, priority, i18n.Literal(name))
}

// raiseSaying raises a critical alarm whose message differs from its id.
func (p *plant) raiseSaying(name, message string) {
	p.engine.SetSystem(name, true, devicedefs.Critical, i18n.Literal(message))
}

func pass(duration time.Duration) {
	time.Sleep(duration)
	synctest.Wait()
}

// after lets time pass, and checks the attempts that were made since the last call.
func (p *plant) after(duration time.Duration, want ...string) {
	p.t.Helper()
	pass(duration)
	p.mu.Lock()
	defer p.mu.Unlock()
	if !slices.Equal(p.attempts, want) {
		p.t.Fatalf("the attempts (seconds:alarms) were %v, want %v", p.attempts, want)
	}
	p.attempts = nil
}

func (p *plant) deliveries() []records.Delivery {
	deliveries, err := p.engine.Outbox().Deliveries(p.t.Context(), 1000)
	must(p.t, err)
	return deliveries
}

func (p *plant) lastDelivery() records.Delivery { return p.deliveries()[0] }

// expectReported checks that the delivery log has a problem, and that the channel duty has its alarm.
func (p *plant) expectReported(problem string) {
	p.t.Helper()
	deliveries := p.deliveries()
	if !slices.ContainsFunc(deliveries, func(d records.Delivery) bool { return strings.Contains(d.Problem, problem) }) {
		p.t.Errorf("the delivery log lacks %q: %+v", problem, deliveries)
	}
	if !p.isActive("notify.duty") {
		p.t.Error("the channel's alarm is not active")
	}
}

func (p *plant) isActive(name string) bool {
	found, _ := p.engine.Get(alarm.SystemID(name))
	return found.Active
}

func (p *plant) expectWaiting(count int) {
	p.t.Helper()
	if status := p.notifier.Statuses()[0]; status.Waiting != count {
		p.t.Errorf("want %d waiting: %+v", count, status)
	}
}

// inbox is the texts that a receiver has accepted.
type inbox struct {
	mu    sync.Mutex
	texts []string
}

func (b *inbox) add(text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.texts = append(b.texts, text)
}

func (b *inbox) all() []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Clone(b.texts)
}

// count returns how many texts have all of the parts.
func (b *inbox) count(parts ...string) int {
	return len(slices.DeleteFunc(b.all(), func(text string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(text, part) })
	}))
}

func (b *inbox) expect(t *testing.T, count int, parts ...string) {
	t.Helper()
	if got := b.count(parts...); got != count {
		t.Errorf("%d texts have %q, want %d: %.3000q", got, parts, count, strings.Join(b.all(), " | "))
	}
}

// response is how an httpService answers. The zero value accepts a message, in every service's format.
type response struct {
	status int
	body   string
	delay  time.Duration
}

// httpService is a fake service that receives HTTP posts.
type httpService struct {
	inbox
	requests inbox
	respond  func(request string) response
}

func (p *plant) serveHTTP(respond func(request string) response) *httpService {
	service := &httpService{respond: respond}
	p.network.Transport = service
	return service
}

func (s *httpService) RoundTrip(request *http.Request) (*http.Response, error) {
	body, _ := io.ReadAll(request.Body)
	text := request.URL.Path + " " + string(body)
	s.requests.add(text)

	answer := s.respond(text)
	select {
	case <-request.Context().Done():
		return nil, request.Context().Err()
	case <-time.After(answer.delay):
	}

	if answer.status == 0 {
		s.add(text)
		answer = response{status: http.StatusOK, body: `{"ok":true,"code":0}`}
		if strings.Contains(text, "AdaptiveCard") {
			answer.body = ""
		}
	}
	return &http.Response{StatusCode: answer.status, Body: io.NopCloser(strings.NewReader(answer.body))}, nil
}

// refusing returns a handler that refuses requests containing the given text, and accepts the others.
func refusing(text string, refusal response) func(string) response {
	return func(request string) response {
		if strings.Contains(request, text) {
			return refusal
		}
		return response{}
	}
}

package buses

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// The pages about buses, which link to one another.
const (
	ListPath       = "/buses"
	GuidePath      = "/setup-guide"
	ExplorerTab    = "/explorer"
	DiagnosticsTab = "/diagnostics"
	ObjectsTab     = "/objects"
	AgentsPath     = GuidePath + "/snmp"
)

// How much of each list a page shows. A site may have a thousand buses, and an SNMP bus as many devices.
const (
	framesShown    = 30
	busesPerPage   = 60
	devicesPerPage = 50
	noticesOnCard  = 2
	noticesOnPage  = 10
)

// Path returns the path of a bus's page, or of one of its tabs.
func Path(id, page string) string { return ListPath + "/" + url.PathEscape(id) + page }

func (s *Server) addBusPages() {
	s.Get(ListPath, auth.Viewer, func(w http.ResponseWriter, r *http.Request) error {
		return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "bus.title"), Section: ListPath, Body: s.busesPage(pageAsked(r))})
	})
	s.Get(ListPath+"/{id}", auth.Viewer, s.showBus)
	s.addBusFragment("buses", func(ctx context.Context, page string) (templ.Component, error) {
		return s.busCards(core.Paginate(s.visibleBuses(ctx), page, busesPerPage)), nil
	})
	s.addBusFragment("bus-state", func(ctx context.Context, argument string) (templ.Component, error) {
		id, page, _ := strings.Cut(argument, "/")
		bus, err := s.visibleBus(ctx, id)
		return s.busState(bus, page), err
	})
	s.addBusFragment("bus-trace", func(ctx context.Context, id string) (templ.Component, error) {
		frames, err := s.busFrames(ctx, id, framesShown)
		slices.Reverse(frames)
		return s.busTrace(frames), err
	})
}

// pageAsked returns the number of the page that a request asks for, in the form that a topic takes.
func pageAsked(r *http.Request) string {
	number, _ := strconv.Atoi(r.FormValue("page"))
	return strconv.Itoa(max(number, 1))
}

func (s *Server) addBusFragment(kind string, content func(context.Context, string) (templ.Component, error)) {
	s.AddFragment(kind, func(_ context.Context, id string) (core.Fragment, error) {
		return core.Fragment{Version: core.Every(time.Second), Content: func(ctx context.Context) (templ.Component, error) { return content(ctx, id) }}, nil
	})
}

// busView is the state of a bus of any driver, with what commissioning knows of a Modbus one.
type busView struct {
	driver.BusStats
	Advice []commission.Advice
	Echo   bool
}

func (s *Server) allBuses() []busView {
	modbusHealth := map[string]commission.Health{}
	for _, health := range s.Commission.Health() {
		modbusHealth[health.ID] = health
	}

	var buses []busView
	for _, stats := range s.Drivers.Stats() {
		health := modbusHealth[stats.ID]
		buses = append(buses, busView{BusStats: stats, Advice: health.Advice, Echo: health.Link.Echo})
	}
	return buses
}

// isModbus reports whether a bus has a read plan, a trace and the commissioning tools.
func (s *Server) isModbus(id string) bool {
	_, found := s.Site.Bus(id)
	return found
}

// readPlan returns the plan for the caller's devices on a bus. It is empty unless the bus is Modbus.
func (s *Server) readPlan(ctx context.Context, id string) poller.Plan {
	bus, found := s.Site.Bus(id)
	if !found {
		return poller.Plan{}
	}
	return poller.PlanBus(bus, s.VisibleDevices(ctx))
}

// visibleBuses returns the buses with a device in the caller's locations, each with only those devices.
func (s *Server) visibleBuses(ctx context.Context) []busView {
	buses := s.allBuses()
	if auth.From(ctx).WholeSite() {
		return buses
	}

	visible := map[string]bool{"": true}
	for _, device := range s.VisibleDevices(ctx) {
		visible[device.ID] = true
	}

	for i := range buses {
		bus := &buses[i]
		bus.Devices = slices.DeleteFunc(bus.Devices, func(device driver.DeviceStats) bool { return !visible[device.ID] })
		bus.Advice = slices.DeleteFunc(bus.Advice, func(advice commission.Advice) bool { return !visible[advice.Device] })
	}
	return slices.DeleteFunc(buses, func(bus busView) bool { return len(bus.Devices) == 0 })
}

func (s *Server) visibleBus(ctx context.Context, id string) (busView, error) {
	for _, bus := range s.visibleBuses(ctx) {
		if bus.ID == id {
			return bus, nil
		}
	}
	return busView{}, core.Refusal(http.StatusNotFound, "bus.unknown", "id", id)
}

// busFrames returns a bus's trace. An account that is limited to some locations may not see it, because
// the frames hold the values of every device.
func (s *Server) busFrames(ctx context.Context, id string, limit int) ([]commission.Frame, error) {
	if _, err := s.visibleBus(ctx, id); err != nil {
		return nil, err
	}
	if !auth.From(ctx).WholeSite() {
		return nil, core.Refusal(http.StatusForbidden, "bus.whole_site")
	}
	return s.Commission.Frames(id, limit, i18n.Language(ctx)), nil
}

func (s *Server) showBus(w http.ResponseWriter, r *http.Request) error {
	bus, err := s.visibleBus(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}

	page := pageAsked(r)
	listed, _ := core.Paginate(bus.Devices, page, devicesPerPage)
	plan := s.readPlan(r.Context(), bus.ID)
	plan.Rounds = slices.DeleteFunc(plan.Rounds, func(round poller.RoundPlan) bool {
		return !slices.ContainsFunc(listed, func(device driver.DeviceStats) bool { return device.ID == round.Device.ID })
	})
	return s.RenderBus(w, r, bus.ID, "", http.StatusOK, s.busPage(bus.ID, page, plan, r.FormValue("trace") == "paused"))
}

// RenderBus answers with one of a bus's pages, named by the end of its path.
func (s *Server) RenderBus(w http.ResponseWriter, r *http.Request, id, tab string, status int, body templ.Component) error {
	title := i18n.T(r.Context(), "bus.named", "id", id)
	return s.Render(w, r, core.Page{Title: title, Section: ListPath, Status: status, Body: s.busLayout(id, title, tab, body)})
}

// Wiring is a bus's link as the file gives it, and its settings.
func (s *Server) Wiring(id string) string {
	if settings, isSNMP := s.SNMPSettings(id); isSNMP {
		return settings.Summary()
	}

	written := s.Site.BusSources[id].Link
	bus, isModbus := s.Site.Bus(id)
	if !isModbus {
		return written
	}
	return WiringWords(written, bus.Link)
}

// WiringWords describes a link's port or address and its settings in one line.
func WiringWords(name string, link modbus.Config) string {
	words := []string{name, strings.ToUpper(link.Mode.String())}
	if link.UDP {
		words = append(words, "UDP")
	}
	if link.Baud > 0 {
		words = append(words, fmt.Sprint(link.Baud, " ", FormatOf(link)))
	}
	return strings.Join(words, " · ")
}

// FormatOf returns a serial line's format, such as 8N2.
func FormatOf(link modbus.Config) string {
	return cmp.Or(link.Format, modbus.Format{DataBits: 8, Parity: modbus.NoParity, StopBits: 1}).String()
}

func milliseconds(d time.Duration) float64 {
	return float64(d.Round(100*time.Microsecond).Microseconds()) / 1000
}

func millisecondWords(d time.Duration) string {
	if d == 0 {
		return "–"
	}
	return fmt.Sprintf("%.1f ms", milliseconds(d))
}

func loadWords(load float64) string { return fmt.Sprintf("%.0f%%", 100*load) }

func devicesOnline(bus busView) (online int) {
	for _, device := range bus.Devices {
		if device.Status == driver.Online {
			online++
		}
	}
	return online
}

// notice is a problem of a bus, or a piece of advice.
type notice struct {
	text, kind string
	isTrouble  bool
}

// noticesOf returns the troubles first, since a page may show only some.
func noticesOf(ctx context.Context, bus busView) []notice {
	var troubles, others []notice
	for _, problem := range snmpProblems(ctx, bus) {
		troubles = append(troubles, notice{text: problem, isTrouble: true})
	}

	for _, advice := range bus.Advice {
		n := notice{text: ui.Local(ctx, advice.Text), kind: advice.Kind, isTrouble: advice.Trouble}
		if n.isTrouble {
			troubles = append(troubles, n)
		} else {
			others = append(others, n)
		}
	}
	return append(troubles, others...)
}

// busCounter is one of a link's counters, with the message id of its label.
type busCounter struct {
	label string
	count uint64
}

func busCounters(bus busView) []busCounter {
	if bus.isSNMP() {
		return snmpCounters(bus)
	}

	link := bus.Counters
	return []busCounter{
		{"bus.requests", link.Requests}, {"bus.timeouts", link.Timeouts}, {"bus.checksum_errors", link.DamagedReplies},
		{"bus.mismatches", link.Mismatches}, {"bus.exceptions", link.Refusals}, {"bus.late_frames", link.LateReplies},
		{"bus.foreign_requests", link.ForeignRequests}, {"bus.discarded_bytes", link.DiscardedBytes}, {"bus.redials", link.Reconnections},
	}
}

func plannedWords(ctx context.Context, request poller.Request) string {
	if request.Table == 0 {
		return modbus.FuncReportServerID.String()
	}
	return tableWords(ctx, request.Table) + " " + commission.Addresses(int(request.Address), request.Count)
}

func tableWords(ctx context.Context, table modbus.Table) string {
	return i18n.T(ctx, "explorer.table_"+table.String())
}

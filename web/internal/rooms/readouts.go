package rooms

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// tone is how much attention a figure needs. A higher value is more urgent.
type tone int

const (
	calm tone = iota
	doubtful
	warning
	danger
)

func (t tone) class() string {
	return [...]string{"is-calm", "is-doubtful", "is-warning", "is-danger"}[t]
}

// readout is a figure in the reader's words and units. The zero readout is one that the room does not have.
type readout struct {
	key        string // of the room's point
	label      string
	text, unit string // "" while the figure is unknown
	note       string
	pending    bool
	tone       tone
}

func (r readout) exists() bool { return r.label != "" }

// readoutOf returns a figure's readout without its text. If the figure is unknown, a note says how many of its
// inputs could not be read.
func readoutOf(ctx context.Context, key, label string, figure rooms.Figure) readout {
	if !figure.Exists() {
		return readout{}
	}

	r := readout{key: key, label: i18n.T(ctx, label), pending: figure.Quality == devicedefs.Pending}
	if !figure.Known() && !r.pending {
		r.tone = doubtful
		r.note = i18n.T(ctx, "room.unread_of", "unread", strconv.Itoa(len(figure.Unread)), "all", strconv.Itoa(figure.Inputs))
	}
	return r
}

func fixed(number float64, places int) string { return strconv.FormatFloat(number, 'f', places, 64) }

// temperatureView converts °C to the reader's unit.
func temperatureView(ctx context.Context) units.View {
	if units.WantsFahrenheit(ctx) {
		return units.InFahrenheit("°C", devicedefs.Temperature)
	}
	return units.InFahrenheit("°C", 0)
}

func temperatureWords(ctx context.Context, celsius float64) string {
	view := temperatureView(ctx)
	return fixed(view.Number(celsius), 1) + " " + view.Unit()
}

var reserveTones = map[rooms.Reserve]tone{rooms.NoSpare: warning, rooms.Short: danger}

func reserveReadout(ctx context.Context, status rooms.Status) readout {
	c := status.Cooling
	if len(c.Units) == 0 {
		return readout{}
	}

	r := readout{key: rooms.KeyReserve, label: i18n.T(ctx, "room.point."+rooms.KeyReserve), pending: c.Pending || c.Load.Quality == devicedefs.Pending}
	available := i18n.T(ctx, "room.available_of", "available", strconv.Itoa(c.Available), "all", strconv.Itoa(len(c.Units)))
	switch {
	case !status.Need.Given():
		r.key = rooms.KeyAvailable
		r.label = i18n.T(ctx, "room.cooling")
		r.note = i18n.T(ctx, "room.need_not_set")
		if !c.Pending {
			r.text = available
		}
		if !c.Pending && c.Available < len(c.Units) {
			r.tone = doubtful
		}
		return r
	case c.State != "":
		r.text = i18n.T(ctx, "room.reserve."+string(c.State))
	case !r.pending:
		r.tone = doubtful
	}

	r.tone = max(r.tone, reserveTones[c.AtBest])

	if c.State == rooms.Redundant && !r.pending {
		r.unit = "N+" + strconv.Itoa(c.Spare())
	}
	if !c.Pending {
		r.note = available
	}
	if !c.Pending && c.Needed > 0 {
		r.note = i18n.T(ctx, "room.available_needed", "available", strconv.Itoa(c.Available), "needed", strconv.Itoa(c.Needed))
	}
	return r
}

func airReadout(ctx context.Context, status rooms.Status) readout {
	warmest := status.Warmest
	r := readoutOf(ctx, rooms.KeyWarmestInlet, "room.warmest."+string(status.AirMeans), warmest)
	if status.TooWarm() {
		r.tone = warning
	}

	switch {
	case warmest.Known():
		view := temperatureView(ctx)
		r.text = fixed(view.Number(warmest.Value), 1)
		r.unit = view.Unit()
		if len(status.Inlets()) > 0 {
			r.note = i18n.T(ctx, pick(status.TooWarm(), "room.over_limit", "room.limit"), "limit", temperatureWords(ctx, status.InletLimit))
		}
	case warmest.At.Device != nil && (!r.pending || status.TooWarm()):
		r.note = i18n.T(ctx, "room.at_least", "value", temperatureWords(ctx, warmest.Value))
	}
	return r
}

func humidityReadout(ctx context.Context, status rooms.Status) readout {
	r := readoutOf(ctx, rooms.KeyHighestHumidity, "room.humidity", status.HighestHumidity)
	if status.HighestHumidity.Known() {
		ends := []string{fixed(status.LowestHumidity.Value, 0), fixed(status.HighestHumidity.Value, 0)}
		r.text = strings.Join(slices.Compact(ends), "–")
		r.unit = "%RH"
		r.note = i18n.T(ctx, "room.measured."+string(status.HumidityMeans))
	}
	return r
}

func powerReadout(ctx context.Context, key string, power rooms.Figure) readout {
	r := readoutOf(ctx, key, "room.point."+key, power)
	if power.Known() {
		r.text, r.unit = kilowattWords(ctx, power.Value)
	}
	return r
}

func kilowattWords(ctx context.Context, kilowatts float64) (text, unit string) {
	if kilowatts >= 1000 {
		return ui.QuantityWords(ctx, kilowatts, "kW")
	}
	return fixed(max(kilowatts, 0), 1), "kW"
}

func itReadout(ctx context.Context, status rooms.Status) readout {
	r := powerReadout(ctx, rooms.KeyITPower, status.ITKW)
	if status.ITKW.Known() && len(status.ITPoints) == 0 {
		r.note = i18n.T(ctx, "room.measured."+string(status.ITPower[0].Device.Kind))
	}
	return r
}

func pueReadout(ctx context.Context, status rooms.Status) readout {
	r := readoutOf(ctx, rooms.KeyPUE, "room.point."+rooms.KeyPUE, status.PUE)
	switch {
	case status.PUE.Known():
		text, unit := kilowattWords(ctx, status.FacilityKW.Value)
		r.text = fixed(status.PUE.Value, 2)
		r.note = i18n.T(ctx, "room.in_all", "power", text+" "+unit)
	case r.exists() && len(status.PUE.Unread) == 0:
		r.note = i18n.T(ctx, pick(status.FacilityKW.Value < status.ITKW.Value, "room.pue_below_one", "room.pue_no_load"))
	}
	return r
}

var upsTones = map[rooms.UPSState]tone{"": doubtful, rooms.OnBypass: warning, rooms.OnBattery: danger, rooms.OutputOff: danger}

// upsReadout returns the readout of a room's UPSs, or the zero readout if they report no state or battery
// data. Showing "Unknown" for ever would teach people to ignore that word.
func upsReadout(ctx context.Context, status rooms.Status) readout {
	ups := status.UPS
	hasBattery := func(each rooms.UPSStatus) bool {
		return each.Battery.Exists() || each.Runtime.Exists() || each.Charge.Exists()
	}
	if ups.State == "" && !slices.ContainsFunc(status.EachUPS, hasBattery) {
		return readout{}
	}

	r := readout{key: rooms.KeyRuntime, label: i18n.T(ctx, "room.ups"), pending: ups.State == "" && ups.Battery.Quality == devicedefs.Pending}
	if !r.pending {
		r.tone = upsTones[ups.State]
	}
	if ups.State != "" {
		r.text = i18n.T(ctx, "room.ups."+string(ups.State))
	}

	if ups.Runtime.Known() {
		r.note = i18n.T(ctx, "room.runtime", "time", runtimeWords(ctx, ups.Runtime))
	} else if ups.Runtime.Exists() && !r.pending {
		r.note = i18n.T(ctx, "room.runtime_unknown")
	}
	return r
}

// runtimeWords formats a battery's runtime. It rounds down, so that it never overstates the time left.
func runtimeWords(ctx context.Context, minutes rooms.Figure) string {
	return ui.Quantity(ctx, float64(int64(minutes.Value)), "min")
}

// detectorReadout returns the readout of a room's leak detectors or of its smoke detectors.
func detectorReadout(ctx context.Context, key string, figure rooms.Figure) readout {
	r := readoutOf(ctx, key, "room.point."+key, figure)
	switch {
	case figure.On():
		r.text = i18n.T(ctx, "room."+key+"_on")
		r.note = ui.Local(ctx, figure.At.Device.Name)
		r.tone = danger
	case figure.Known():
		r.text = i18n.T(ctx, "room."+key+"_off")
		r.note = i18n.N(ctx, "room.detectors", figure.Inputs)
	}
	return r
}

// safetyReadout returns the worse of the leak and smoke readouts. If both are detected, it returns the smoke
// readout.
func safetyReadout(ctx context.Context, status rooms.Status) readout {
	leak := detectorReadout(ctx, rooms.KeyLeak, status.Wet)
	smoke := detectorReadout(ctx, rooms.KeySmoke, status.Fire)
	if !leak.exists() || !smoke.exists() {
		return pick(leak.exists(), leak, smoke)
	}

	r := pick(leak.tone > smoke.tone || leak.tone == smoke.tone && leak.text == "", leak, smoke)
	r.label = i18n.T(ctx, "room.safety")
	switch {
	case status.Wet.On() && status.Fire.On():
		r.note = leak.text
	case r.tone == calm && r.text != "":
		r.text = i18n.T(ctx, "room.safety_clear")
		r.note = i18n.N(ctx, "room.detectors", status.Wet.Inputs+status.Fire.Inputs)
	}
	return r
}

func pick[T any](condition bool, ifTrue, ifFalse T) T {
	if condition {
		return ifTrue
	}
	return ifFalse
}

// visiblePoints leaves out what the reader may not see. A room's meters can be at another location.
func visiblePoints(ctx context.Context, points []expression.Point) []expression.Point {
	who := auth.From(ctx)
	return slices.DeleteFunc(slices.Clone(points), func(point expression.Point) bool { return !who.Sees(point.Device.Location) })
}

func pointName(ctx context.Context, point expression.Point) string {
	return ui.Local(ctx, point.Device.Name) + " · " + cmp.Or(ui.Local(ctx, point.Definition().Name), point.Definition().Key)
}

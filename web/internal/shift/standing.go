package shift

import (
	"context"
	"slices"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxListed is how many items of each kind the page lists. The rest are counted, and linked to.
const maxListed = 10

// standing is the open issues that the next shift takes over. It comes from memory, so it shows even while the
// disk is down.
type standing struct {
	location string
	alarms   []alarm.Alarm // active ones first
	down     []downDevice
	hidden   []alarm.Alarm
	windows  []alarm.Maintenance
}

// downDevice is one that is stopped or offline, and not in maintenance.
type downDevice struct {
	*devicedefs.Device
	mode equipment.Mode
}

func (s *server) standingFragment(_ context.Context, location string) (core.Fragment, error) {
	tick := core.Every(2 * time.Second)
	return core.Fragment{
		Version: func() uint64 { return tick() + s.AlarmVersion() },
		Pause:   250 * time.Millisecond,
		Content: func(ctx context.Context) (templ.Component, error) {
			return s.standingCards(s.standingAt(ctx, location)), nil
		},
	}, nil
}

func (s *server) standingAt(ctx context.Context, location string) standing {
	now := standing{location: location}
	reader := auth.From(ctx).Rights
	areas := reader.Locations
	if location != "" {
		areas = reader.Inside(location)
		if len(areas) == 0 {
			return now
		}
	}

	for _, a := range s.Alarms.All() {
		switch {
		case !a.At(areas):
		case a.State.Shown():
			now.alarms = append(now.alarms, a.For(reader))
		default:
			now.hidden = append(now.hidden, a.For(reader))
		}
	}
	slices.SortStableFunc(now.alarms, equipment.ByUrgency)
	slices.SortStableFunc(now.hidden, equipment.ByUrgency)

	isHere := func(device *devicedefs.Device) bool { return expression.Within(device.Location, location) }
	for _, device := range s.VisibleDevices(ctx) {
		if !isHere(device) {
			continue
		}
		snapshot, _ := s.Live.Device(device.ID)
		if mode := s.states.StateOf(snapshot).Mode(); mode == equipment.Stopped || mode == equipment.Offline {
			now.down = append(now.down, downDevice{device, mode})
		}
	}

	for _, window := range s.Alarms.OpenMaintenance(reader) {
		if slices.ContainsFunc(window.Devices, isHere) {
			now.windows = append(now.windows, window)
		}
	}
	return now
}

func listed[Item any](items []Item) []Item { return items[:min(len(items), maxListed)] }

// stateWords says what has been done about an alarm and by whom, and how long the alarm has lasted.
func (s *server) stateWords(ctx context.Context, a alarm.Alarm) string {
	state := i18n.T(ctx, "alarm_state."+string(a.State))
	switch {
	case a.State == alarm.Shelved:
		state += " " + i18n.T(ctx, "alarms.until", "time", s.Clock(a.ShelvedUntil))
	case a.Maintenance != "":
		state = equipment.InMaintenance.Words(ctx)
	}

	var age string
	if a.Active {
		age = i18n.T(ctx, "shift.active_for", "time", ui.Duration(ctx, a.Age().Truncate(time.Minute)))
		if a.Age() < time.Minute {
			age = i18n.T(ctx, "shift.just_raised")
		}
	}
	return line{details: []string{state, age, a.By, a.Comment}}.aside()
}

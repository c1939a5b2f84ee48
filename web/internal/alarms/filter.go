package alarms

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// The choices of the state filter that match several states.
const (
	statesShown   = "shown"
	statesHidden  = "hidden"
	statesWaiting = "waiting"
)

var alarmStateChoices = []string{
	statesShown, statesWaiting, string(alarm.Unacknowledged), string(alarm.Acknowledged), string(alarm.Returned),
	statesHidden, string(alarm.Shelved), string(alarm.Suppressed), string(alarm.OutOfService),
}

// Filter picks and orders alarms, for the list and for the API.
type Filter struct {
	State       string `query:"state" enum:"shown,waiting,unacknowledged,acknowledged,returned,hidden,shelved,suppressed,out_of_service" doc:"shown is the operator's list; waiting is unacknowledged and returned; hidden is shelved, suppressed and out_of_service."`
	MinPriority string `query:"min_priority" enum:"low,medium,high,critical"`
	Device      string `query:"device"`
	Location    string `query:"location" doc:"With all inside it."`
	Search      string `query:"q" maxLength:"200" doc:"Words that are all in the id, the device's name, the location or the message."`
	Sort        string `query:"sort" enum:"urgency,priority,time,device"`
}

func readAlarmFilter(values url.Values) (Filter, error) {
	f := Filter{
		State: cmp.Or(values.Get("state"), statesShown), MinPriority: values.Get("min_priority"),
		Device: values.Get("device"), Location: values.Get("location"), Search: values.Get("q"), Sort: values.Get("sort"),
	}
	if _, known := devicedefs.ParsePriority(cmp.Or(f.MinPriority, "low")); !known || !slices.Contains(alarmStateChoices, f.State) {
		return f, i18n.NewError("alarms.bad_filter")
	}
	return f, core.CheckSearch(values)
}

func (f Filter) values() url.Values {
	values := url.Values{"min_priority": {f.MinPriority}, "device": {f.Device}, "location": {f.Location}, "q": {f.Search}, "sort": {f.Sort}}
	if f.State != statesShown {
		values.Set("state", f.State)
	}
	return values
}

func (f Filter) takesState(a *alarm.Alarm) bool {
	switch f.State {
	case "":
		return a.Active || !a.Acknowledged
	case statesShown:
		return a.State.Shown()
	case statesHidden:
		return !a.State.Shown()
	case statesWaiting:
		return a.State.Waiting()
	}
	return string(a.State) == f.State
}

// Filtered returns the alarms that the filter picks, as the reader may see them. Do not change them:
// they may point into the engine's listing.
func (s *Server) Filtered(ctx context.Context, f Filter) []*alarm.Alarm {
	least, _ := devicedefs.ParsePriority(f.MinPriority)
	reader := auth.From(ctx).Rights
	words := strings.Fields(strings.ToLower(f.Search))

	areas, err := narrowedLocations(ctx, f.Location)
	if err != nil {
		return nil // the location is not the reader's
	}

	all := s.Alarms.All()
	var picked []*alarm.Alarm
	for i := range all {
		a := &all[i]
		if !f.takesState(a) || a.Priority < least || f.Device != "" && a.Device != f.Device || !a.At(areas) {
			continue
		}
		if !reader.WholeSite() {
			a = new(a.For(reader))
		}
		if mentions(ctx, a, words) {
			picked = append(picked, a)
		}
	}

	if order := alarmOrders[f.Sort]; order != nil {
		slices.SortStableFunc(picked, order)
	}
	return picked
}

var alarmOrders = map[string]func(a, b *alarm.Alarm) int{
	"priority": func(a, b *alarm.Alarm) int { return cmp.Compare(b.Priority, a.Priority) },
	"time":     alarm.NewestFirst,
	// Compare by length first, so that crac-2 comes before crac-10.
	"device": func(a, b *alarm.Alarm) int {
		return cmp.Or(cmp.Compare(a.Location, b.Location), len(a.Device)-len(b.Device), cmp.Compare(a.Device, b.Device))
	},
}

func mentions(ctx context.Context, a *alarm.Alarm, words []string) bool {
	if len(words) == 0 {
		return true
	}
	text := strings.ToLower(strings.Join([]string{a.ID, a.DeviceName.En, a.DeviceName.Zh, a.Location, a.Message.En, a.Message.Zh, a.MessageFor(ctx)}, " "))
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

// visibleAlarm returns an alarm in any state. An alarm outside the caller's locations is reported as not
// found.
func (s *Server) visibleAlarm(ctx context.Context, id string) (alarm.Alarm, error) {
	a, found := s.Alarms.Get(id)
	if !found || !a.At(auth.From(ctx).Locations) {
		return alarm.Alarm{}, alarmError(alarm.ErrUnknown)
	}
	return a.For(auth.From(ctx).Rights), nil
}

// visibleCause returns the id of what suppresses an alarm, or "" if that may lie outside the caller's locations.
func (s *Server) visibleCause(ctx context.Context, id string) string {
	return s.Alarms.VisibleCause(id, auth.From(ctx).Rights)
}

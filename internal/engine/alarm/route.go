package alarm

import (
	"encoding/json"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
)

// Route says which alarms a notification channel is told of, and when.
type Route struct {
	Channel     string
	MinPriority devicedefs.Priority
	Locations   []string      // all if empty; the system's own alarms are at every location
	Hours       Hours         // always if empty; what is still unacknowledged when they begin is sent then
	After       time.Duration // escalation: only once the alarm has been unacknowledged for this long
	Repeat      time.Duration // remind this often until it is acknowledged; 0 for never
	Cleared     bool          // also say when an alarm that it was told of has cleared
}

// NoticeKind is why a channel is told of an alarm.
type NoticeKind string

// The kinds of notice.
const (
	NoticeRaised    NoticeKind = "raised"
	NoticeEscalated NoticeKind = "escalated"
	NoticeReminder  NoticeKind = "reminder"
	NoticeCleared   NoticeKind = "cleared"
	NoticeRemoved   NoticeKind = "removed"
)

// Notice is the body of an outbox.Notice, as JSON.
type Notice struct {
	Kind  NoticeKind `json:"kind"`
	Time  time.Time  `json:"time"`
	Alarm Alarm      `json:"alarm"`
	// Age is the time since the alarm became active, whatever the wall clock did. Version 0.1 stored none.
	Age time.Duration `json:"age,omitempty"`
}

// ChannelAlarm returns the name of the system alarm that says that a channel is failing.
func ChannelAlarm(channel string) string { return "notify." + channel }

// notify brings each channel up to date on an alarm. While one chatters, the channels that believe
// it active are left to, and learn how it ended once it has settled.
func (e *Engine) notify(a *entry, now time.Time) {
	if a.State != Unacknowledged && (a.Active || len(a.Told) == 0) {
		return
	}
	if !a.Active {
		if !a.Chattering {
			e.notifyCleared(a, now)
		}
		return
	}
	for i := range e.config.Routes {
		route := &e.config.Routes[i]
		if kind := route.due(a, now); kind != "" && route.wants(a) && route.Hours.include(e.localTime(now)) {
			a.setTold(route.Channel, now)
			e.post(*route, kind, a, now)
		}
	}
}

func (e *Engine) notifyCleared(a *entry, now time.Time) {
	for _, route := range e.config.Routes {
		if _, told := a.Told[route.Channel]; told && route.Cleared {
			e.post(route, NoticeCleared, a, now)
		}
	}
	a.Told = nil
	e.keep(a)
}

// due returns what there is to say of an unacknowledged alarm, or "".
func (r *Route) due(a *entry, now time.Time) NoticeKind {
	last, told := a.Told[r.Channel]
	switch news := !told || last.Before(a.HeardAt) && !a.Chattering; {
	case r.After > 0 && now.Sub(a.Waiting) < r.After:
		return ""
	case news && r.After > 0:
		return NoticeEscalated
	case news:
		return NoticeRaised
	case r.Repeat > 0 && now.Sub(last) >= r.Repeat:
		return NoticeReminder
	}
	return ""
}

func (r *Route) wants(a *entry) bool {
	switch {
	case a.Priority < r.MinPriority:
		return false
	case a.watch.origin == system:
		return a.ID != SystemID(ChannelAlarm(r.Channel))
	}
	return len(r.Locations) == 0 || slices.ContainsFunc(a.watch.devices(), func(d *device) bool {
		return slices.ContainsFunc(r.Locations, func(area string) bool { return expression.Within(d.Location, area) })
	})
}

func (e *Engine) post(route Route, kind NoticeKind, a *entry, now time.Time) {
	notice := Notice{Kind: kind, Time: clock.Wall(now), Alarm: a.Alarm, Age: now.Sub(a.activeFrom)}
	if kind != NoticeRaised {
		notice.Alarm.Value = a.presentValue()
	}

	body, _ := json.Marshal(notice) // only a year past 9999 could fail
	e.journal.outbox.Post(route.Channel, body)
	e.keep(a)
}

// Outbox returns the outbox that the engine posts its notices to.
func (e *Engine) Outbox() *outbox.Outbox { return e.journal.outbox }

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
	// Age is the time since the alarm became active, unaffected by changes to the wall clock. It is missing
	// from notices stored by version 0.1.
	Age time.Duration `json:"age,omitempty"`
}

// ChannelAlarm returns the name of the system alarm that says that a channel is failing.
func ChannelAlarm(channel string) string { return "notify." + channel }

// notify posts the notices that are due for an alarm. While an alarm chatters, channels that know of
// it get no further raised or cleared notices; they get its final state once it settles.
func (e *Engine) notify(a *entry, now time.Time) {
	if !a.Active {
		if len(a.Notified) > 0 && !a.Chattering {
			e.notifyCleared(a, now)
		}
		return
	}
	if a.State != Unacknowledged {
		return
	}

	for i := range e.config.Routes {
		route := &e.config.Routes[i]
		kind := route.due(a, now)
		if kind != "" && route.wants(a) && route.Hours.include(e.localTime(now)) {
			a.setNotified(route.Channel, now)
			e.post(*route, kind, a, now)
		}
	}
}

func (e *Engine) notifyCleared(a *entry, now time.Time) {
	for _, route := range e.config.Routes {
		if _, told := a.Notified[route.Channel]; told && route.Cleared {
			e.post(route, NoticeCleared, a, now)
		}
	}
	a.Notified = nil
	e.saveLater(a)
}

// due returns the kind of notice that is due for an unacknowledged alarm, or "".
func (r *Route) due(a *entry, now time.Time) NoticeKind {
	last, told := a.Notified[r.Channel]
	isNew := !told || last.Before(a.AnnouncedAt) && !a.Chattering || last.Before(a.worsenedAt)

	switch {
	case r.After > 0 && now.Sub(a.UnackedSince) < r.After:
		return ""
	case isNew && r.After > 0:
		return NoticeEscalated
	case isNew:
		return NoticeRaised
	case r.Repeat > 0 && now.Sub(last) >= r.Repeat:
		return NoticeReminder
	}
	return ""
}

// wants reports whether the route is for an alarm. A channel is not told of its own failure.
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
	e.saveLater(a)
}

// Outbox returns the outbox that the engine posts its notices to.
func (e *Engine) Outbox() *outbox.Outbox { return e.journal.outbox }

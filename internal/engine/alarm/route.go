package alarm

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/records"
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

// Notice is the body of a records.Notice, as JSON.
type Notice struct {
	Kind  NoticeKind `json:"kind"`
	Time  time.Time  `json:"time"`
	Alarm Alarm      `json:"alarm"`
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
		if kind := route.due(a, now); kind != "" && route.wants(a) && route.Hours.include(now.In(e.config.Zone)) {
			if a.Told == nil {
				a.Told = map[string]time.Time{}
			}
			a.Told[route.Channel] = now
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
	switch news := !told || last.Before(a.Annunciated) && !a.Chattering; {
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
	notice := Notice{Kind: kind, Time: now, Alarm: a.Alarm}
	if kind != NoticeRaised {
		notice.Alarm.Value = a.presentValue()
	}
	e.backlog.lastNotice++
	e.backlog.notices = append(e.backlog.notices, records.Notice{ID: e.backlog.lastNotice, Channel: route.Channel, Body: encode(&notice)})
	e.keep(a)
}

// Unstored returns the notices for a channel that the disk has refused, so that a full disk silences
// nobody, and a channel that is closed when there may be new notices, here or in the store.
func (e *Engine) Unstored(channel string) ([]records.Notice, <-chan struct{}) {
	e.mu.Lock()
	defer e.mu.Unlock()
	var notices []records.Notice
	if e.backlog.failing {
		for _, notice := range e.backlog.notices {
			if notice.Channel == channel {
				notices = append(notices, notice)
			}
		}
	}
	return notices, e.backlog.saved
}

package alarms

import (
	"context"
	"net/http"
	"net/url"
	"strconv"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const alarmsPerPage = 100

// alarmList is one page of the alarms that a filter picks.
type alarmList struct {
	filter       Filter
	rows         []*alarm.Alarm
	paging       core.Paging
	waitingShown []string // the rows that the viewer can acknowledge
	waiting      int      // the same, on all pages
	newest       int64    // the greatest serial of those
	hidden       int      // shelved, suppressed or out of service
}

func (s *Server) addAlarmList() {
	s.Get("/alarms", auth.Viewer, s.showAlarms)
	s.Post("/alarms/ack", auth.Operator, s.acknowledgeListed)
	s.AddFragment("alarms", func(_ context.Context, argument string) (core.Fragment, error) {
		values, _ := url.ParseQuery(argument) // a broken pair is left out, as in a URL
		filter, err := readAlarmFilter(values)
		return core.Fragment{Version: s.AlarmVersion, Pause: alarmPause, Content: func(ctx context.Context) (templ.Component, error) {
			return s.alarmTable(s.listAlarms(ctx, filter, values.Get("page"))), nil
		}}, err
	})
}

func (s *Server) showAlarms(w http.ResponseWriter, r *http.Request) error {
	filter, err := readAlarmFilter(r.Form)
	if err != nil {
		return err
	}
	values := filter.values()
	values.Set("page", r.FormValue("page"))
	return s.renderAlarms(w, r, s.alarmListPage(filter, values.Encode()))
}

// renderAlarms shows a body under the tabs of the alarm pages.
func (s *Server) renderAlarms(w http.ResponseWriter, r *http.Request, body templ.Component) error {
	return s.Render(w, r, core.Page{
		Title: i18n.T(r.Context(), "frame.alarms"), Section: "/alarms", Body: s.alarmTabs(r.URL.Path, body),
	})
}

func (s *Server) listAlarms(ctx context.Context, filter Filter, page string) alarmList {
	picked, rights := s.Filtered(ctx, filter), auth.From(ctx).Rights
	list := alarmList{filter: filter}
	list.rows, list.paging = core.Paginate(picked, page, alarmsPerPage)

	for i, a := range picked {
		if !a.State.Waiting() || !a.MayAct(rights) {
			continue
		}
		list.waiting++
		list.newest = max(list.newest, a.Serial)
		if i >= list.paging.First && i < list.paging.End {
			list.waitingShown = append(list.waitingShown, a.ID)
		}
	}
	if filter.State == statesShown {
		filter.State = statesHidden
		list.hidden = len(s.Filtered(ctx, filter))
	}
	return list
}

// acknowledgeListed acknowledges the alarms with the given ids, or all that match a filter. With a filter, the
// form also has the serial number of the newest alarm on the operator's page, so that an alarm raised since is
// not acknowledged unseen.
func (s *Server) acknowledgeListed(w http.ResponseWriter, r *http.Request) error {
	filter, err := readAlarmFilter(r.Form)
	if err != nil {
		return err
	}
	who, ids := auth.From(r.Context()), r.PostForm["id"]
	if newest, err := strconv.ParseInt(r.PostFormValue("newest"), 10, 64); err == nil {
		ids = nil
		for _, a := range s.Filtered(r.Context(), filter) {
			if a.State.Waiting() && a.MayAct(who.Rights) && a.Serial <= newest {
				ids = append(ids, a.ID)
			}
		}
	}
	if err := s.Alarms.Acknowledge(r.Context(), ids, who, ""); err != nil {
		return alarmError(err)
	}
	return s.Redirect(w, r, core.WithQuery("/alarms", filter.values()))
}

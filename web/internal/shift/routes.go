// Package shift shows the timeline of events on the shift page, beside an alarm, and through the API. It also
// takes notes for the next shift.
package shift

import (
	"context"
	"errors"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/timeline"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
)

const (
	// maxReadTime bounds one read of the timeline, including the wait for its turn.
	maxReadTime = 6 * time.Second
	// maxReaders leaves connections to the database free for logins.
	maxReaders = 2
	// refreshInterval is how often events are read again. They are polled, because starts, stops and writes
	// send no notification.
	refreshInterval = 5 * time.Second
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms   *alarm.Engine
	Timeline *timeline.Timeline
}

type server struct {
	*core.Server
	Deps
	states     *equipment.Index
	readers    chan struct{} // holds a token for each read in progress
	notesAdded atomic.Uint64
}

// Add adds the routes to a server, and the fragment "alarm-context" for an alarm's page.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps, states: equipment.NewIndex(deps.Alarms), readers: make(chan struct{}, maxReaders)}
	s.Get("/shift", auth.Viewer, s.showShift)
	s.Post("/shift/notes", auth.Operator, s.submitNote)
	s.AddFragment("shift-story", s.storyFragment)
	s.AddFragment("shift-notes", s.notesFragment)
	s.AddFragment("shift-standing", s.standingFragment)
	s.AddFragment("alarm-context", s.contextFragment)
	s.addOperations()
}

// read is [timeline.Timeline.Read], bounded in time.
func (s *server) read(ctx context.Context, q timeline.Query) (page timeline.Page, err error) {
	ctx, cancel := context.WithTimeout(ctx, maxReadTime)
	defer cancel()

	select {
	case s.readers <- struct{}{}:
		defer func() { <-s.readers }()
		page, err = s.Timeline.Read(ctx, q)
	case <-ctx.Done():
		err = ctx.Err()
	}

	if errors.Is(err, context.DeadlineExceeded) {
		return page, core.Refusal(http.StatusServiceUnavailable, "timeline.error.slow")
	}
	return page, withStatus(err)
}

func withStatus(err error) error {
	return core.WithStatusOf(err, map[error]int{timeline.ErrNotYourLocation: http.StatusForbidden})
}

// eventsFragment is a part of a page that shows events.
func (s *server) eventsFragment(content func(context.Context) (templ.Component, error)) core.Fragment {
	tick := core.Every(refreshInterval)
	return core.Fragment{
		Version: func() uint64 { return tick() + s.AlarmVersion() + s.notesAdded.Load() },
		Pause:   time.Second,
		Stored:  true,
		Content: content,
	}
}

func (s *server) addNote(ctx context.Context, text, location string) (timeline.Event, error) {
	note, err := s.Timeline.AddNote(ctx, text, location, auth.From(ctx))
	s.notesAdded.Add(1)
	return note, withStatus(err)
}

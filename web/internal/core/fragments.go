package core

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/web/internal/push"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// storedPartWait is how long a page of live values waits for a part that reads the store.
const storedPartWait = time.Second

// Fragment is a part of a page that the server updates over the websocket. Fragments do not nest.
type Fragment struct {
	Version func() uint64 // cheap; changes whenever the fragment may look different
	Pause   time.Duration // the least time between two renders, on average
	// Stored marks a fragment that reads the store. A page does not wait long for it.
	Stored bool
	// Content reads the present state. Its context has the viewer's language, units and rights but no
	// name, since viewers share the result.
	Content func(context.Context) (templ.Component, error)
}

// fragmentKind makes a fragment from the argument in its topic. The argument comes from the
// browser, so it must be checked against the context's rights as a page's would be.
type fragmentKind func(ctx context.Context, argument string) (Fragment, error)

// Every returns a version function that changes once per interval. Each has its own phase, so that the charts
// of all open pages are not redrawn at the same moment.
func Every(period time.Duration) func() uint64 {
	beat := time.Now().Add(-rand.N(period)) //nolint:gosec // Nothing hangs on it being unknown.
	return func() uint64 { return uint64(time.Since(beat) / period) }
}

// AddFragment makes a kind of fragment available to s.LivePart, for any viewer.
func (s *Server) AddFragment(kind string, open fragmentKind) { s.fragments[kind] = open }

func (s *Server) openFragment(ctx context.Context, topic string) (Fragment, error) {
	kind, argument, _ := strings.Cut(topic, ":")
	open, known := s.fragments[kind]
	if !known {
		return Fragment{}, i18n.NewError("error.no_route")
	}
	return open(ctx, argument)
}

// FragmentContent renders a topic. If that fails, the error is shown in the fragment's place, so that the rest
// of the page still works and no old value stays visible.
func (s *Server) FragmentContent(topic string) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		f, err := s.openFragment(ctx, topic)
		var content templ.Component
		if err == nil {
			content, err = f.Content(ctx)
		}
		if err != nil {
			content = errorNotice(ctx, err)
		}
		return content.Render(ctx, w)
	})
}

// promptContent is FragmentContent, except that a notice replaces a stored fragment that is slow.
// The page's websocket brings the fragment when it is ready.
func (s *Server) promptContent(topic string) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		f, err := s.openFragment(ctx, topic)
		if err == nil && f.Stored {
			return s.awaitStored(ctx, f.Content).Render(ctx, w)
		}
		return s.FragmentContent(topic).Render(ctx, w)
	})
}

// awaitStored returns content that reads the store, or a notice if that is slow or fails.
func (s *Server) awaitStored(ctx context.Context, content func(context.Context) (templ.Component, error)) templ.Component {
	component, err := bounded.Call(ctx, &s.storedParts, storedPartWait, content)
	if errors.Is(err, bounded.ErrLate) {
		return waitingNotice()
	}
	if err != nil {
		return errorNotice(ctx, err)
	}
	return component
}

func errorNotice(ctx context.Context, err error) templ.Component {
	_, text := Describe(ctx, err)
	return ui.ErrorNotice(text)
}

// source returns a topic as the context's viewer sees it: HTML, as a JSON string.
func (s *Server) source(ctx context.Context, topic string) push.Source {
	language, audience := i18n.Language(ctx), auth.Principal{Rights: auth.From(ctx).Rights}
	fahrenheit := units.WantsFahrenheit(ctx)
	f, err := s.openFragment(ctx, topic)
	if err != nil {
		f.Version = func() uint64 { return 0 }
	}
	return push.Source{
		Key:      fmt.Sprintf("%q %s %t %d %q", topic, language, fahrenheit, audience.Role, audience.Locations),
		Version:  f.Version,
		Pause:    f.Pause,
		Optional: f.Stored,
		Overdue:  jsonString(`<p class="notice warning" role="status">` + templ.EscapeString(i18n.T(ctx, "frame.overdue")) + `</p>`),
		Render: func(ctx context.Context) string {
			ctx = auth.With(units.WithFahrenheit(i18n.WithLanguage(ctx, language), fahrenheit), audience)
			var html strings.Builder
			if err := s.FragmentContent(topic).Render(ctx, &html); err != nil {
				_, words := Describe(ctx, err)
				return jsonString(templ.EscapeString(words))
			}
			return jsonString(html.String())
		},
	}
}

package boards

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
)

// rangePresets are the ranges that a board offers. Each has a message board.range_PRESET.
var rangePresets = []string{"15m", "1h", "6h", "24h", "7d", "30d"}

// view is a board as one reader has asked to see it.
type view struct {
	board.Board            // with only the items that the reader may see
	choices     url.Values // from, to, device and at, as in the page's address
	onWall      bool
	mistake     string // why a URL parameter was rejected

	like   likeDevices // of a dashboard
	aspect float64     // of a plan
	replay *replay     // of a plan; nil while it is live
}

// viewOf returns a board with none of the reader's choices made.
func (s *Server) viewOf(ctx context.Context, b board.Board) view {
	b.Items = s.shownItems(ctx, b)
	return view{Board: b, choices: url.Values{}, aspect: s.Boards.Aspect(ctx, b)}
}

// from returns where the board's range begins, as typed.
func (v view) from() string { return cmp.Or(v.choices.Get("from"), defaultRange(v.Board)) }

func defaultRange(b board.Board) string {
	if b.Layout == board.Plan {
		return cmp.Or(b.Range, defaultReplayRange)
	}
	return cmp.Or(b.Range, board.DefaultRange)
}

// address returns the path of the view with some choices changed, given as pairs of name and value.
func (v view) address(changes ...string) string {
	return core.WithQuery(v.Path(), v.choices, changes...)
}

// chooseRange sets the range of a dashboard's charts. If it is not valid, the view keeps the default and says why.
func (s *Server) chooseRange(ctx context.Context, v *view, fromText, toText string) {
	fromText, toText = strings.TrimSpace(fromText), strings.TrimSpace(toText)
	now := time.Now()
	from, fromErr := s.parseTime("from", cmp.Or(fromText, defaultRange(v.Board)), now)
	to, toErr := s.parseTime("to", cmp.Or(toText, "now"), now)

	err := cmp.Or(fromErr, toErr)
	if err == nil && !to.After(from) {
		err = i18n.NewError("history.backwards", "from", s.Clock(from), "to", s.Clock(to))
	}
	if err != nil {
		_, v.mistake = core.Describe(ctx, err)
		return
	}

	if fromText != defaultRange(v.Board) {
		v.choices.Set("from", fromText)
	}
	if !to.Equal(now) {
		v.choices.Set("to", toText)
	}
}

func (s *Server) parseTime(field, text string, now time.Time) (time.Time, error) {
	at, err := timespec.Parse(text, now, s.Site.Zone)
	if err != nil {
		return at, i18n.NewError("history.bad_time", "name", field, "cause", err.Error())
	}
	return at, nil
}

// timeWords returns an exact time as the site's clock shows it, and any other text as it was typed.
func (s *Server) timeWords(text string) string {
	if at, err := time.Parse(time.RFC3339, text); err == nil {
		return s.Clock(at)
	}
	return text
}

// rangeWords returns a range that a board can store in the reader's words.
func rangeWords(ctx context.Context, from string) string {
	return i18n.Or(ctx, "board.range_"+strings.TrimPrefix(from, "-"), strings.TrimPrefix(from, "-"))
}

// periodOf returns the time range of a sparkline, with a caption. The caption is needed because the value
// beside the sparkline is always the present one, even if the range is in the past.
func (s *Server) periodOf(ctx context.Context, from, to string) devices.Period {
	period := devices.Period{From: from, To: to}
	switch {
	case to == "" && board.IsRange(from):
		period.Words = i18n.T(ctx, "board.sparkline_last", "length", rangeWords(ctx, from))
	case from != "":
		now := time.Now().In(s.Site.Zone)
		start, _ := s.parseTime("from", from, now) // a sparkline is not drawn for a bad time
		end, _ := s.parseTime("to", cmp.Or(to, "now"), now)
		start, end = start.In(s.Site.Zone), end.In(s.Site.Zone)
		layout := briefLayout(start, now)
		period.Words = i18n.T(ctx, "board.sparkline_between", "from", start.Format(layout), "to", end.Format(layout))
	}
	return period
}

// briefLayout returns a layout with only as much of the date as differs between two times.
func briefLayout(a, b time.Time) string {
	switch {
	case a.Year() != b.Year():
		return "2006-01-02 15:04"
	case a.YearDay() != b.YearDay():
		return "01-02 15:04"
	}
	return "15:04"
}

// showsHistory reports whether the range matters to any widget.
func (v view) showsHistory() bool {
	return slices.ContainsFunc(v.Items, func(item board.Item) bool { return item.Kind == board.Trend || hasSparkline(item) })
}

func (v view) hasPresetRange() bool {
	return slices.Contains(rangePresets, strings.TrimPrefix(v.from(), "-"))
}

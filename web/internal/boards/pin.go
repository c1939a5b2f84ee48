package boards

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// setpointPrefix marks a target that was chosen among a device's settings, which are pinned as setpoints.
const setpointPrefix = "setpoint:"

// pinChoice is what the form for pinning offers: either a device, from which to choose, or given points.
type pinChoice struct {
	device *devicedefs.Device
	item   board.Item
	kinds  []board.Kind
	from   string // the range of a new dashboard
	boards []board.Board
}

func (s *Server) showPinForm(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	choice, err := s.pinChoiceOf(ctx, r.Form)
	if err != nil {
		return err
	}
	boards, err := s.Boards.List(ctx)
	if err != nil {
		return err
	}

	takesIt := func(b board.Board) bool {
		return slices.ContainsFunc(choice.kinds, func(kind board.Kind) bool { return slices.Contains(b.Layout.Kinds(), kind) })
	}
	choice.boards = slices.DeleteFunc(boards, func(b board.Board) bool { return !b.EditableBy(auth.From(ctx)) || !takesIt(b) })
	return s.Render(w, r, core.Page{Title: i18n.T(ctx, "board.pin"), Section: boardsPath, Body: s.pinForm(choice)})
}

func (s *Server) pinChoiceOf(ctx context.Context, asked url.Values) (pinChoice, error) {
	points := asked["point"]
	if len(points) == 0 {
		snapshot, err := s.VisibleDevice(ctx, asked.Get("device"))
		return pinChoice{device: snapshot.Device, kinds: []board.Kind{board.Value, board.Bar, board.Trend, board.Alarms}}, err
	}

	item := board.Item{Kind: board.Value, Target: strings.Join(points, ","), Compare: asked.Get("compare")}
	if len(points) > 1 || asked.Get("kind") == string(board.Trend) {
		item.Kind = board.Trend
		return pinChoice{item: item, kinds: []board.Kind{board.Trend}, from: asked.Get("from")}, s.checkItem(ctx, item)
	}
	return pinChoice{item: item, kinds: s.kindsFor(ctx, item)}, s.checkItem(ctx, item)
}

// pin adds an item to the chosen board, or to a new dashboard if none is chosen.
func (s *Server) pin(w http.ResponseWriter, r *http.Request) (err error) {
	ctx := r.Context()
	item := chosenItem(board.Kind(r.PostFormValue("kind")), r.PostFormValue("target"))
	if target, isSetpoint := strings.CutPrefix(r.PostFormValue("target"), setpointPrefix); isSetpoint {
		item = board.Item{Kind: board.Setpoint, Target: target}
	}
	item.Title = r.PostFormValue("title")
	item.Compare = r.PostFormValue("compare")

	b := board.Board{ID: wholeNumber(r.PostFormValue("board")), Name: i18n.T(ctx, "board.first_name"), Layout: board.Dashboard}
	if from := r.PostFormValue("from"); board.IsRange(from) {
		b.Range = from
	}
	if b.ID != 0 {
		err = s.changeBoard(ctx, b.ID, 0, func(b *board.Board) error { return s.addItem(ctx, b, item) })
	} else if err = s.addItem(ctx, &b, item); err == nil {
		b, err = s.Boards.Add(ctx, b)
	}
	if err != nil {
		return boardError(err)
	}
	return s.Render(w, r, core.Page{Title: i18n.T(ctx, "board.pinned"), Section: boardsPath, Body: s.pinnedPage(b)})
}

// pinnable returns a device's points that have something to show, its summary first.
func pinnable(device *devicedefs.Device) []*devicedefs.Point {
	points := slices.DeleteFunc(slices.Clone(device.Points), func(point *devicedefs.Point) bool { return point.Secret })
	rank := func(point *devicedefs.Point) int {
		if slices.Contains(device.Profile.Summary, point.Key) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(points, func(a, b *devicedefs.Point) int { return rank(a) - rank(b) })
	return points
}

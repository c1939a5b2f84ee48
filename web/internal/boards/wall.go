package boards

import (
	"context"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// The seconds for which a wall display shows each board.
const (
	defaultWallSeconds = 30
	minWallSeconds     = 3
	maxWallSeconds     = 3600
)

func (s *Server) clockFragment(context.Context, string) (core.Fragment, error) {
	minute := func() uint64 { return uint64(time.Now().Unix() / 60) } // core.Every is not aligned with the clock's minutes
	return core.Fragment{Version: minute, Content: func(context.Context) (templ.Component, error) {
		return wallClock(time.Now().In(s.Site.Zone)), nil
	}}, nil
}

// showWall shows one of the chosen boards, and has its script go on to the next.
func (s *Server) showWall(w http.ResponseWriter, r *http.Request) error {
	boards, err := s.Boards.List(r.Context())
	if err != nil {
		return err
	}
	if chosen := r.Form["board"]; len(chosen) > 0 {
		boards = inChosenOrder(boards, chosen)
	}
	seconds := defaultWallSeconds
	if asked, err := strconv.Atoi(r.FormValue("seconds")); err == nil {
		seconds = min(max(asked, minWallSeconds), maxWallSeconds)
	}
	// If there is no board to show, show the site instead, so that an unattended screen is not blank.
	body, at := s.devices.OverviewPage(nil), max(0, wholeNumber(r.FormValue("at")))%int64(max(len(boards), 1))
	if len(boards) > 0 {
		v := s.viewOf(r.Context(), boards[at])
		v.onWall = true
		body = s.boardPage(v)
	}
	r.Form.Set("at", strconv.FormatInt(at+1, 10))
	return s.Render(w, r, core.Page{
		Title: i18n.T(r.Context(), "board.wall"), Scripts: []string{"wall.js", "chart.js"}, Body: s.wallPage(body, s.Href("/wall?"+r.Form.Encode()), seconds),
	})
}

// inChosenOrder returns the boards with the given ids, in the order of the ids.
func inChosenOrder(boards []board.Board, ids []string) (chosen []board.Board) {
	for _, id := range ids {
		if index := slices.IndexFunc(boards, func(b board.Board) bool { return b.ID == wholeNumber(id) }); index >= 0 {
			chosen = append(chosen, boards[index])
		}
	}
	return chosen
}

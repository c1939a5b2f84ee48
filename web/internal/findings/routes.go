// Package findings shows the advice that is worked out from history, and a table that compares a room's units
// of one kind.
package findings

import (
	"context"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

const (
	listPath  = "/findings"
	rulesPath = "/settings/config#rules"

	// historyWait is how long a request waits for what is worked out from history.
	historyWait = time.Minute
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms   *alarm.Engine
	Findings *findings.Engine
}

// Server has the pages of findings, and the card that a room's page shows.
type Server struct {
	*core.Server
	Deps
	trends *trends.Server
	states *equipment.Index
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, trendPages *trends.Server) *Server {
	s := &Server{Server: base, Deps: deps, trends: trendPages, states: equipment.NewIndex(deps.Alarms)}
	s.Get(listPath, auth.Viewer, s.showList)
	s.Get(listPath+"/{id}", auth.Viewer, s.showFinding)
	s.Get("/rooms/{id}/units", auth.Viewer, s.showUnits)
	s.AddFragment("room-findings", s.roomFragment)
	s.AddFragment("units", s.unitsFragment)

	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-findings", Method: http.MethodGet, Path: "/findings", Tags: []string{"Reports"},
		Summary:     "List the advice that is worked out from history",
		Description: "Without from and to, it gives the findings that stand now. The most serious come first.",
	}, s.listFindings)
	return s
}

// pathOf returns the path of a finding's page. For a past finding, which may have ended, it adds the time when
// it was last seen.
func pathOf(f findings.Finding, isPast bool) string {
	path := listPath + "/" + url.PathEscape(f.ID)
	if isPast {
		path += "?at=" + strconv.FormatInt(f.LastSeen.Unix(), 10)
	}
	return path
}

// formOf returns the form that tunes a rule. A built-in rule gets an entry in the site file when it is first tuned.
func formOf(rule *findings.Rule) string {
	const forms = "/settings/config/findings.rules/"
	if rule.IsListed {
		return forms + "edit/" + url.PathEscape(rule.ID)
	}
	return forms + "new?id=" + url.QueryEscape(rule.ID)
}

func unitsPath(roomID string) string { return "/rooms/" + url.PathEscape(roomID) + "/units" }

func devicePath(device *devicedefs.Device) string { return "/devices/" + url.PathEscape(device.ID) }

// visibleAt returns a filter for the devices at a location that the caller sees.
func visibleAt(ctx context.Context, location string) func(*devicedefs.Device) bool {
	who := auth.From(ctx)
	return func(device *devicedefs.Device) bool {
		return who.Sees(device.Location) && expression.Within(device.Location, location)
	}
}

func (s *Server) visibleRoom(ctx context.Context, id string) (*rooms.Room, error) {
	for _, room := range s.Site.Rooms {
		if room.ID == id && auth.From(ctx).Sees(room.Location) {
			return room, nil
		}
	}
	return nil, core.Refusal(http.StatusNotFound, "finding.unknown_room", "id", id)
}

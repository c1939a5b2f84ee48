package core

import (
	"context"
	"net/http"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Destination is a page that the search offers.
type Destination struct {
	Path   string
	Title  devicedefs.Text
	Within devicedefs.Text // the part of the site that it is in, if that helps to tell it apart
}

// fixedPages are the pages that every site has, except the tabs of Settings, with the ids of their titles.
var fixedPages = []struct{ path, title, within string }{
	{path: "/", title: "overview.title"},
	{path: "/rooms", title: "room.title"},
	{path: "/alarms", title: "frame.alarms"},
	{path: "/shift", title: "shift.title"},
	{path: "/findings", title: "finding.title"},
	{path: "/trends", title: "frame.trends"},
	{path: "/boards", title: "board.title"},
	{path: "/reports", title: "frame.reports"},
	{path: "/buses", title: "frame.buses"},
	{path: "/settings", title: "settings.title"},
	{path: "/wall", title: "board.wall", within: "board.title"},
	{path: "/setup-guide", title: "guide.title", within: "frame.buses"},
	{path: "/alarms/history", title: "alarms.history", within: "frame.alarms"},
	{path: "/alarms/figures", title: "figures.title", within: "frame.alarms"},
}

// AddDestinations adds pages to the search. The function returns those that the context's caller may open.
func (s *Server) AddDestinations(list func(context.Context) []Destination) {
	s.destinations = append(s.destinations, list)
}

// Destinations returns the pages that the caller may open, the main ones first.
func (s *Server) Destinations(ctx context.Context) []Destination {
	who := auth.From(ctx)

	var pages []Destination
	for _, page := range fixedPages {
		if rule, exists := s.rules[http.MethodGet+" "+page.path]; exists && who.Has(rule.role) {
			destination := Destination{Path: page.path, Title: i18n.Text(page.title)}
			if page.within != "" {
				destination.Within = i18n.Text(page.within)
			}
			pages = append(pages, destination)
		}
	}

	for _, tab := range s.settings.tabs[1:] {
		if who.Has(tab.role) {
			pages = append(pages, Destination{Path: tab.path, Title: i18n.Text(tab.title), Within: i18n.Text("settings.title")})
		}
	}

	for _, list := range s.destinations {
		pages = append(pages, list(ctx)...)
	}
	return pages
}

package core

import (
	"context"
	"net/http"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// settingsLayout is what each part of the server has put into Settings.
type settingsLayout struct {
	cards []settingsCard
	tabs  []settingsTab
}

type settingsCard struct {
	role    auth.Role
	content func(context.Context) (templ.Component, error)
}

type settingsTab struct {
	path, title string // the title is a message's id
	role        auth.Role
}

// AddSettingsCard puts a card on the first page of Settings, for the given role and above.
func (s *Server) AddSettingsCard(role auth.Role, content func(context.Context) (templ.Component, error)) {
	s.settings.cards = append(s.settings.cards, settingsCard{role, content})
}

// AddSettingsTab adds a page of Settings, whose handler calls RenderSettings.
func (s *Server) AddSettingsTab(path, title string, role auth.Role, handler PageHandler) {
	s.settings.tabs = append(s.settings.tabs, settingsTab{path, title, role})
	s.Get(path, role, handler)
}

// RenderSettings shows a body under the tabs of Settings.
func (s *Server) RenderSettings(w http.ResponseWriter, r *http.Request, body templ.Component) error {
	return s.RenderSettingsWith(w, r, http.StatusOK, body)
}

// RenderSettingsWith is RenderSettings with another status than 200.
func (s *Server) RenderSettingsWith(w http.ResponseWriter, r *http.Request, status int, body templ.Component) error {
	title := i18n.T(r.Context(), "settings.title")
	for _, tab := range s.settings.tabs[1:] {
		if tab.path == r.URL.Path {
			title = i18n.T(r.Context(), tab.title)
		}
	}
	return s.Render(w, r, Page{Title: title, Section: "/settings", Status: status, Body: s.settingsPage(r.URL.Path, body)})
}

func (s *Server) showSettings(w http.ResponseWriter, r *http.Request) error {
	var cards []templ.Component
	for _, card := range s.settings.cards {
		if !auth.From(r.Context()).Has(card.role) {
			continue
		}
		cards = append(cards, s.awaitStored(r.Context(), card.content))
	}
	return s.RenderSettings(w, r, s.generalSettings(cards))
}

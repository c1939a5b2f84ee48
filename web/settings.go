package web

import (
	"context"
	"net/http"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/i18n"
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

func (s *server) addSettingsRoutes() {
	s.addSettingsTab("/settings", "settings.general", auth.Viewer, s.showSettings)
}

// addSettingsCard puts a card on the first page of Settings, for the given role and above.
func (s *server) addSettingsCard(role auth.Role, content func(context.Context) (templ.Component, error)) {
	s.settings.cards = append(s.settings.cards, settingsCard{role, content})
}

// addSettingsTab adds a page of Settings, whose handler calls renderSettings.
func (s *server) addSettingsTab(path, title string, role auth.Role, handler pageHandler) {
	s.settings.tabs = append(s.settings.tabs, settingsTab{path, title, role})
	s.get(path, role, handler)
}

// renderSettings shows a body under the tabs of Settings.
func (s *server) renderSettings(w http.ResponseWriter, r *http.Request, body templ.Component) error {
	return s.renderSettingsWith(w, r, http.StatusOK, body)
}

func (s *server) renderSettingsWith(w http.ResponseWriter, r *http.Request, status int, body templ.Component) error {
	title := i18n.T(r.Context(), "settings.title")
	for _, tab := range s.settings.tabs[1:] {
		if tab.path == r.URL.Path {
			title = i18n.T(r.Context(), tab.title)
		}
	}
	return s.render(w, r, page{title: title, section: "/settings", status: status, body: s.settingsPage(r.URL.Path, body)})
}

func (s *server) showSettings(w http.ResponseWriter, r *http.Request) error {
	var cards []templ.Component
	for _, card := range s.settings.cards {
		if !auth.From(r.Context()).Has(card.role) {
			continue
		}
		content, err := card.content(r.Context())
		if err != nil {
			_, words := describe(r.Context(), err)
			content = errorNotice(words)
		}
		cards = append(cards, content)
	}
	return s.renderSettings(w, r, s.generalSettings(cards))
}

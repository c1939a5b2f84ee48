package core

import (
	"encoding/json"
	"net/http"
)

// barColour is --bar of the style sheet. A phone paints its status bar in it.
const barColour = "#2f3a45"

// webManifest lets a phone install the site on its home screen. There is no service worker on purpose: with no
// network, the app shows the browser's error and never a stored page.
type webManifest struct {
	Name       string         `json:"name"`
	StartURL   string         `json:"start_url"`
	Scope      string         `json:"scope"`
	Display    string         `json:"display"`
	Theme      string         `json:"theme_color"`
	Background string         `json:"background_color"`
	Icons      []manifestIcon `json:"icons"`
}

type manifestIcon struct {
	Source  string `json:"src"`
	Sizes   string `json:"sizes"`
	Type    string `json:"type"`
	Purpose string `json:"purpose"`
}

func (s *Server) serveManifest(w http.ResponseWriter, r *http.Request) error {
	w.Header().Set("Content-Type", "application/manifest+json")
	return json.NewEncoder(w).Encode(webManifest{
		Name: s.SiteName(r.Context()), StartURL: s.Href("/"), Scope: s.Href("/"), Display: "standalone",
		Theme: barColour, Background: barColour,
		Icons: []manifestIcon{
			{Source: s.Asset("icon-192.png"), Sizes: "192x192", Type: "image/png", Purpose: "any"},
			{Source: s.Asset("icon-512.png"), Sizes: "512x512", Type: "image/png", Purpose: "any"},
			{Source: s.Asset("icon-512.png"), Sizes: "512x512", Type: "image/png", Purpose: "maskable"},
		},
	})
}

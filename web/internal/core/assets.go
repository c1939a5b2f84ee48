package core

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"io/fs"
	"net/http"
	"path"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/static"
)

// styleSheet is all of static/css in one file, to save round trips.
const styleSheet = "css/all.css"

// Media types are fixed here, because on Windows Go reads them from the registry, where other programs may
// have changed them.
var assetTypes = map[string]string{
	".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml", ".png": "image/png",
}

// Assets are served under a hash of their content, so that browsers can keep them for ever.
type Assets struct {
	version string
	files   map[string][]byte
}

// LoadAssets reads the embedded files.
func LoadAssets() (Assets, error) {
	files, hash := map[string][]byte{}, sha256.New()
	var styles bytes.Buffer
	err := fs.WalkDir(static.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := static.Files.ReadFile(name)
		hash.Write(content)
		if path.Ext(name) == ".css" {
			styles.Write(content)
		} else {
			files[name] = content
		}
		return err
	})
	files[styleSheet] = styles.Bytes()
	return Assets{version: hex.EncodeToString(hash.Sum(nil)[:6]), files: files}, err
}

// Asset returns the address of a file in static/.
func (s *Server) Asset(name string) string { return s.Href("/static/" + s.assets.version + "/" + name) }

func (s *Server) serveAsset(w http.ResponseWriter, r *http.Request) error {
	name := chi.URLParam(r, "*")
	content, found := s.assets.files[name]
	if !found || chi.URLParam(r, "version") != s.assets.version {
		return Refusal(http.StatusNotFound, "error.no_route")
	}
	w.Header().Set("Content-Type", assetTypes[path.Ext(name)])
	w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	_, _ = w.Write(content) // fails only if the client has gone.
	return nil
}

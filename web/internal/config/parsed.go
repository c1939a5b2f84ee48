package config

import (
	"sync"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// parsedSite keeps the last revision of the site file that a page has read, because parsing a large one takes
// a second.
type parsedSite struct {
	mu       sync.Mutex
	revision string
	sections yamledit.Value
}

// shown returns all sections of a snapshot's site file, with their secrets hidden.
func (p *parsedSite) shown(snapshot *siteedit.Snapshot) (yamledit.Value, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.revision == snapshot.Revision {
		return p.sections, nil
	}

	document, err := snapshot.Site()
	if err != nil {
		return yamledit.Value{}, err
	}

	var sections yamledit.Value
	for _, key := range site.Keys.Fields {
		path := yamledit.Path{key.Name}
		sections = sections.With(path, siteedit.Shown(path, document.Get(path)))
	}
	p.revision, p.sections = snapshot.Revision, sections
	return sections, nil
}

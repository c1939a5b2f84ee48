package profile

import (
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Was lists the earlier ids of a device, or the earlier keys of a point.
var Was = spec.NewKey("was", spec.Each(spec.Identifier))

// EarlierIDs checks that each earlier id among some devices or points has exactly one owner.
type EarlierIDs struct {
	owners map[string]string // by earlier id
	listed []earlierID
}

type earlierID struct {
	id, owner string
	node      yamlfile.Node
}

// Inherit records an owner's earlier ids without checking them, because they were checked in another file.
func (e *EarlierIDs) Inherit(owner string, ids []string) {
	for _, id := range ids {
		e.claim(id, owner)
	}
}

func (e *EarlierIDs) claim(id, owner string) {
	if e.owners == nil {
		e.owners = map[string]string{}
	}
	e.owners[id] = owner
}

// Read returns the earlier ids that an item lists, except those that it has inherited.
func (e *EarlierIDs) Read(m spec.Map, owner string) []string {
	var ids []string
	for n, id := range Was.Read(m) {
		switch other, taken := e.owners[id]; {
		case id == owner:
			n.Mistake("mistake.was_itself", "id", id)
		case taken && other != owner:
			n.Mistake("mistake.was_twice", "id", id, "other", other)
		case !taken && id != "":
			e.claim(id, owner)
			e.listed = append(e.listed, earlierID{id, owner, n})
			ids = append(ids, id)
		}
	}
	return ids
}

// CheckUnused reports an error for each earlier id that is also in use as a current id.
func (e *EarlierIDs) CheckUnused(isPresent func(id string) bool) {
	for _, earlier := range e.listed {
		if isPresent(earlier.id) {
			earlier.node.Mistake("mistake.was_in_use", "id", earlier.id, "owner", earlier.owner)
		}
	}
}

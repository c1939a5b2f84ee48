package config

import (
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Limits on how much a preview lists. Anything beyond them is only counted.
const (
	maxPreviewedPatterns = 50
	maxPreviewedIDs      = 12
)

// isDevice reports whether the target is a device or part of one.
func (t *configTarget) isDevice() bool { return t.part.Path[0] == "devices" }

// canRename reports whether the target is a device, or a point whose key is not its profile's.
func (t *configTarget) canRename() bool {
	return t.isDevice() && t.base == nil && (t.form.Kind == "devices" || t.form.Kind == "points")
}

// renameItem renames an item that has been put into the draft, if its id was changed in the form.
func (s *Server) renameItem(d *siteedit.Draft, view *configView) error {
	if view.isNew() || !view.changes.Has(view.form.IDKey) {
		return nil
	}

	id := view.changes.Get(view.form.IDKey)
	switch {
	case id == "":
		return siteedit.Mistake(view.form.IDKey, "config.rename_empty")
	case id == view.id:
		return nil
	case s.isTaken(view.configTarget, id):
		return siteedit.Mistake(view.form.IDKey, "config.taken", "id", id)
	}

	// Refer to the item by index, so that the loader's errors still match it after its id has changed.
	index := slices.IndexFunc(d.Site.Get(view.part.Path).Items(), func(item yamledit.Value) bool { return item.ID() == view.id })
	view.saved = view.part.Path.To(yamledit.Index(index))
	return d.Rename(view.path(), id, s.Site.Devices)
}

// matchPreview is the patterns whose matches a form's change would alter.
type matchPreview []site.MatchChange

// digest goes into the form, and shows on its return that the user has seen this very preview.
func (p matchPreview) digest() string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, p)))
}

// previewMatches fills in the view's preview, and reports whether the user has yet to see it. A
// change that is not valid has none, since saving it will give its errors.
func (s *Server) previewMatches(r *http.Request, view *configView, change func(*siteedit.Draft) error) bool {
	if !view.isDevice() || core.OnlyReads(r) && !view.removes || core.MayConfigure(r.Context()) != nil {
		return false
	}

	next, err := s.Editor().Preview(change)
	if err != nil {
		return false
	}
	view.preview = site.ChangedMatches(s.Site, next)
	return len(view.preview) > 0 && r.PostForm.Get("previewed") != view.preview.digest()
}

// patternOwner names what has a pattern, such as "Interlock last-unit".
func patternOwner(ctx context.Context, p site.Pattern) string {
	return strings.TrimSpace(i18n.Or(ctx, "config.matches.in_"+p.Section, p.Section) + " " + p.Item)
}

func listIDs(ctx context.Context, ids []string) string {
	if len(ids) <= maxPreviewedIDs {
		return strings.Join(ids, ", ")
	}
	return strings.Join(ids[:maxPreviewedIDs], ", ") + " " + andMore(ctx, len(ids)-maxPreviewedIDs)
}

func andMore(ctx context.Context, count int) string {
	return i18n.T(ctx, "config.matches.more", "count", strconv.Itoa(count))
}

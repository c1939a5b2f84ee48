package config

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// configJSON is a part of the site file.
type configJSON struct{ yamledit.Value }

// Schema implements huma.SchemaProvider. It leaves the keys to the site loader, whose error messages are
// clearer.
func (configJSON) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{Type: huma.TypeObject, AdditionalProperties: true, Description: "As in the site file: see /api/v1/schema/site.json."}
}

type configOutput struct {
	ETag string `header:"ETag"`
	Body configJSON
}

type configSaved struct {
	ETag string `header:"ETag"`
}

func revisionTag(revision string) string { return `"` + revision + `"` }

// taggedRevision returns the revision in an ETag. It accepts a weak ETag too, since a compressing proxy makes
// ours weak.
func taggedRevision(ifMatch string) string {
	if ifMatch == "" || ifMatch == "*" {
		return ""
	}
	if revision := strings.Trim(strings.TrimPrefix(ifMatch, "W/"), `"`); revision != "" {
		return revision
	}
	return ifMatch
}

// addConfigOperation adds a route for engineers of the whole site.
func addConfigOperation[Input, Output any](s *Server, route, id, summary string, handler func(context.Context, *Input) (*Output, error)) {
	method, path, _ := strings.Cut(route, " ")
	operation := huma.Operation{OperationID: id, Method: method, Path: "/config" + path, Tags: []string{"Configuration"}, Summary: summary}
	if method != http.MethodGet {
		operation.Description = "With the ETag of an earlier answer as If-Match, the answer is 412 if the configuration has changed since."
	}
	core.AddOperation(s.Server, auth.Engineer, operation, func(ctx context.Context, input *Input) (*Output, error) {
		if err := core.MayConfigure(ctx); err != nil {
			if method != http.MethodGet {
				s.RecordDenial(ctx, method+" "+core.APIPrefix+operation.Path, err)
			}
			return nil, err
		}
		output, err := handler(ctx, input)
		if errors.Is(err, siteedit.ErrConflict) {
			err = core.Refusal(http.StatusPreconditionFailed, "config.conflict")
		}
		return output, err
	})
}

type configItemInput struct {
	Section listName `path:"section"`
	ID      string   `path:"id"`
	IfMatch string   `header:"If-Match"`
}

type configItemBody struct {
	Section listName `path:"section"`
	ID      string   `path:"id"`
	IfMatch string   `header:"If-Match"`
	Body    configJSON
}

type configPointInput struct {
	ID      string `path:"id"`
	Key     string `path:"key"`
	IfMatch string `header:"If-Match"`
}

type configPointBody struct {
	ID      string `path:"id"`
	Key     string `path:"key"`
	IfMatch string `header:"If-Match"`
	Body    configJSON
}

type configSiteBody struct {
	IfMatch string `header:"If-Match"`
	Body    configJSON
}

type configCopiesInput struct {
	ID      string `path:"id"`
	IfMatch string `header:"If-Match"`
	Body    struct {
		Units    string `json:"units" example:"1-12, 15"`
		ID       string `json:"id,omitempty" example:"crac-{n}" doc:"{n} stands for the unit, here and in name and location."`
		Name     string `json:"name,omitempty"`
		Location string `json:"location,omitempty"`
		Bus      string `json:"bus,omitempty"`
	}
}

func (s *Server) addConfigOperations() {
	const item, point = " /{section}/{id}", " /devices/{id}/points/{key}"
	addConfigOperation(s, "GET ", "get-config", "Read the site file",
		func(ctx context.Context, _ *struct{}) (*configOutput, error) { return s.getConfig(ctx, nil) })
	addConfigOperation(s, "PUT /site", "put-config-site", "Set the site's name and zone",
		func(ctx context.Context, in *configSiteBody) (*configSaved, error) {
			return s.putConfig(ctx, in.IfMatch, yamledit.Path{"site"}, "", in.Body.Value)
		})
	addConfigOperation(s, "GET"+item, "get-config-item", "Read an item of a list, such as a bus",
		func(ctx context.Context, in *configItemInput) (*configOutput, error) {
			return s.getConfig(ctx, in.Section.path().To(in.ID))
		})
	addConfigOperation(s, "PUT"+item, "put-config-item", "Add or replace an item of a list, such as a bus",
		func(ctx context.Context, in *configItemBody) (*configSaved, error) {
			return s.putConfig(ctx, in.IfMatch, in.Section.path().To(in.ID), "id", in.Body.Value)
		})
	addConfigOperation(s, "DELETE"+item, "delete-config-item", "Remove an item of a list, such as a bus",
		func(ctx context.Context, in *configItemInput) (*configSaved, error) {
			return s.deleteConfig(ctx, in.IfMatch, in.Section.path().To(in.ID))
		})
	addConfigOperation(s, "GET"+point, "get-config-point", "Read what the site file says of a point",
		func(ctx context.Context, in *configPointInput) (*configOutput, error) {
			return s.getConfig(ctx, yamledit.Path{"devices", in.ID, "points", in.Key})
		})
	addConfigOperation(s, "PUT"+point, "put-config-point", "Add or replace a point, or the changes to a profile's",
		func(ctx context.Context, in *configPointBody) (*configSaved, error) {
			return s.putConfig(ctx, in.IfMatch, yamledit.Path{"devices", in.ID, "points", in.Key}, "key", in.Body.Value)
		})
	addConfigOperation(s, "DELETE"+point, "delete-config-point", "Remove a point, or the changes to a profile's",
		func(ctx context.Context, in *configPointInput) (*configSaved, error) {
			return s.deleteConfig(ctx, in.IfMatch, yamledit.Path{"devices", in.ID, "points", in.Key})
		})
	addConfigOperation(s, "POST /devices/{id}/copies", "copy-config-device", "Add units like this one", s.postCopies)
	s.addSectionOperations()
}

func (s *Server) getConfig(ctx context.Context, path yamledit.Path) (*configOutput, error) {
	file, err := s.readConfig(ctx)
	if err != nil {
		return nil, err
	}
	value := file.shown.Get(path...)
	if len(path) == 0 {
		value = yamledit.Map(value.Pairs()...)
	} else if !value.Present() {
		return nil, noSuchItem(path[len(path)-1])
	}
	return &configOutput{ETag: revisionTag(file.revision), Body: configJSON{value}}, nil
}

func (s *Server) changeConfig(ctx context.Context, ifMatch string, change func(*siteedit.Draft) error) (*configSaved, error) {
	revision, err := s.reviseSite(ctx, taggedRevision(ifMatch), change)
	return &configSaved{revisionTag(revision)}, err
}

func (s *Server) putConfig(ctx context.Context, ifMatch string, path yamledit.Path, idKey string, item yamledit.Value) (*configSaved, error) {
	return s.changeConfig(ctx, ifMatch, func(d *siteedit.Draft) error {
		id := yamledit.Text(path[len(path)-1])
		switch given := item.Get(idKey); {
		case path[0] == "devices" && len(path) > 2 && !d.Site.Get(path[:2]).Present():
			return noSuchItem(path[1])
		case idKey == "" || given.Equal(id):
		case given.Present():
			return siteedit.Mistake(idKey, "config.other_id")
		default:
			item = yamledit.Map(append([]yamledit.Pair{yamledit.Key(idKey, id)}, item.Pairs()...)...)
		}
		return d.Put(path, item)
	})
}

func (s *Server) deleteConfig(ctx context.Context, ifMatch string, path yamledit.Path) (*configSaved, error) {
	return s.changeConfig(ctx, ifMatch, func(d *siteedit.Draft) error {
		if !d.Site.Get(path).Present() {
			return noSuchItem(path[len(path)-1])
		}
		d.Remove(path)
		return nil
	})
}

func (s *Server) postCopies(ctx context.Context, in *configCopiesInput) (*configSaved, error) {
	return s.changeConfig(ctx, in.IfMatch, func(d *siteedit.Draft) error {
		changes := copyPatterns(d.Site.Get(yamledit.Path{"devices", in.ID}))
		for field, text := range map[string]string{"units": in.Body.Units, "id": in.Body.ID, "name": in.Body.Name, "location": in.Body.Location, "bus": in.Body.Bus} {
			if text != "" {
				changes.Set(field, text)
			}
		}
		return addCopies(d, in.ID, changes)
	})
}

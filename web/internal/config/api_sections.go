package config

import (
	"context"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// listName names a list whose items have ids, such as buses or writes.interlocks.
type listName string

// Schema implements huma.SchemaProvider.
func (listName) Schema(huma.Registry) *huma.Schema {
	schema := &huma.Schema{Type: huma.TypeString}
	for _, part := range form.Parts() {
		top, _ := site.Keys.Field(part.Path[0])
		if part.IsList() && part.Form("").IDKey == spec.ID.Name() && !top.ForAdmins {
			schema.Enum = append(schema.Enum, part.Name())
		}
	}
	return schema
}

func (name listName) path() yamledit.Path { return strings.Split(string(name), ".") }

// sectionName names a section at the top of the site file that is no list, such as history.
type sectionName string

// Schema implements huma.SchemaProvider.
func (sectionName) Schema(huma.Registry) *huma.Schema {
	schema := &huma.Schema{Type: huma.TypeString}
	for _, key := range site.Keys.Fields {
		if key.Kind == spec.KindSection {
			schema.Enum = append(schema.Enum, key.Name)
		}
	}
	return schema
}

type configSectionInput struct {
	Section sectionName `path:"section"`
}

type configSectionBody struct {
	Section sectionName `path:"section"`
	IfMatch string      `header:"If-Match"`
	Body    configJSON
}

func (s *Server) addSectionOperations() {
	addConfigOperation(s, "GET /{section}", "get-config-section", "Read a section, such as history", s.getSection)
	addConfigOperation(s, "PUT /{section}", "put-config-section", "Replace a section; an empty object removes it", s.putSection)
}

func (s *Server) getSection(ctx context.Context, in *configSectionInput) (*configOutput, error) {
	if err := mayEdit(ctx, string(in.Section)); err != nil {
		return nil, err
	}

	file, err := s.readConfig(ctx)
	if err != nil {
		return nil, err
	}
	section := yamledit.Map(file.shown.Get(string(in.Section)).Pairs()...)
	return &configOutput{ETag: revisionTag(file.revision), Body: configJSON{section}}, nil
}

func (s *Server) putSection(ctx context.Context, in *configSectionBody) (*configSaved, error) {
	if err := mayEdit(ctx, string(in.Section)); err != nil {
		s.RecordDenial(ctx, http.MethodPut+" "+core.APIPrefix+"/config/"+string(in.Section), err)
		return nil, err
	}
	return s.putConfig(ctx, in.IfMatch, yamledit.Path{string(in.Section)}, "", in.Body.Value)
}

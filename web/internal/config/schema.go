package config

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/schema"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type schemaOutput struct {
	ContentType string `header:"Content-Type"`
	Body        []byte
}

func (s *Server) addSchemaOperations() {
	for name, text := range map[string]func() []byte{"site": schema.Site, "profile": schema.Profile} {
		core.AddOperation(s.Server, auth.Viewer, huma.Operation{
			OperationID: "get-" + name + "-schema", Method: http.MethodGet, Path: "/schema/" + name + ".json",
			Tags: []string{"Configuration"}, Summary: "Get the JSON Schema of a " + name + " file",
			Responses: map[string]*huma.Response{"200": {Description: "The schema.", Content: map[string]*huma.MediaType{
				"application/json": {Schema: &huma.Schema{Type: huma.TypeObject, AdditionalProperties: true}},
			}}},
		}, func(context.Context, *struct{}) (*schemaOutput, error) {
			return &schemaOutput{"application/json", text()}, nil
		})
	}
}

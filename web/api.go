package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"reflect"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/danielgtaylor/huma/v2/validation"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/auth"
)

const apiPrefix = "/api/v1"

// lenientJSON also reads a body from a file that begins with a byte-order mark.
var lenientJSON = huma.Format{
	Marshal: huma.DefaultJSONFormat.Marshal,
	Unmarshal: func(data []byte, into any) error {
		return json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), into)
	},
}

// forgiveAPISlips passes over a slash at the end of a path, and over the types that curl -d and
// fetch give a body unless told otherwise. It is the guard, not the type, that stops other sites' forms.
func forgiveAPISlips(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if isAPI(r) {
			r = r.Clone(r.Context())
			r.URL.Path, r.URL.RawPath = strings.TrimSuffix(r.URL.Path, "/"), strings.TrimSuffix(r.URL.RawPath, "/")
			if kind, _, _ := strings.Cut(r.Header.Get("Content-Type"), ";"); kind == "application/x-www-form-urlencoded" || kind == "text/plain" {
				r.Header.Set("Content-Type", "application/json")
			}
		}
		next.ServeHTTP(w, r)
	})
}

func (s *server) newAPI() huma.API {
	config := huma.DefaultConfig("Coilwatch", s.Version)
	// Generated clients take their type names from these, and have no use for our suffix.
	config.Components.Schemas = huma.NewMapRegistry("#/components/schemas/", func(t reflect.Type, hint string) string {
		return strings.TrimSuffix(huma.DefaultSchemaNamer(t, hint), "JSON")
	})
	// The library's own routes would have no role, and its documentation page needs a CDN.
	config.OpenAPIPath, config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", "", nil
	config.Transformers = []huma.Transformer{withoutEchoedValues, withPlainDetail}
	// A misspelt filter must not quietly answer another question.
	config.RejectUnknownQueryParameters = true
	config.Formats = map[string]huma.Format{"application/json": lenientJSON, "json": lenientJSON}
	config.Servers = []*huma.Server{{URL: s.cookiePath()}}
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}}
	config.Security = []map[string][]string{{"token": {}}}
	config.Components.Schemas.RegisterTypeAlias(reflect.TypeFor[devicedefs.Value](), reflect.TypeFor[scalarOrNull]())
	return humachi.New(s.router, config)
}

// addOperation adds an API route under /api/v1, open to the given role and those above it.
// The handler's errors are answered as the pages' are.
func addOperation[Input, Output any](s *server, role auth.Role, operation huma.Operation, handler func(context.Context, *Input) (*Output, error)) {
	operation.Path = apiPrefix + operation.Path
	operation.Description += "\n\nNeeds the role `" + role.String() + "`."
	operation.MaxBodyBytes = cmp.Or(operation.MaxBodyBytes, maxBodyBytes)
	operation.BodyReadTimeout = bodyTime(operation.MaxBodyBytes)
	s.rules[operation.Method+" "+operation.Path] = routeRule{role, operation.MaxBodyBytes}
	huma.Register(s.api, operation, func(ctx context.Context, input *Input) (*Output, error) {
		output, err := handler(ctx, input)
		if err != nil && !errors.As(err, new(huma.StatusError)) {
			err = problem(ctx, err)
		}
		return output, err
	})
}

// withoutEchoedValues keeps a request's body out of its validation errors: it may hold a secret.
func withoutEchoedValues(_ huma.Context, _ string, body any) (any, error) {
	if answer, ok := body.(*huma.ErrorModel); ok {
		for _, detail := range answer.Errors {
			detail.Value = nil
		}
	}
	return body, nil
}

// withPlainDetail puts a request's first mistake in the member that scripts print.
func withPlainDetail(ctx huma.Context, _ string, body any) (any, error) {
	answer, ok := body.(*huma.ErrorModel)
	if ok && strings.HasPrefix(answer.Detail, "request body is") {
		answer.Detail = causeWords(ctx.Context(), answer.Detail)
	}
	if !ok || len(answer.Errors) == 0 || answer.Detail != "validation failed" {
		return body, nil
	}
	for _, detail := range answer.Errors {
		if detail.Message == validation.MsgExpectedMatchExactlyOneSchema { // scalar is the only such choice
			detail.Message = "expected a number, true, false or a string"
		}
		detail.Message = causeWords(ctx.Context(), detail.Message)
	}
	answer.Detail = answer.Errors[0].Location + ": " + answer.Errors[0].Message
	return body, nil
}

func (s *server) serveOpenAPI(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w).Encode(s.api.OpenAPI())
}

// scalar is a JSON number, boolean or string, kept as the client wrote it so that no digit is
// lost to floating point.
type scalar string

// UnmarshalJSON implements json.Unmarshaler.
func (v *scalar) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(v))
	}
	*v = scalar(data)
	return nil
}

// Schema implements huma.SchemaProvider.
func (scalar) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{OneOf: []*huma.Schema{{Type: huma.TypeNumber}, {Type: huma.TypeBoolean}, {Type: huma.TypeString}}}
}

// scalarOrNull describes a devicedefs.Value.
type scalarOrNull string

// Schema implements huma.SchemaProvider.
func (scalarOrNull) Schema(registry huma.Registry) *huma.Schema {
	schema := scalar("").Schema(registry)
	schema.OneOf = append(schema.OneOf, &huma.Schema{Type: "null"})
	return schema
}

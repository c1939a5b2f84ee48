package core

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
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// APIPrefix starts the path of every operation.
const APIPrefix = "/api/v1"

// lenientJSON also reads a body from a file that begins with a byte-order mark.
var lenientJSON = huma.Format{
	Marshal: huma.DefaultJSONFormat.Marshal,
	Unmarshal: func(data []byte, into any) error {
		return json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), into)
	},
}

// forgiveAPISlips accepts a trailing slash in a path, and the content types that curl -d and fetch send by
// default. That is safe, because the guard checks the origin of a request and does not rely on its content
// type.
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

func (s *Server) newAPI() huma.API {
	config := huma.DefaultConfig("Coilwatch", s.Version)
	// Drop our JSON suffix from schema names, because generated clients name their types after them.
	config.Components.Schemas = huma.NewMapRegistry("#/components/schemas/", func(t reflect.Type, hint string) string {
		return strings.TrimSuffix(huma.DefaultSchemaNamer(t, hint), "JSON")
	})
	// The library's own routes would have no role, and its documentation page needs a CDN.
	config.OpenAPIPath, config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", "", nil
	config.Transformers = []huma.Transformer{withoutEchoedValues, withPlainDetail}
	// Refuse unknown parameters. Ignoring a misspelt filter would return the wrong data without a warning.
	config.RejectUnknownQueryParameters = true
	config.Formats = map[string]huma.Format{"application/json": lenientJSON, "json": lenientJSON}
	config.Servers = []*huma.Server{{URL: s.cookiePath()}}
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}}
	config.Security = []map[string][]string{{"token": {}}}
	config.Components.Schemas.RegisterTypeAlias(reflect.TypeFor[devicedefs.Value](), reflect.TypeFor[ScalarOrNull]())
	return humachi.New(s.Router, config)
}

// AddOperation adds an API route under /api/v1, open to the given role and those above it.
// The handler's errors are answered as the pages' are.
func AddOperation[Input, Output any](s *Server, role auth.Role, operation huma.Operation, handler func(context.Context, *Input) (*Output, error)) {
	operation.Path = APIPrefix + operation.Path
	operation.Description += "\n\nNeeds the role `" + role.String() + "`."
	operation.MaxBodyBytes = cmp.Or(operation.MaxBodyBytes, MaxBodyBytes)
	operation.BodyReadTimeout = bodyTime(operation.MaxBodyBytes)
	s.rules[operation.Method+" "+operation.Path] = routeRule{role: role, maxBody: operation.MaxBodyBytes}
	huma.Register(s.API, operation, func(ctx context.Context, input *Input) (*Output, error) {
		output, err := handler(ctx, input)
		if err != nil && !errors.As(err, new(huma.StatusError)) {
			err = Problem(ctx, err)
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

// withPlainDetail copies the first validation error into the "detail" field, which is the one that scripts
// print.
func withPlainDetail(ctx huma.Context, _ string, body any) (any, error) {
	answer, ok := body.(*huma.ErrorModel)
	if ok && strings.HasPrefix(answer.Detail, "request body is") {
		answer.Detail = i18n.Foreign(answer.Detail).For(ctx.Context())
	}
	if !ok || len(answer.Errors) == 0 || answer.Detail != "validation failed" {
		return body, nil
	}
	for _, detail := range answer.Errors {
		if detail.Message == validation.MsgExpectedMatchExactlyOneSchema { // scalar is the only such choice
			detail.Message = "expected a number, true, false or a string"
		}
		detail.Message = i18n.Foreign(detail.Message).For(ctx.Context())
	}
	answer.Detail = answer.Errors[0].Location + ": " + answer.Errors[0].Message
	return body, nil
}

func (s *Server) serveOpenAPI(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w).Encode(s.API.OpenAPI())
}

// Scalar is a JSON number, boolean or string, kept as the client wrote it so that no digit is
// lost to floating point.
type Scalar string

// UnmarshalJSON implements json.Unmarshaler.
func (v *Scalar) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(v))
	}
	*v = Scalar(data)
	return nil
}

// Schema implements huma.SchemaProvider.
func (Scalar) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{OneOf: []*huma.Schema{{Type: huma.TypeNumber}, {Type: huma.TypeBoolean}, {Type: huma.TypeString}}}
}

// ScalarOrNull describes a devicedefs.Value.
type ScalarOrNull string

// Schema implements huma.SchemaProvider.
func (ScalarOrNull) Schema(registry huma.Registry) *huma.Schema {
	schema := Scalar("").Schema(registry)
	schema.OneOf = append(schema.OneOf, &huma.Schema{Type: "null"})
	return schema
}

// Answer is an operation's output with a JSON body.
type Answer[Body any] struct{ Body Body }

// PageOf cuts a page from a list. A limit of 0 takes all the rest.
func PageOf[Item any](items []Item, offset, limit int) []Item {
	items = items[min(offset, len(items)):]
	if limit > 0 {
		return items[:min(limit, len(items))]
	}
	return items
}

package web

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/testkit/promisetest"
)

func TestPromisedRoutes(t *testing.T) {
	t.Parallel()
	// TestEveryRouteAdmitsItsRoleAndNoLowerOne checks that this list of routes matches the router.
	promisetest.Check(t, "../promises/routes.txt", slices.Collect(maps.Keys(intendedRoles(t))))
}

type describedBody struct {
	Content map[string]struct{ Schema promisetest.Schema }
}

func (b describedBody) lines(name string) (lines []string) {
	for mediaType, content := range b.Content {
		lines = append(append(lines, name+" "+mediaType), content.Schema.Lines(name+" "+mediaType)...)
	}
	return lines
}

func TestPromisedParametersAndFields(t *testing.T) {
	t.Parallel()
	description := decoded[struct {
		Components struct{ Schemas map[string]promisetest.Schema }
		Paths      map[string]map[string]struct {
			RequestBody describedBody
			Responses   map[string]describedBody
			Parameters  []struct {
				In, Name string
				Required bool
				Schema   promisetest.Schema
			}
		}
	}](newRig(t, twoRooms).as(auth.Admin).read("/api/v1/openapi.json"))
	var lines []string
	for name, schema := range description.Components.Schemas {
		lines = append(lines, schema.Lines(name)...)
	}
	for path, operations := range description.Paths {
		for method, operation := range operations {
			route := strings.ToUpper(method) + " " + path
			for _, parameter := range operation.Parameters {
				name := route + " " + parameter.In + " " + parameter.Name
				if lines = append(lines, parameter.Schema.Lines(name)...); parameter.Required {
					lines = append(lines, name+" required")
				}
			}
			lines = append(lines, operation.RequestBody.lines(route+" takes")...)
			for status, response := range operation.Responses {
				if strings.HasPrefix(status, "2") {
					lines = append(append(lines, route+" "+status), response.lines(route+" "+status)...)
				}
			}
		}
	}
	promisetest.Check(t, "../promises/api.txt", lines)
}

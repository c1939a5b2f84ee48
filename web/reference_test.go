package web

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/testkit/manual"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

func TestTheReferenceOfRoutesIsCurrent(t *testing.T) {
	t.Parallel()
	paths := newRig(t, twoRooms).server.API.OpenAPI().Paths
	roles := intendedRoles(t)

	var page strings.Builder
	page.WriteString(`<!-- Generated from the API's description. Run ` + "`make reference`" + ` to rewrite it. -->

# Routes

All routes are under ` + "`/api/v1`" + `. [The API](api.md) explains the conventions, and a running server describes every
parameter and field under **Settings → API**.

| Route | Role | Does | Query parameters |
|---|---|---|---|
`)
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		item := paths[path]
		for _, operation := range []*huma.Operation{item.Get, item.Post, item.Put, item.Patch, item.Delete} {
			if operation == nil {
				continue
			}

			var query []string
			for _, parameter := range operation.Parameters {
				if parameter.In == "query" {
					query = append(query, "`"+parameter.Name+"`")
				}
			}
			route := "`" + operation.Method + " " + strings.TrimPrefix(path, core.APIPrefix) + "`"
			page.WriteString(manual.Row(route, roles[operation.Method+" "+path], operation.Summary, strings.Join(query, ", ")))
		}
	}
	manual.CheckGenerated(t, "../docs/reference/routes.md", page.String())
}

package reference

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"
)

// maxReferenceDepth limits the recursion into a schema that contains itself.
const maxReferenceDepth = 4

// referenceField is one row of the API's reference: a parameter, or a field of a body.
type referenceField struct {
	name, kind, about string
	required          bool
}

// referenceSection is the operations of one tag.
type referenceSection struct {
	tag        string
	operations []*huma.Operation
}

func (s *server) showReference(w http.ResponseWriter, r *http.Request) error {
	paths, byTag := s.API.OpenAPI().Paths, map[string][]*huma.Operation{}
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		item := paths[path]
		for _, operation := range []*huma.Operation{item.Get, item.Post, item.Put, item.Patch, item.Delete} {
			if operation != nil {
				tag := cmp.Or(operation.Tags...)
				byTag[tag] = append(byTag[tag], operation)
			}
		}
	}
	var sections []referenceSection
	for _, tag := range slices.Sorted(maps.Keys(byTag)) {
		sections = append(sections, referenceSection{tag, byTag[tag]})
	}
	return s.RenderSettings(w, r, s.referencePage(sections))
}

func (s *server) parameterFields(operation *huma.Operation) []referenceField {
	var fields []referenceField
	for _, parameter := range operation.Parameters {
		fields = append(fields, referenceField{parameter.Name, s.kindOf(parameter.Schema), parameter.Description, parameter.Required})
	}
	return fields
}

func (s *server) requestFields(operation *huma.Operation) []referenceField {
	if operation.RequestBody == nil {
		return nil
	}
	return s.bodyFields(operation.RequestBody.Content, true)
}

// responseFields describes the answer with the lowest status, which is that of success.
func (s *server) responseFields(operation *huma.Operation) []referenceField {
	return s.bodyFields(operation.Responses[slices.Min(slices.Collect(maps.Keys(operation.Responses)))].Content, false)
}

func (s *server) bodyFields(content map[string]*huma.MediaType, markRequired bool) []referenceField {
	if body := content["application/json"]; body != nil && body.Schema != nil {
		return s.fieldsOf(body.Schema, "", markRequired, 0)
	}
	return nil
}

// fieldsOf lists a schema's fields by their paths, such as series[].samples[].time.
func (s *server) fieldsOf(schema *huma.Schema, path string, markRequired bool, depth int) []referenceField {
	schema = s.resolve(schema)
	if schema.Items != nil && depth < maxReferenceDepth {
		return s.fieldsOf(schema.Items, path+"[]", markRequired, depth)
	}
	var fields []referenceField
	for _, name := range slices.Sorted(maps.Keys(schema.Properties)) {
		property, full := schema.Properties[name], strings.TrimPrefix(path+"."+name, ".")
		fields = append(fields, referenceField{full, s.kindOf(property), property.Description, markRequired && slices.Contains(schema.Required, name)})
		if depth < maxReferenceDepth {
			fields = append(fields, s.fieldsOf(property, full, markRequired, depth+1)...)
		}
	}
	return fields
}

func (s *server) resolve(schema *huma.Schema) *huma.Schema {
	if schema.Ref != "" {
		return s.API.OpenAPI().Components.Schemas.SchemaFromRef(schema.Ref)
	}
	return schema
}

func (s *server) kindOf(schema *huma.Schema) string {
	schema = s.resolve(schema)
	var kinds []string
	for _, value := range schema.Enum {
		kinds = append(kinds, fmt.Sprint(value))
	}
	for _, alternative := range schema.OneOf {
		kinds = append(kinds, s.kindOf(alternative))
	}
	kind := cmp.Or(strings.Join(kinds, " | "), schema.Type)
	switch {
	case schema.Items != nil:
		kind = "[" + s.kindOf(schema.Items) + "]"
	case schema.Format == "date-time":
		kind = "time"
	}
	if schema.Default != nil {
		kind += fmt.Sprint(" = ", schema.Default)
	}
	return kind
}

package promisetest

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
)

// JSONLines describes a JSON message in the format of Schema.Lines: one line for each field and its type. A
// key that is listed in choices gets another line with its value.
func JSONLines(t testing.TB, name string, message json.RawMessage, choices ...string) []string {
	t.Helper()
	var fields map[string]json.RawMessage
	var items []json.RawMessage
	var kind string
	switch {
	case string(message) == "null": // every type would take it
		kind = "null"
	case json.Unmarshal(message, &fields) == nil:
		kind = "object"
	case json.Unmarshal(message, &items) == nil:
		kind = "array"
	case json.Unmarshal(message, new(string)) == nil:
		kind = "string"
	case json.Unmarshal(message, new(bool)) == nil:
		kind = "boolean"
	case json.Unmarshal(message, new(float64)) == nil:
		kind = "number"
	default:
		t.Fatalf("%s is not JSON: %s", name, message)
	}
	lines := []string{name + " " + kind}
	for key, value := range fields {
		lines = append(lines, JSONLines(t, name+"."+key, value, choices...)...)
		if slices.Contains(choices, key) {
			lines = append(lines, fmt.Sprintf("%s.%s = %s", name, key, value))
		}
	}
	for _, item := range items {
		lines = append(lines, JSONLines(t, name+"[]", item, choices...)...)
	}
	return lines
}

package promisetest

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"strconv"
	"testing"
)

// Constants reads the values of a type's constants from the source in a folder, so that a new one
// is noticed without a list to keep.
func Constants[Choice ~string](t testing.TB, folder string) (values []Choice) {
	t.Helper()
	typeName := reflect.TypeFor[Choice]().Name()
	paths, _ := filepath.Glob(filepath.Join(folder, "*.go")) // finding nothing fails below
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			if value, ok := declaredString(node, typeName); ok {
				values = append(values, Choice(value))
			}
		}
	}
	if len(values) == 0 {
		t.Fatalf("%s has no constants of type %s", folder, typeName)
	}
	return values
}

// declaredString returns the value of a node of the form NAME typeName = "value".
func declaredString(node ast.Node, typeName string) (string, bool) {
	spec, ok := node.(*ast.ValueSpec)
	if !ok || len(spec.Values) != 1 {
		return "", false
	}
	kind, named := spec.Type.(*ast.Ident)
	literal, plain := spec.Values[0].(*ast.BasicLit)
	if !named || !plain || kind.Name != typeName {
		return "", false
	}
	value, err := strconv.Unquote(literal.Value)
	return value, err == nil
}

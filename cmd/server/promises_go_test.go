package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/testkit/promisetest"
)

const module = "github.com/coilwatch/coilwatch/"

func TestPromisedGoNames(t *testing.T) {
	var lines []string
	for _, pkg := range publicPackages(t) {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				lines = append(lines, declarationLines(pkg.Name()+"."+name, object)...)
			}
		}
	}
	promisetest.Check(t, "../../promises/go.txt", lines)
}

func goList(t *testing.T, arguments ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", append([]string{"list"}, arguments...)...)
	command.Dir, command.Stderr = "../..", os.Stderr
	// Disable cgo as the release build does, so that the packages need not be compiled in another
	// configuration.
	command.Env = append(os.Environ(), "CGO_ENABLED=0")
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(output))
}

// publicPackages returns the packages that another module can import.
func publicPackages(t *testing.T) (packages []*types.Package) {
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(goList(t, "-export", "-f", "{{.Export}}", path))
	})
	for path := range strings.FieldsSeq(goList(t, "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./...")) {
		if strings.Contains(path+"/", "/internal/") || strings.Contains(path, "/node_modules/") {
			continue
		}
		// Reading the folder makes go test forget its cached result when a file there changes.
		if _, err := os.ReadDir("../../" + strings.TrimPrefix(path, module)); err != nil {
			t.Fatal(err)
		}
		pkg, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, pkg)
	}
	return packages
}

func declarationLines(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{name + " var " + spell(object.Type())}
	case *types.TypeName:
		return typeLines(name, object.Type())
	}
	return []string{name + " " + spell(object.Type())}
}

// typeLines describes a type for the list of promises. A struct gets a line for each field. An interface gets
// a single line, because adding a method would break its implementations.
func typeLines(name string, defined types.Type) (lines []string) {
	if fields, isStruct := defined.Underlying().(*types.Struct); isStruct {
		lines = append(lines, name+" type struct")
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+map[bool]string{false: " field ", true: " embedded "}[field.Embedded()]+spell(field.Type()))
			}
		}
	} else {
		lines = append(lines, name+" type "+spell(defined.Underlying()))
	}
	for method := range types.NewMethodSet(types.NewPointer(defined)).Methods() {
		// Skip promoted methods, which are listed under the embedded field's type.
		if function := method.Obj().(*types.Func); function.Exported() && len(method.Index()) == 1 {
			lines = append(lines, fmt.Sprintf("%s.%s (%s) %s", name, function.Name(), spell(function.Signature().Recv().Type()), spell(function.Type())))
		}
	}
	return lines
}

// spell formats a type without the names of function parameters, which are free to change.
func spell(t types.Type) string {
	if signature, isFunction := t.(*types.Signature); isFunction {
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func unnamed(list *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for variable := range list.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, nil, "", variable.Type()))
	}
	return types.NewTuple(variables...)
}

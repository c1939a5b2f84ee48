package i18n

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

var (
	loaders  = []string{"internal/config/yamlfile/*.go", "internal/config/site/*.go", "internal/config/profile/*.go", "internal/field/*/*/keys*.go", "internal/engine/expression/*.go"}
	leftOver = regexp.MustCompile(`“[[:ascii:]]`)
	prose    = regexp.MustCompile(`\b[a-z]{2,} [a-z]{2,}\b`)
)

// inspect visits the calls and literals in the non-test files that match the globs, which are relative to the
// module's root.
func inspect(t *testing.T, globs []string, visit func(place token.Position, node ast.Node)) {
	t.Helper()
	places := token.NewFileSet()
	for _, glob := range globs {
		paths, _ := filepath.Glob("../../../" + glob)
		if len(paths) == 0 {
			t.Errorf("there is no file %s", glob)
		}
		for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
			file, err := parser.ParseFile(places, path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			for node := range ast.Preorder(file) {
				switch node.(type) {
				case *ast.CallExpr, *ast.BasicLit:
					visit(places.Position(node.Pos()), node)
				}
			}
		}
	}
}

func literal(node ast.Node) (string, bool) {
	basic, ok := node.(*ast.BasicLit)
	if !ok || basic.Kind != token.STRING {
		return "", false
	}
	text, err := strconv.Unquote(basic.Value)
	return text, err == nil
}

// call returns the bare name of the function that a node calls, its first literal text, and the arguments after that.
func call(node ast.Node) (function, text string, rest []ast.Expr) {
	expression, ok := node.(*ast.CallExpr)
	if !ok || expression.Ellipsis.IsValid() {
		return "", "", nil
	}
	switch called := expression.Fun.(type) {
	case *ast.Ident:
		function = called.Name
	case *ast.SelectorExpr:
		function = called.Sel.Name
	}
	for i, argument := range expression.Args {
		if name, ok := argument.(*ast.Ident); ok && name.Name == "message" {
			break // the id is passed on from a call that is checked itself
		}
		if text, ok := literal(argument); ok {
			return function, text, expression.Args[i+1:]
		}
	}
	return "", "", nil
}

func TestTheLoadersHoldNoWordsOfTheirOwn(t *testing.T) {
	inspect(t, loaders, func(place token.Position, node ast.Node) {
		if text, _ := literal(node); prose.MatchString(text) && text != "the file" {
			t.Errorf("%s: put %q in a message", place, text)
		}
		switch function, text, _ := call(node); function {
		case "Mistake", "Warn", "Unknown", "mistake", "fail", "Errorf", "New":
			if _, known := catalogue()[text]; !known {
				t.Errorf("%s: %q is not the id of a message", place, text)
			}
		}
	})
}

func TestEveryCallGivesTheArgumentsOfItsMessage(t *testing.T) {
	implied := map[string][]string{
		"T": nil, "In": nil, "Text": nil, "Phrase": nil, "NewError": nil, "Refusal": nil, "mistake": nil, "fail": nil,
		"NewMessage": nil, "NewText": nil, "NewCause": nil, "reject": nil,
		"Mistake": {"key", "value", "field"}, "Warn": {"key", "value"}, "Unknown": {"key", "value", "hint"},
	}
	inspect(t, []string{"internal/*/*/*.go", "internal/*/*/*/*.go", "poller/*.go", "web/internal/*/*.go"}, func(place token.Position, node ast.Node) {
		function, id, rest := call(node)
		given, takesMessage := implied[function]
		if !takesMessage {
			return
		}
		for pair := range slices.Chunk(rest, 2) {
			name, _ := literal(pair[0])
			given = append(slices.Clip(given), name)
		}
		for _, needed := range argumentPattern.FindAllStringSubmatch(catalogue()[id].En, -1) {
			if !slices.Contains(given, needed[1]) {
				t.Errorf("%s: %s needs the argument %s", place, id, needed[1])
			}
		}
	})
}

func TestTheErrorsOfModbusAgreeWithTheCatalogue(t *testing.T) {
	checked := 0
	inspect(t, []string{"modbus/*.go"}, func(place token.Position, node ast.Node) {
		function, id, rest := call(node)
		if function != "newError" {
			return
		}
		checked++

		english, _ := literal(rest[0])
		if want := argumentPattern.ReplaceAllString(catalogue()[id].En, "{$1}"); english != want {
			t.Errorf("%s: it says %q, but the message %s says %q", place, english, id, want)
		}
		for pair := range slices.Chunk(rest[1:], 2) {
			name, _ := literal(pair[0])
			english = strings.ReplaceAll(english, "{"+name+"}", "")
		}
		if strings.Contains(english, "{") {
			t.Errorf("%s: an argument of %s is missing", place, id)
		}
	})
	if checked == 0 {
		t.Error("no error was found")
	}
}

func translated(english string) bool { return isChinese(Cause(devicedefs.Chinese, english)) }

func isChinese(chinese string) bool {
	return !leftOver.MatchString(chinese) && !prose.MatchString(strings.ReplaceAll(chinese, "coilwatch restore", ""))
}

func TestTheGlossaryHasTheErrorsThatReachPages(t *testing.T) {
	sources := []string{
		"modbus/*.go", "poller/send.go", "poller/borrow.go", "internal/storage/sqlitefile/*.go", "internal/config/picture/picture.go",
		"internal/engine/alarm/hours.go", "internal/base/timespec/*.go", "internal/output/notify/chat.go", "internal/output/notify/letter.go", "internal/output/forward/broker.go",
	}
	serverSide := []string{"server.go", "session.go", "handler.go"}
	// Skip error formats that only wrap other text, or that end in text supplied by their callers.
	frames := regexp.MustCompile(`^[^a-z]*$|^unit 7, 7|^there is no 7$|^it is for 7$|: 7$|the device 7;|^serial port 7: `)
	verb := regexp.MustCompile(`%[.\d]*[sdqvX]`)
	inspect(t, sources, func(place token.Position, node ast.Node) {
		function, format, _ := call(node)
		if !slices.Contains([]string{"Errorf", "New"}, function) || slices.Contains(serverSide, filepath.Base(place.Filename)) {
			return
		}
		sample := verb.ReplaceAllString(format, "7")
		if frames.MatchString(strings.ReplaceAll(sample, "%w", "")) {
			return
		}
		if sample = strings.ReplaceAll(sample, "%w", "no answer"); !translated(sample) {
			t.Errorf("%s: add %q to messages/causes_*.yaml; it comes out as %s", place, format, Cause(devicedefs.Chinese, sample))
		}
	})
}

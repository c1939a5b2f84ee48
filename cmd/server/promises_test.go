package main

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/coilwatch/coilwatch/internal/config/schema"
	"github.com/coilwatch/coilwatch/internal/testkit/promisetest"
)

func TestPromisedCommandsAndFlags(t *testing.T) {
	parser, err := kong.New(new(commandLine), kong.Name("coilwatch"))
	if err != nil {
		t.Fatal(err)
	}
	promisetest.Check(t, "../../promises/commands.txt", commandLines("coilwatch", parser.Model.Node))
}

func commandLines(name string, command *kong.Node) []string {
	lines := []string{name}
	describe := func(name string, value *kong.Value) {
		lines = append(lines, name)
		for fact, holds := range map[string]bool{
			"required": value.Required, "takes a value": !value.IsBool(), "repeats": value.IsCumulative(), "default " + value.Default: value.Default != "",
		} {
			if holds {
				lines = append(lines, name+" "+fact)
			}
		}
		for choice := range strings.FieldsSeq(strings.ReplaceAll(value.Enum, ",", " ")) {
			lines = append(lines, name+" = "+choice)
		}
	}
	for i, argument := range command.Positional {
		describe(fmt.Sprintf("%s <%d>", name, i+1), argument)
	}
	for _, flag := range command.Flags {
		describe(name+" --"+flag.Name, flag.Value)
		if flag.Short != 0 {
			lines = append(lines, fmt.Sprintf("%s --%s short -%c", name, flag.Name, flag.Short))
		}
		for _, variable := range flag.Envs {
			lines = append(lines, name+" --"+flag.Name+" $"+variable)
		}
	}
	for _, child := range command.Children {
		lines = append(lines, commandLines(name+" "+child.Name, child)...)
	}
	return lines
}

// TestPromisedKeys takes the keys from the JSON schemas. A test in package schema checks that the schemas
// match the loader.
func TestPromisedKeys(t *testing.T) {
	// Ignore scalar types, since any scalar can be written as a string. Only container types are promised.
	plain := regexp.MustCompile(` (string|number|integer|boolean)$`)
	for name, text := range map[string][]byte{"site": schema.Site(), "profile": schema.Profile()} {
		var root promisetest.Schema
		if err := json.Unmarshal(text, &root); err != nil {
			t.Fatal(err)
		}
		promisetest.Check(t, "../../promises/"+name+".txt", slices.DeleteFunc(root.Lines(name), plain.MatchString))
	}
}

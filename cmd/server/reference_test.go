package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/coilwatch/coilwatch/internal/testkit/manual"
)

func TestTheReferenceOfCommandsIsCurrent(t *testing.T) {
	parser, err := kong.New(new(commandLine), kong.Name("coilwatch"))
	if err != nil {
		t.Fatal(err)
	}

	var page strings.Builder
	page.WriteString(`<!-- Generated from the commands' help. Run ` + "`make reference`" + ` to rewrite it. -->

# Commands

Every command prints this with ` + "`--help`" + `. The flags of a group, such as ` + "`modbus`" + `, apply to all of its commands.
On Windows there is also [` + "`coilwatch service`" + `](operations.md#the-windows-service).
`)
	for _, command := range parser.Model.Children {
		describeCommand(&page, "coilwatch", command)
	}
	manual.CheckGenerated(t, "../../docs/reference/commands.md", page.String())
}

func describeCommand(page *strings.Builder, parent string, command *kong.Node) {
	name := parent + " " + command.Name
	fmt.Fprintf(page, "\n%s %s\n\n%s\n", strings.Repeat("#", 2+command.Depth()), name, command.Help)

	if len(command.Positional)+len(command.Flags) > 0 {
		page.WriteString("\n| Argument | Meaning |\n|---|---|\n")
	}
	for _, argument := range command.Positional {
		page.WriteString(manual.Row("`"+strings.ToUpper(argument.Name)+"`", argument.Help))
	}
	for _, flag := range command.Flags {
		page.WriteString(manual.Row("`"+flag.String()+"`", flag.Help))
	}

	for _, child := range command.Children {
		describeCommand(page, name, child)
	}
}

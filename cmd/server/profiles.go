package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

type profilesCommand struct {
	JSON bool `name:"json" help:"Print JSON in place of a table."`
}

type profileJSON struct {
	ID       string                `json:"id"`
	Name     string                `json:"name"`
	Kind     devicedefs.DeviceKind `json:"kind"`
	Driver   string                `json:"driver"`
	Evidence devicedefs.Evidence   `json:"evidence"`
}

func (c *profilesCommand) Run() error { return c.run(os.Stdout) }

func (c *profilesCommand) run(out io.Writer) error {
	var report yamlfile.Report
	catalogue := profile.NewCatalogue(&report)

	var profiles []profileJSON
	for _, id := range catalogue.IDs() {
		definition, _ := catalogue.Find(id)
		if err := report.Err(); err != nil {
			return err
		}
		profiles = append(profiles, profileJSON{id, definition.Name.En, definition.Kind, definition.Driver.Name, definition.Evidence})
	}

	if c.JSON {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(map[string][]profileJSON{"profiles": profiles})
	}

	var text strings.Builder
	text.WriteString("ID\tKIND\tDRIVER\tEVIDENCE\tEQUIPMENT\n")
	for _, p := range profiles {
		fmt.Fprintf(&text, "%s\t%s\t%s\t%s\t%s\n", p.ID, p.Kind, p.Driver, p.Evidence, p.Name)
	}

	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(table, text.String()); err != nil {
		return err
	}
	return table.Flush()
}

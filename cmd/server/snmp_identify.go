package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
)

type snmpIdentifyCommand struct {
	snmpFlags
	Agent   []string `arg:"" optional:"" name:"address" help:"The agent's address, unless a flag gives that."`
	ID      string   `name:"id" help:"The id of the device in the entry (default: that of --device, or of its profile)."`
	Bus     string   `placeholder:"ID" help:"The bus to name in the entry."`
	Profile string   `placeholder:"ID" help:"Find the rows for this profile, whether it fits or not."`
}

func (c *snmpIdentifyCommand) Run(ctx context.Context) error { return c.run(ctx, os.Stdout) }

func (c *snmpIdentifyCommand) run(ctx context.Context, out io.Writer) error {
	client, rest, err := c.open(c.Agent)
	if err != nil {
		return err
	}
	defer client.Close()
	if len(rest) > 0 {
		return errors.New("give the address of one agent")
	}

	library, address, err := c.libraryAndAddress()
	if err != nil {
		return err
	}
	found, err := library.IdentifyAs(ctx, client, c.Profile)
	switch {
	case err != nil:
		return err
	case found.Profile == nil:
		return fmt.Errorf("no profile fits %q, whose sysObjectID is %s: `coilwatch snmp walk` lists its objects, from which you can make points",
			found.Description, cmp.Or(found.SysObjectID, "missing"))
	case len(found.Devices) == 0:
		return fmt.Errorf("the agent fits %s, but lists no unit: check the cables between the card and its units", found.Profile.ID)
	}

	id := cmp.Or(c.ID, c.Device, found.Profile.ID)
	if c.JSON {
		return printIdentified(out, found, id, c.Bus, address)
	}

	// Quote the agent's description, so that a line break in it cannot end the YAML comment.
	_, err = fmt.Fprintf(out, "# %s (evidence: %s)\n# The agent says %q.\ndevices:\n%s",
		found.Profile.Name.En, cmp.Or(found.Profile.Evidence, "not stated"), found.Description, found.Entries(id, c.Bus, address))
	return err
}

// libraryAndAddress returns the profiles to match against and the agent's address. The profiles include the
// site's own if a site file is named.
func (c *snmpIdentifyCommand) libraryAndAddress() (*identify.Library, string, error) {
	if c.Config == "" {
		return identify.NewLibrary("", ""), cmp.Or(c.Address, strings.Join(c.Agent, "")), nil
	}

	loaded, err := site.Load(c.Config)
	if err != nil {
		return nil, "", err
	}

	address := ""
	for _, device := range loaded.Devices {
		if device.ID == c.Device {
			address = device.Address
			c.Bus = cmp.Or(c.Bus, device.Bus)
		}
	}
	return identify.NewLibrary(loaded.ProfilesDir, filepath.Clean(loaded.Path)), address, nil
}

// identifiedDeviceJSON is an item of a site file's devices.
type identifiedDeviceJSON struct {
	ID      string `json:"id"`
	Bus     string `json:"bus,omitempty"`
	Address string `json:"address"`
	Profile string `json:"profile"`
	identify.Changes
}

func printIdentified(out io.Writer, found *identify.Agent, id, bus, address string) error {
	answer := struct {
		SysObjectID string                 `json:"sys_object_id"`
		Description string                 `json:"description"`
		Profile     string                 `json:"profile"`
		Devices     []identifiedDeviceJSON `json:"devices"`
	}{SysObjectID: found.SysObjectID, Description: found.Description, Profile: found.Profile.ID}
	for _, device := range found.Devices {
		answer.Devices = append(answer.Devices, identifiedDeviceJSON{device.ID(id), bus, address, found.Profile.ID, device.Changes})
	}

	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(answer)
}

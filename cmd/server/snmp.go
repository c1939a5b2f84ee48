package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

type snmpCommand struct {
	Get      snmpGetCommand      `cmd:"" help:"Read objects by their OIDs."`
	Walk     snmpWalkCommand     `cmd:"" help:"List the objects under an OID."`
	Identify snmpIdentifyCommand `cmd:"" help:"Find the profile that fits an agent, and print its entry for the site file."`
}

// snmpFlags are named like the keys of a bus in the site file.
type snmpFlags struct {
	JSON bool `name:"json" help:"Print JSON in place of lines."`

	Address string        `group:"Agent" short:"a" placeholder:"HOST:PORT" help:"The agent's address; the port is 161 if left out. It may also be the first argument."`
	Version string        `group:"Agent" short:"v" placeholder:"VERSION" help:"v1, v2c or v3 (default v2c, or v3 with --user)."`
	Timeout time.Duration `group:"Agent" default:"1s" help:"How long the agent may take to answer."`
	Retries int           `group:"Agent" default:"1" help:"How often an unanswered request is sent again."`
	Config  string        `group:"Agent" placeholder:"FILE" and:"device" help:"With --device: take the address and all settings from this site file."`
	Device  string        `group:"Agent" placeholder:"ID" and:"device" help:"A device of that site file."`

	Community       string `group:"Credentials" short:"c" env:"SNMP_COMMUNITY" default:"public" help:"The community of v1 and v2c."`
	User            string `group:"Credentials" short:"u" placeholder:"NAME" help:"The user of v3."`
	Auth            string `group:"Credentials" placeholder:"PROTOCOL" help:"md5, sha, sha224, sha256, sha384 or sha512."`
	AuthPassword    string `group:"Credentials" placeholder:"TEXT" env:"SNMP_AUTH_PASSWORD" help:"The password of --auth."`
	Privacy         string `group:"Credentials" placeholder:"PROTOCOL" help:"des, aes, aes192, aes256, aes192c or aes256c."`
	PrivacyPassword string `group:"Credentials" placeholder:"TEXT" env:"SNMP_PRIVACY_PASSWORD" help:"The password of --privacy."`
	Context         string `group:"Credentials" placeholder:"NAME" help:"The context name of v3."`
}

// open returns a client of the agent that the flags or the first argument name, and the remaining arguments.
func (f *snmpFlags) open(arguments []string) (client *snmp.Client, rest []string, err error) {
	if f.Device != "" {
		client, err = f.clientOfDevice()
		return client, arguments, err
	}

	address := f.Address
	if address == "" && len(arguments) > 0 {
		address, arguments = arguments[0], arguments[1:]
	}
	_, isAddress := snmp.ParseAddress(address, snmp.DefaultPort)
	if !isAddress {
		return nil, nil, errors.New("say where the agent is: --address HOST or HOST:PORT")
	}

	settings, err := f.settings()
	return snmp.NewClient(settings, address), arguments, err
}

func (f *snmpFlags) clientOfDevice() (*snmp.Client, error) {
	loaded, err := site.Load(f.Config)
	if err != nil {
		return nil, err
	}

	for _, device := range loaded.Devices {
		settings, isSNMP := snmpBus(loaded, device.Bus)
		if device.ID == f.Device && isSNMP {
			return snmp.NewClient(settings, device.Address), nil
		}
	}
	return nil, fmt.Errorf("%s has no device %q on an SNMP bus", f.Config, f.Device)
}

func snmpBus(loaded *site.Site, id string) (snmp.Settings, bool) {
	for _, bus := range loaded.AllBuses() {
		settings, isSNMP := bus.Settings.(snmp.Settings)
		if bus.ID == id && isSNMP {
			return settings, true
		}
	}
	return snmp.Settings{}, false
}

func (f *snmpFlags) settings() (snmp.Settings, error) {
	usualVersion := snmp.V2c
	if f.User != "" {
		usualVersion = snmp.V3
	}
	version := strings.ToLower(cmp.Or(f.Version, string(usualVersion)))

	s := snmp.Settings{
		Version: snmp.Version("v" + strings.TrimPrefix(version, "v")), Timeout: f.Timeout, Retries: f.Retries,
		Community: f.Community, User: f.User, Context: f.Context,
		Auth: strings.ToLower(f.Auth), AuthPassword: f.AuthPassword,
		Privacy: strings.ToLower(f.Privacy), PrivacyPassword: f.PrivacyPassword,
	}
	switch {
	case s.Version != snmp.V1 && s.Version != snmp.V2c && s.Version != snmp.V3:
		return s, errors.New("--version must be v1, v2c or v3")
	case s.Timeout <= 0 || s.Retries < 0:
		return s, errors.New("--timeout must be above 0, and --retries cannot be negative")
	case (s.Version == snmp.V3) != (s.User != ""):
		return s, errors.New("v3 needs --user, and the other versions take none")
	case s.Auth == "" && s.Privacy != "":
		return s, errors.New("--privacy needs --auth")
	case s.Auth != "" && s.User == "":
		return s, errors.New("--auth needs --user")
	}
	return s, cmp.Or(
		checkProtocol("auth", s.Auth, s.AuthPassword, snmp.AuthProtocols),
		checkProtocol("privacy", s.Privacy, s.PrivacyPassword, snmp.PrivacyProtocols),
	)
}

func checkProtocol(flag, protocol, password string, known []string) error {
	switch {
	case protocol == "":
		return nil
	case !slices.Contains(known, protocol):
		return fmt.Errorf("--%s must be one of %s", flag, strings.Join(known, ", "))
	case password == "":
		return fmt.Errorf("--%[1]s needs --%[1]s-password", flag)
	default:
		return nil
	}
}

func parseOIDs(texts []string) ([]string, error) {
	oids := make([]string, len(texts))
	for i, text := range texts {
		oid, ok := snmp.ParseOID(text)
		if !ok {
			return nil, fmt.Errorf("%q is not an OID in numbers, such as %s", text, snmp.SysDescr)
		}
		oids[i] = oid
	}
	return oids, nil
}

type snmpGetCommand struct {
	snmpFlags
	OIDs []string `arg:"" name:"oid" help:"OIDs in numbers, after the agent's address unless a flag gives that."`
}

func (c *snmpGetCommand) Run(ctx context.Context) error { return c.run(ctx, os.Stdout) }

func (c *snmpGetCommand) run(ctx context.Context, out io.Writer) error {
	client, texts, err := c.open(c.OIDs)
	if err != nil {
		return err
	}
	defer client.Close()

	oids, err := parseOIDs(texts)
	if err != nil {
		return err
	}
	if len(oids) == 0 {
		return fmt.Errorf("name an OID to read, such as %s", snmp.SysDescr)
	}

	values, err := client.Get(ctx, oids...)
	if err != nil {
		return err
	}
	err = printSNMPValues(out, values, c.JSON)
	if err == nil && !slices.ContainsFunc(values, snmp.Value.Exists) {
		return errors.New("the agent has no such object: the OID of a single one ends in .0, and `snmp walk` lists those that there are")
	}
	return err
}

type snmpWalkCommand struct {
	snmpFlags
	Root []string `arg:"" optional:"" name:"oid" help:"Where to start (default 1.3, which is everything), after the agent's address unless a flag gives that."`
	Max  int      `default:"100000" help:"Stop after this many objects."`
}

func (c *snmpWalkCommand) Run(ctx context.Context) error { return c.run(ctx, os.Stdout) }

func (c *snmpWalkCommand) run(ctx context.Context, out io.Writer) error {
	client, texts, err := c.open(c.Root)
	if err != nil {
		return err
	}
	defer client.Close()

	roots, err := parseOIDs(texts)
	if err != nil {
		return err
	}
	if len(roots) > 1 {
		return errors.New("a walk starts at one OID")
	}
	root := cmp.Or(strings.Join(roots, ""), "1.3")

	// What was read before a failure is printed all the same.
	values, err := c.walk(ctx, client, root, out)
	if c.JSON && len(values) > 0 {
		err = errors.Join(err, printSNMPValues(out, values, true))
	}
	if err == nil && len(values) == 0 {
		return fmt.Errorf("the agent shows nothing under %s: check the OID, and what the community or user may see", root)
	}
	return err
}

// walk prints each object as it comes, unless JSON is wanted.
func (c *snmpWalkCommand) walk(ctx context.Context, client *snmp.Client, root string, out io.Writer) (values []snmp.Value, err error) {
	for value, err := range client.Walk(ctx, root) {
		if err == nil && len(values) >= c.Max {
			err = fmt.Errorf("stopped after %d objects: walk a smaller branch, or raise --max", c.Max)
		}
		if err == nil && !c.JSON {
			err = printSNMPValues(out, []snmp.Value{value}, false)
		}
		if err != nil {
			return values, err
		}
		values = append(values, value)
	}
	return values, nil
}

// snmpValueJSON has its value as a string, so that a 64-bit counter survives every JSON parser.
type snmpValueJSON struct {
	OID   string    `json:"oid"`
	Type  snmp.Type `json:"type"`
	Value string    `json:"value"`
}

func printSNMPValues(out io.Writer, values []snmp.Value, asJSON bool) error {
	if asJSON {
		list := make([]snmpValueJSON, len(values))
		for i, value := range values {
			list[i] = snmpValueJSON{value.OID, value.Type, value.String()}
		}
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(map[string][]snmpValueJSON{"values": list})
	}

	for _, value := range values {
		line := fmt.Sprintf("%s = %s", value.OID, value.Type)
		if value.Type == snmp.OctetString {
			line += fmt.Sprintf(" %q", value)
		} else if value.Data != "" {
			line += " " + value.String()
		}

		_, err := fmt.Fprintln(out, line)
		if err != nil {
			return err
		}
	}
	return nil
}

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

type importCommand struct {
	File string `arg:"" help:"A CSV, TSV or XLSX file, or a table as text; - for standard input."`
	JSON bool   `help:"Print {\"points\": [...]} in place of a profile."`

	Base      string   `placeholder:"0|1" help:"What the addresses count from. With 1, 40108 is holding 107; with 0, it is wire address 40108."`
	Table     string   `placeholder:"TABLE" help:"The table of the rows that name none: coil, discrete, input or holding."`
	Addresses string   `placeholder:"FORM" help:"What unmarked addresses are: reference, decimal or hex."`
	Factor    string   `placeholder:"WAY" help:"What the scale column does: multiply, divide, decimals or exponent."`
	Order     string   `placeholder:"ABCD" help:"The byte order of long numbers that give none: ABCD, CDAB, BADC or DCBA."`
	Limits    string   `placeholder:"raw|scaled" help:"Whether minimum and maximum are before or after the scale."`
	CoilBits  string   `placeholder:"add" help:"Add the bit offset of a coil or a discrete input to its address."`
	Remarks   string   `placeholder:"WAY" help:"What to do with a scale that only a remark or a range hints at: multiply, divide or ignore. A fraction such as 0.1 always multiplies."`
	Skipped   string   `placeholder:"accept" help:"Import the rest although many rows are skipped."`
	Encoding  string   `placeholder:"NAME" help:"The encoding of a text file, such as gbk, big5 or windows-1252."`
	Sheet     string   `placeholder:"NAME" help:"Read only this sheet."`
	UnitID    string   `placeholder:"N" help:"Read only the rows of this unit id."`
	Column    []string `placeholder:"TITLE=ROLE" sep:"none" help:"Say what a column holds, by its title or letter, as in C=address or Step=ignore. Repeatable."`
	Type      []string `placeholder:"NAME=TYPE" sep:"none" help:"Say what one of the file's own types means, as in 0x41=int32 or 3=int16*0.1. The name none stands for rows without a type. Repeatable."`
	TableName []string `placeholder:"NAME=TABLE" sep:"none" help:"Say what one of the file's own names of tables means, in a column or before an address, as in AI=input. Repeatable."`

	Answers     string `placeholder:"FILE" help:"Use the answers that an earlier import has saved. Flags take precedence."`
	SaveAnswers string `placeholder:"FILE" help:"Save all answers to this file, once no question is open."`

	ID    string `placeholder:"ID" help:"The profile's id (default: from the file's name)."`
	Name  string `placeholder:"NAME" help:"The profile's name (default: from the file's name)."`
	Merge string `placeholder:"FILE" help:"Print this profile file with the map merged into it. The file is not changed."`
}

func (c *importCommand) Run() error {
	options, err := c.options()
	if err != nil {
		return err
	}
	data, err := c.read()
	if err != nil {
		return err
	}
	result, err := regmap.Import(data, options)
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	if err := result.Report(os.Stderr, c.File); err != nil {
		return err
	}
	if result.Profile == nil {
		return fmt.Errorf("%s: %w", c.File, result.NoPointsError())
	}
	profile, err := c.merge(result.Profile)
	if err != nil {
		return err
	}
	if err := c.saveAnswers(options.Over(options.Saved)); err != nil {
		return err
	}
	if c.JSON {
		return profile.WriteJSON(os.Stdout)
	}
	_, err = os.Stdout.Write(profile.YAML)
	return err
}

func (c *importCommand) options() (regmap.Options, error) {
	options := regmap.Options{ID: c.ID, Name: c.Name, FileName: c.File}
	options.Settings = map[regmap.Setting]string{
		regmap.Base: c.Base, regmap.Table: strings.ToLower(c.Table), regmap.Addresses: c.Addresses, regmap.Factor: c.Factor,
		regmap.Order: strings.ToUpper(c.Order), regmap.Limits: c.Limits, regmap.CoilBits: c.CoilBits, regmap.Remarks: c.Remarks,
		regmap.Skipped: c.Skipped, regmap.Encoding: c.Encoding, regmap.Sheet: c.Sheet, regmap.UnitID: c.UnitID,
	}

	var badColumn, badType, badTable, badAnswers error
	options.Columns, badColumn = parsePairs[regmap.Role](c.Column, "--column C=address")
	options.Types, badType = parsePairs[string](c.Type, "--type 0x41=int32")
	options.Tables, badTable = parsePairs[string](c.TableName, "--table-name AI=input")
	options.Saved, badAnswers = c.savedAnswers()
	return options, errors.Join(badColumn, badType, badTable, badAnswers)
}

func (c *importCommand) savedAnswers() (regmap.Answers, error) {
	if c.Answers == "" {
		return regmap.Answers{}, nil
	}
	data, err := yamlfile.ReadLimited(c.Answers)
	if err != nil {
		return regmap.Answers{}, err
	}

	answers, err := regmap.ParseAnswers(data)
	if err != nil {
		return answers, fmt.Errorf("%s: %w", c.Answers, err)
	}
	return answers, nil
}

func (c *importCommand) saveAnswers(answers regmap.Answers) error {
	if c.SaveAnswers == "" {
		return nil
	}

	// A slip of the hand must not overwrite the map or a profile.
	if existing, err := yamlfile.ReadLimited(c.SaveAnswers); err == nil && len(existing) > 0 {
		if _, err := regmap.ParseAnswers(existing); err != nil {
			return fmt.Errorf("%s exists and holds something other than answers: name another file", c.SaveAnswers)
		}
	}

	data, err := json.MarshalIndent(answers, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(c.SaveAnswers, append(data, '\n'), 0o600)
}

func parsePairs[Value ~string](pairs []string, example string) (map[string]Value, error) {
	parsed := map[string]Value{}
	for _, pair := range pairs {
		at := strings.LastIndex(pair, "=")
		if at < 1 {
			return nil, fmt.Errorf("%q needs two sides: write it like %s", pair, example)
		}
		parsed[strings.TrimSpace(pair[:at])] = Value(strings.TrimSpace(pair[at+1:]))
	}
	return parsed, nil
}

func (c *importCommand) read() ([]byte, error) {
	source := os.Stdin
	if c.File != "-" {
		var err error
		if source, err = os.Open(c.File); err != nil {
			return nil, err
		}
		defer func() { _ = source.Close() }()
	}
	return io.ReadAll(io.LimitReader(source, sheet.MaxBytes+1))
}

func (c *importCommand) merge(imported *regmap.Profile) (*regmap.Profile, error) {
	if c.Merge == "" {
		return imported, nil
	}
	existing, err := os.ReadFile(c.Merge)
	if err != nil {
		return nil, err
	}
	merged, err := imported.Merge(c.Merge, existing)
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(os.Stderr, "%s: %d added, %d changed, %d kept that the map does not have\n", c.Merge, len(merged.Added), len(merged.Changed), len(merged.Kept))
	return merged.Profile, nil
}

type exportCommand struct {
	Profile string `arg:"" help:"The id of a built-in profile, or a profile file."`
}

func (c *exportCommand) Run() error {
	data, builtin := regmap.Builtin(c.Profile)
	if !builtin {
		var err error
		if data, err = os.ReadFile(c.Profile); err != nil {
			return fmt.Errorf("%s is neither a built-in profile nor a file that can be read: %w", c.Profile, err)
		}
	}
	return regmap.Export(os.Stdout, c.Profile, data)
}

package identify

import (
	"context"
	"encoding/json"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// Changes is the keys of a site file's device that fit its profile to an agent.
type Changes struct {
	Rows    map[string][]string `json:"rows,omitempty"`    // by table, as profile.Spans gives them
	Without []string            `json:"without,omitempty"` // optional groups and points that the agent lacks
}

// Device is one entry of a site file's devices.
type Device struct {
	Changes
	Unit    string   // its row, if it is one of the units behind a card
	Samples []Sample // the present values of all its polled points
	Summary []string // the keys of the points on its tile
}

// Sample is a point with its value.
type Sample struct {
	Point *devicedefs.Point
	Value devicedefs.Value
}

// survey finds the rows of an agent, and for each device that they make, the points that it lacks.
func survey(ctx context.Context, client *snmp.Client, definition *profile.Definition) ([]Device, error) {
	devices := []Device{{Changes: Changes{Rows: map[string][]string{}}}}
	for _, table := range definition.Tables {
		if table.Find == nil {
			continue
		}

		rows, err := FindRows(ctx, client, table)
		if err != nil {
			return nil, err
		}
		devices = withRows(devices, table, rows)
	}

	for i := range devices {
		err := devices[i].read(ctx, client, definition)
		if err != nil {
			return nil, err
		}
	}
	return devices, nil
}

func withRows(devices []Device, table *profile.Table, rows Rows) []Device {
	if !table.DevicePerRow {
		// If no row is in use, as on a UPS whose mains are off, keep the table's default rows.
		if len(rows.InUse) == 0 || slices.Equal(rows.InUse, table.Rows) {
			return devices
		}
		for _, device := range devices {
			device.Rows[table.Key] = profile.Spans(rows.InUse)
		}
		return devices
	}

	var units []Device
	for _, device := range devices {
		for _, row := range rows.InUse {
			unit := Device{Unit: row, Changes: Changes{Rows: maps.Clone(device.Rows)}}
			unit.Rows[table.Key] = []string{row}
			units = append(units, unit)
		}
	}
	return units
}

// read polls a device's points once, and records which points the agent lacks and the values of the others.
func (d *Device) read(ctx context.Context, client *snmp.Client, definition *profile.Definition) error {
	whole, err := d.fit(definition)
	if err != nil {
		return err
	}
	polled := slices.DeleteFunc(slices.Clone(whole.Points), (*devicedefs.Point).Calculated)

	values, err := readAll(ctx, client, polled)
	if err != nil {
		return err
	}
	d.Without = lacking(definition, polled, func(point *devicedefs.Point) bool { return values[point.Source].Type == snmp.Missing })

	fitted, err := d.fit(definition)
	if err != nil {
		return err
	}
	d.Summary = fitted.Profile.Summary
	for _, point := range fitted.Points {
		if !point.Calculated() {
			value := point.Value(snmp.DecodeAmong(point, func(oid string) snmp.Value { return values[oid] }))
			d.Samples = append(d.Samples, Sample{point, value})
		}
	}
	return nil
}

func (c Changes) fit(definition *profile.Definition) (*profile.Fitted, error) {
	document, err := json.Marshal(c)
	if err != nil {
		return nil, err
	}

	var report yamlfile.Report
	fitted := definition.FitAlone(report.Parse(definition.ID, document))
	return fitted, report.Err()
}

func readAll(ctx context.Context, client *snmp.Client, points []*devicedefs.Point) (map[string]snmp.Value, error) {
	var oids []string
	for _, point := range points {
		oids = append(append(oids, point.Source), snmp.Neighbours(point)...)
	}
	slices.SortFunc(oids, snmp.CompareOIDs)
	oids = slices.Compact(oids)

	values, err := client.Get(ctx, oids...)
	byOID := make(map[string]snmp.Value, len(values))
	for i, value := range values {
		byOID[oids[i]] = value
	}
	return byOID, err
}

// lacking names the missing points as briefly as it can: by their optional group, by their column
// of a table, or else by their keys.
func lacking(definition *profile.Definition, points []*devicedefs.Point, isMissing func(*devicedefs.Point) bool) []string {
	allMissing := func(belongs func(*devicedefs.Point) bool) bool {
		return !slices.ContainsFunc(points, func(point *devicedefs.Point) bool { return belongs(point) && !isMissing(point) })
	}

	var names []string
	for _, point := range points {
		if !isMissing(point) {
			continue
		}

		name := point.Key
		column := columnOf(definition, point.Key)
		isOptional := slices.ContainsFunc(definition.Groups, func(g devicedefs.Group) bool { return g.Key == point.Group && g.Optional })
		switch {
		case isOptional && allMissing(func(other *devicedefs.Point) bool { return other.Group == point.Group }):
			name = point.Group
		case column != "" && allMissing(func(other *devicedefs.Point) bool { return fitsGlob(column, other.Key) }):
			name = column
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// columnOf returns the pattern of a point's key in all rows of its table, or "" if it is in none.
func columnOf(definition *profile.Definition, key string) string {
	for _, table := range definition.Tables {
		if _, pattern, found := table.RowOf(key); found {
			return strings.Replace(pattern, driver.RowKey, "*", 1)
		}
	}
	return ""
}

func fitsGlob(pattern, key string) bool {
	fits, _ := path.Match(pattern, key) // a key with one * is never malformed
	return fits
}

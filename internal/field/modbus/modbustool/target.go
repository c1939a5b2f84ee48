package modbustool

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// Target gives the address and layout of a value, with the same keys as a point in a site file.
type Target struct {
	Address string `json:"address,omitempty"`
	Ref     string `json:"ref,omitempty"`
	Table   string `json:"table,omitempty"`
	Type    string `json:"type,omitempty"`
	Order   string `json:"order,omitempty"`
	Sign    string `json:"sign,omitempty"`
	Length  string `json:"length,omitempty"`
	Bit     string `json:"bit,omitempty"`
	Scale   string `json:"scale,omitempty"`
	Offset  string `json:"offset,omitempty"`

	// File makes Address a record of that file (functions 20 and 21), unless it is zero.
	File uint16 `json:"-"`
}

// point builds the point with the site file's loader, so that flags and site files accept the same values.
func (d Device) point(target Target, writable bool) (*devicedefs.Point, error) {
	const key = "command_line_value"
	if target.Address == "" && target.Ref == "" {
		return nil, errors.New("give an address, such as 107, or a reference, such as --ref 40108")
	}
	if target.File != 0 && (target.Table != "" || target.Ref != "") {
		return nil, errors.New("a file's records have no --table or --ref: give the record's number as the address")
	}
	if len(d.Profile.Points) > 0 && strings.Contains(target.Address, "_") { // most point keys have an underscore, and no address does
		keys := make([]string, len(d.Profile.Points))
		for i, point := range d.Profile.Points {
			keys[i] = point.Key
		}
		return nil, fmt.Errorf("the profile has no point %q: %s", target.Address, yamlfile.Suggest(target.Address, keys))
	}
	type entry struct {
		Key      string `json:"key"`
		Writable bool   `json:"writable"`
		Target
	}
	document, err := json.Marshal(map[string][]entry{"points": {{key, writable, target}}})
	if err != nil {
		return nil, err
	}
	var report yamlfile.Report
	points := d.Profile.FitAlone(report.Parse("", document)).Points
	if problems, ok := errors.AsType[yamlfile.Problems](report.Err()); ok {
		message, _, _ := strings.Cut(problems[0].Message.En, ": remove writable") // that advice is for site files; the command has no such flag
		return nil, errors.New(strings.ReplaceAll(message, key, "the value"))
	}
	if address := target.Address; len(report.Warnings()) > 0 && len(address) == 5 && target.Table == "" && target.File == 0 {
		return nil, fmt.Errorf("%s looks like a reference: if it is one, write --ref %s; if it is a wire address, add --table", address, address)
	}
	point := *points[slices.IndexFunc(points, func(p *devicedefs.Point) bool { return p.Key == key })]
	point.Key = ""
	return &point, nil
}

// series returns count points with the target's type, at consecutive addresses.
func (d Device) series(target Target, count int, writable bool) ([]*devicedefs.Point, error) {
	first, err := d.point(target, writable)
	if err != nil {
		return nil, err
	}
	stride := first.Addresses().Count()
	if most := (1<<16 - int(first.Address)) / stride; count < 1 || count > most {
		return nil, fmt.Errorf("the count must be from 1 to %d, since the last address is 65535, not %d", most, count)
	}

	points := make([]*devicedefs.Point, count)
	for i := range points {
		point := *first
		point.Address += uint16(i * stride)
		if i > 0 {
			point.AddressName = ""
		}
		point.Secret = target.File == 0 && slices.ContainsFunc(d.Profile.Points, func(p *devicedefs.Point) bool { return p.Secret && overlap(p, &point) })
		points[i] = &point
	}
	return points, nil
}

// overlap reports whether b lies where a is read or written.
func overlap(a, b *devicedefs.Point) bool {
	return a.Addresses().Overlaps(b.Addresses()) || a.WriteAddresses().Overlaps(b.Addresses())
}

func (d Device) pointByKey(key string) (*devicedefs.Point, bool) {
	i := slices.IndexFunc(d.Profile.Points, func(p *devicedefs.Point) bool { return p.Key == key })
	if i < 0 {
		return nil, false
	}
	return d.Profile.Points[i], true
}

func (d Device) options(points []*devicedefs.Point) []modbus.Option {
	options := []modbus.Option{d.gap()}
	request := d.requestFor(points)
	isSecret := func(p *devicedefs.Point) bool { return p.Secret && (p.InServerID || p.Addresses().Overlaps(request)) }
	if slices.ContainsFunc(points, isSecret) || slices.ContainsFunc(d.Profile.Points, isSecret) {
		options = append(options, modbus.Secret())
	}
	if points[0].Wide {
		options = append(options, modbus.Wide())
	}
	return options
}

// requestFor returns the addresses that one request reads for points that follow each other.
func (d Device) requestFor(points []*devicedefs.Point) devicedefs.Range {
	request := d.Profile.Protocol.Request(points[0])
	request.Last = max(request.Last, d.Profile.Protocol.Request(points[len(points)-1]).Last)
	return request
}

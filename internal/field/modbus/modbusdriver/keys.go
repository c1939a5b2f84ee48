package modbusdriver

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// keys declares the Modbus keys of site files and profiles.
var keys = driver.Keys{
	Bus:      busKeys,
	Device:   deviceKeys,
	Point:    pointKeys,
	Protocol: protocolKeys,
	Profile:  spec.Group{profileFramings, profileOrder, profileAddresses},
	Sources:  addressKeys,

	NewSiteReader: func() driver.SiteReader {
		return &siteReader{links: map[string]string{}, units: map[busUnit]string{}}
	},
	ReadModel: readModel,
}

// siteReader remembers what the buses and devices of a site must not share.
type siteReader struct {
	links map[string]string  // bus ids, by LinkIdentity
	units map[busUnit]string // device ids
}

var (
	profileFramings  = spec.NewKey("framings", spec.List(spec.Choice("rtu", "ascii")))
	profileOrder     = spec.NewKey("order", orderValue).DefaultText("ABCD")
	profileAddresses = spec.NewKey("addresses", spec.Sections(addressNameSection))
)

// Model is what a Modbus profile says about its equipment, apart from its points.
type Model struct {
	Framings []string // "rtu", "ascii": those that it supports on a serial line; empty for any

	profileID string
	order     devicedefs.Order // the default for numbers of several registers
	names     []addressName
}

func readModel(profile spec.Map) driver.Model {
	return &Model{
		Framings:  profileFramings.Read(profile),
		profileID: spec.ID.Read(profile),
		order:     profileOrder.Read(profile),
		names:     readAddressNames(profile),
	}
}

package modbusdriver

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/modbus"
)

// keys declares the Modbus keys of site files and profiles.
var keys = driver.Keys{
	Bus:      busKeys,
	Device:   deviceKeys,
	Point:    pointKeys,
	Protocol: protocolKeys,
	Profile:  spec.Group{profileFramings, profileFormats, profileOrder, profileAddresses},
	Sources:  addressKeys,

	NewSiteReader: func() driver.SiteReader {
		return &siteReader{
			links: map[string]string{}, units: map[busUnit]string{},
			listeners: map[string][]listeningBus{}, formatChecked: map[busProfile]bool{},
		}
	},
	ReadModel: readModel,
}

// siteReader tracks the links, unit ids and listening addresses used so far in a site file, to detect clashes.
type siteReader struct {
	links     map[string]string         // bus ids, by LinkIdentity
	units     map[busUnit]string        // device ids
	listeners map[string][]listeningBus // by the address that they listen on

	formatChecked map[busProfile]bool // so that a row of like devices gets one warning
}

var (
	profileFramings  = spec.NewKey("framings", spec.List(spec.Choice("rtu", "ascii")))
	profileFormats   = spec.NewKey("formats", spec.List(spec.Convert(spec.Text, parseFormat)))
	profileOrder     = spec.NewKey("order", orderValue).DefaultText("ABCD")
	profileAddresses = spec.NewKey("addresses", spec.Sections(addressNameSection))
)

// Model is what a Modbus profile says about its equipment, apart from its points.
type Model struct {
	Framings []string // "rtu", "ascii": those that it supports on a serial line; empty for any

	profileID string
	formats   []modbus.Format  // those that its manual gives; empty for any
	order     devicedefs.Order // the default for numbers of several registers
	names     []addressName
}

func readModel(profile spec.Map) driver.Model {
	return &Model{
		Framings:  profileFramings.Read(profile),
		formats:   profileFormats.Read(profile),
		profileID: spec.ID.Read(profile),
		order:     profileOrder.Read(profile),
		names:     readAddressNames(profile),
	}
}

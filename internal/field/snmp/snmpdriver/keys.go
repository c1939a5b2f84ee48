package snmpdriver

import (
	"cmp"
	"net"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// keys declares the SNMP keys of site files and profiles.
var keys = driver.Keys{
	Bus:     busKeys,
	Device:  spec.Group{deviceAddress},
	Point:   pointKeys,
	Profile: spec.Group{identifyKey},
	Table:   spec.Group{tableFind},
	Sources: []spec.Named{pointOID},

	NewSiteReader: func() driver.SiteReader { return siteReader{} },
	ReadModel:     readModel,
	ReadTable:     readTable,
}

var (
	busVersion        = spec.NewKey("version", spec.Choice(snmp.V1, snmp.V2c, snmp.V3)).DefaultText(string(snmp.V2c))
	busCommunity      = spec.NewKey("community", textOfLength(0, snmp.MaxCommunity)).Secret()
	busWriteCommunity = spec.NewKey("write_community", textOfLength(0, snmp.MaxCommunity)).Secret()
	busTrapCommunity  = spec.NewKey("trap_community", textOfLength(0, snmp.MaxCommunity)).Secret()

	busUser            = spec.NewKey("user", textOfLength(0, snmp.MaxName))
	busAuth            = spec.NewKey("auth", spec.Choice(snmp.AuthProtocols...))
	busAuthPassword    = spec.NewKey("auth_password", textOfLength(snmp.MinPassword, snmp.MaxCommunity)).Secret()
	busPrivacy         = spec.NewKey("privacy", spec.Choice(snmp.PrivacyProtocols...))
	busPrivacyPassword = spec.NewKey("privacy_password", textOfLength(snmp.MinPassword, snmp.MaxCommunity)).Secret()
	busContext         = spec.NewKey("context", textOfLength(0, snmp.MaxName))

	busTimeout = spec.NewKey("timeout", spec.Duration(time.Millisecond, time.Minute)).Default(snmp.DefaultTimeout)
	busRetries = spec.NewKey("retries", spec.Int(0, 10)).Default(1)
	busMaxOIDs = spec.NewKey("max_oids", spec.Int(1, 128)).Default(snmp.DefaultMaxOIDs)
	busTraps   = spec.NewKey("traps", spec.Convert(spec.Text, parseListenAddress)).Example("0.0.0.0:162")

	busKeys = spec.Group{
		busVersion, busCommunity, busTimeout, busTraps,
		spec.Fold("snmpv3", busUser, busAuth, busAuthPassword, busPrivacy, busPrivacyPassword, busContext),
		spec.Fold("more", busWriteCommunity, busTrapCommunity, busRetries, busMaxOIDs),
	}

	deviceAddress = spec.NewKey("address", spec.Convert(spec.Text, parseAgentAddress)).Example("192.0.2.20")
)

func textOfLength(least, most int) spec.Type[string] {
	return spec.Convert(spec.Verbatim, func(n yamlfile.Node, text string) (string, bool) {
		if text != "" && len(text) < least {
			n.Mistake("mistake.snmp_too_short", "least", least)
		} else if len(text) > most {
			n.Mistake("mistake.snmp_too_long", "most", most)
		}
		return text, true
	})
}

func parseAgentAddress(n yamlfile.Node, text string) (string, bool) {
	address, ok := snmp.ParseAddress(text, snmp.DefaultPort)
	if !ok {
		n.Mistake("mistake.snmp_address")
	}
	return address, ok
}

func parseListenAddress(n yamlfile.Node, text string) (string, bool) {
	if strings.HasPrefix(text, ":") && !strings.HasPrefix(text, "::") {
		text = net.IPv4zero.String() + text
	}

	address, ok := snmp.ParseAddress(text, snmp.DefaultTrapPort)
	if !ok {
		n.Mistake("mistake.snmp_traps")
	}
	return address, ok
}

// siteReader keeps no state, because nothing can clash: devices may share an address, as the units behind one
// network card do, and buses may share a trap address.
type siteReader struct{}

func (siteReader) ReadBus(m spec.Map, _ string) (driver.Settings, yamlfile.Node) {
	usualVersion := snmp.V2c
	if m.Has(busUser) {
		usualVersion = snmp.V3
	}

	settings := snmp.Settings{
		Version:         cmp.Or(busVersion.Read(m), usualVersion),
		Community:       busCommunity.Read(m),
		WriteCommunity:  busWriteCommunity.Read(m),
		TrapCommunity:   busTrapCommunity.Read(m),
		User:            busUser.Read(m),
		Auth:            busAuth.Read(m),
		AuthPassword:    busAuthPassword.Read(m),
		Privacy:         busPrivacy.Read(m),
		PrivacyPassword: busPrivacyPassword.Read(m),
		Context:         busContext.Read(m),
		Timeout:         busTimeout.Read(m),
		Retries:         busRetries.Read(m),
		MaxOIDs:         busMaxOIDs.Read(m),
		Traps:           busTraps.Read(m),
	}
	if m.Sound() {
		checkCredentials(m, settings.Version)
	}
	return settings, yamlfile.Node{}
}

// checkCredentials refuses the keys of another version, so that nobody believes that a password
// protects a bus which does not use it.
func checkCredentials(m spec.Map, version snmp.Version) {
	needed := []spec.Named{busCommunity}
	foreign := []spec.Named{busUser, busAuth, busAuthPassword, busPrivacy, busPrivacyPassword, busContext}
	if version == snmp.V3 {
		needed = []spec.Named{busUser}
		foreign = []spec.Named{busCommunity, busWriteCommunity}
	}

	stray := m.Given(foreign...)
	if len(stray) > 0 {
		stray[0].Mistake("mistake.snmp_other_version", "version", string(version))
		return
	}

	hasPrivacy := m.Has(busPrivacy) || m.Has(busPrivacyPassword)
	if hasPrivacy || m.Has(busAuth) || m.Has(busAuthPassword) {
		needed = append(needed, busAuth, busAuthPassword)
	}
	if hasPrivacy {
		needed = append(needed, busPrivacy, busPrivacyPassword)
	}
	for _, key := range needed {
		m.Need(key)
	}
}

func (siteReader) ReadDevice(m spec.Map, device *devicedefs.Device, _ driver.Bus, _ driver.Model) {
	device.Address = deviceAddress.Need(m)
}

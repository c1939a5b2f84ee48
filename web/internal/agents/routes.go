// Package agents finds SNMP agents and adds them to the site, and lets an engineer browse their objects.
package agents

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/discover"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Finder *discover.Finder
}

// Server has the handlers, and the form that the guide shows too.
type Server struct {
	*core.Server
	Deps
	buses  *buses.Server
	config *config.Server
}

// Add adds the routes to a server. All are for engineers of the whole site, because they send a bus's
// credentials to an address of the caller's choice.
func Add(base *core.Server, deps Deps, busPages *buses.Server, configPages *config.Server) *Server {
	s := &Server{Server: base, Deps: deps, buses: busPages, config: configPages}
	busPages.CommissionPage(http.MethodGet, buses.AgentsPath, s.showSearch)
	busPages.CommissionPage(http.MethodPost, buses.AgentsPath, s.searchFromPage)
	busPages.CommissionPage(http.MethodPost, buses.AgentsPath+"/add", s.addFromPage)

	browser := buses.ListPath + "/{id}" + buses.ObjectsTab
	busPages.CommissionPage(http.MethodGet, browser, s.showObjects)
	busPages.CommissionPage(http.MethodPost, browser, s.showObjects)
	busPages.CommissionPage(http.MethodPost, browser+"/point", s.addPointFromPage)

	s.addOperations()
	return s
}

func (s *Server) snmpBus(id string) (snmp.Settings, error) {
	settings, isSNMP := s.buses.SNMPSettings(id)
	if !isSNMP {
		return settings, core.Refusal(http.StatusNotFound, "agents.no_bus", "bus", id)
	}
	return settings, nil
}

func (s *Server) snmpBusIDs() []string {
	var ids []string
	for _, bus := range s.Site.AllBuses() {
		if _, isSNMP := bus.Settings.(snmp.Settings); isSNMP {
			ids = append(ids, bus.ID)
		}
	}
	return ids
}

// devicesAt returns the site's devices at an agent's address, on any bus.
func (s *Server) devicesAt(address string) []*devicedefs.Device {
	return slices.DeleteFunc(slices.Clone(s.Site.Devices), func(device *devicedefs.Device) bool { return device.Address != address })
}

// takenIDs is the ids that a new device or bus cannot have, in lower case.
type takenIDs map[string]bool

// deviceIDs returns the device ids in use. It includes former ids, because history is still stored under them.
func (s *Server) deviceIDs() takenIDs {
	taken := takenIDs{}
	for _, device := range s.Site.Devices {
		for _, id := range append([]string{device.ID}, device.Was...) {
			taken[strings.ToLower(id)] = true
		}
	}
	return taken
}

// claim returns the first of stem-1, stem-2 and so on that is free.
func (taken takenIDs) claim(stem string) string {
	for n := 1; ; n++ {
		id := strings.ToLower(fmt.Sprintf("%s-%d", stem, n))
		if !taken[id] {
			taken[id] = true
			return id
		}
	}
}

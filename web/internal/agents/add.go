package agents

import (
	"cmp"
	"context"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/discover"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// agentChoice selects the discovered agents to add to the site. Their bus is added too, unless the site has
// it.
type agentChoice struct {
	Search   string        `json:"search" doc:"The id of the search."`
	Location string        `json:"location,omitempty" maxLength:"200"`
	Agents   []chosenAgent `json:"agents,omitempty" maxItems:"256" doc:"Without any, only the bus is added."`
}

type chosenAgent struct {
	Address string `json:"address"`
	Name    string `json:"name,omitempty" maxLength:"200" doc:"By default the agent's own name, or else its profile's."`
}

// agentsAdded holds the ids of the bus and the new devices.
type agentsAdded struct {
	Bus     string   `json:"bus"`
	Devices []string `json:"devices" nullable:"false"`
}

func (s *Server) addFromPage(w http.ResponseWriter, r *http.Request) error {
	choice := agentChoice{Search: r.PostFormValue("search"), Location: r.PostFormValue("location")}
	for _, address := range r.PostForm["agent"] {
		choice.Agents = append(choice.Agents, chosenAgent{Address: address, Name: r.PostFormValue("name-" + address)})
	}

	browsed := r.PostFormValue("browse")
	var added agentsAdded
	var err error = i18n.NewError("agents.nothing_chosen")
	if len(choice.Agents) > 0 || browsed != "" {
		added, err = s.add(r.Context(), choice)
	}

	switch {
	case err != nil:
		search, _ := s.Finder.Find(choice.Search)
		return s.renderSearch(w, r, searchView{search: search}, err)
	case browsed != "":
		return s.Redirect(w, r, core.WithQuery(buses.Path(added.Bus, buses.ObjectsTab), nil, "address", browsed))
	case len(added.Devices) == 1:
		return s.Redirect(w, r, "/devices/"+url.PathEscape(added.Devices[0]))
	default:
		return s.Redirect(w, r, "/")
	}
}

func (s *Server) add(ctx context.Context, choice agentChoice) (agentsAdded, error) {
	search, err := s.findSearch(choice.Search)
	if err != nil {
		return agentsAdded{}, err
	}
	bus, isNewBus, err := s.busFor(search)
	if err != nil {
		return agentsAdded{}, err
	}

	added := agentsAdded{Bus: bus, Devices: []string{}}
	taken := s.deviceIDs()
	unused := slices.Clone(search.Results)
	var entries []yamledit.Value
	for _, chosen := range choice.Agents {
		address, _ := discover.ParseAddress(chosen.Address)
		at := slices.IndexFunc(unused, func(result discover.Result) bool { return result.Address == address })
		if at < 0 || !s.canAdd(search, unused[at]) {
			return agentsAdded{}, core.Refusal(http.StatusConflict, "agents.cannot_add", "address", chosen.Address)
		}

		result := unused[at]
		unused = slices.Delete(unused, at, at+1)
		for _, device := range result.Agent.Devices {
			id := taken.claim(cmp.Or(string(result.Agent.Profile.Kind), "agent"))
			added.Devices = append(added.Devices, id)
			entries = append(entries, chosen.entry(id, bus, choice.Location, result, device))
		}
	}
	if !isNewBus && len(entries) == 0 {
		return added, nil
	}

	return added, s.config.EditSite(ctx, "", func(draft *siteedit.Draft) error {
		if isNewBus {
			draft.AddBus(busEntry(bus, search.Settings))
		}
		if len(entries) > 0 {
			draft.Site.Append(yamledit.Path{"devices"}, entries...)
		}
		return nil
	})
}

// canAdd reports whether a profile fits the agent, and the site does not have it yet.
func (s *Server) canAdd(search *discover.Search, result discover.Result) bool {
	return result.Agent != nil && len(result.Agent.Devices) > 0 && len(s.inSite(search, result)) == 0
}

// inSite returns the site's devices for an agent. A different SNMP context counts as a different agent.
func (s *Server) inSite(search *discover.Search, result discover.Result) []*devicedefs.Device {
	return slices.DeleteFunc(s.devicesAt(result.Address), func(device *devicedefs.Device) bool {
		settings, isSNMP := s.buses.SNMPSettings(device.Bus)
		return !isSNMP || settings.Context != search.Settings.Context
	})
}

// busFor returns the id of the site's bus that has a search's credentials, or a free id for a new one.
func (s *Server) busFor(search *discover.Search) (id string, isNew bool, err error) {
	if search.Bus != "" {
		_, err := s.snmpBus(search.Bus)
		return search.Bus, false, err
	}

	taken := takenIDs{}
	for _, bus := range s.Site.AllBuses() {
		settings, isSNMP := bus.Settings.(snmp.Settings)
		if isSNMP && busEntry("", settings).Equal(busEntry("", search.Settings)) {
			return bus.ID, false, nil
		}
		taken[strings.ToLower(bus.ID)] = true
	}
	return taken.claim(snmp.Name), true, nil
}

func busEntry(id string, settings snmp.Settings) yamledit.Value {
	var pairs []yamledit.Pair
	for _, field := range [][2]string{
		{"id", id}, {"driver", snmp.Name}, {"version", string(settings.Version)}, {"community", settings.Community},
		{"user", settings.User}, {"auth", settings.Auth}, {"auth_password", settings.AuthPassword},
		{"privacy", settings.Privacy}, {"privacy_password", settings.PrivacyPassword}, {"context", settings.Context},
	} {
		if field[1] != "" {
			pairs = append(pairs, yamledit.Key(field[0], yamledit.Text(field[1]))) // not trimmed: a space may be part of a password
		}
	}
	return yamledit.Map(pairs...)
}

// entry returns the device as the site file has it. It is never writable: the user must allow that
// separately.
func (c chosenAgent) entry(id, bus, location string, result discover.Result, device identify.Device) yamledit.Value {
	var rows yamledit.Value
	for _, table := range slices.Sorted(maps.Keys(device.Rows)) {
		rows = yamledit.Map(append(rows.Pairs(), yamledit.Key(table, yamledit.Texts(device.Rows[table]...)))...)
	}

	name := usualName(result)
	if typed := strings.TrimSpace(c.Name); typed != "" {
		name = devicedefs.Text{En: typed, Zh: typed}
	}
	withUnit := func(text string) yamledit.Value { return buses.GivenText(text + " " + device.Unit) }
	written := withUnit(name.En)
	if name.Zh != name.En {
		written = yamledit.Map(yamledit.Key("en", written), yamledit.Key("zh", withUnit(name.Zh)))
	}

	return yamledit.Map(
		yamledit.Key("id", yamledit.Text(id)), yamledit.Key("name", written), yamledit.Key("location", buses.GivenText(location)),
		yamledit.Key("profile", yamledit.Text(result.Agent.Profile.ID)), yamledit.Key("bus", yamledit.Text(bus)),
		yamledit.Key("address", yamledit.Text(result.Address)), yamledit.Key("rows", rows), yamledit.Key("without", yamledit.Texts(device.Without...)))
}

// usualName returns a device's default name: the name that its agent reports, or else its model and address.
func usualName(result discover.Result) devicedefs.Text {
	in := func(language devicedefs.Language) string {
		model := cmp.Or(result.Agent.Profile.Name.In(language), result.Agent.Profile.ID)
		return cmp.Or(oneLine(result.Agent.Name), model+" "+strings.TrimSuffix(result.Address, ":161"))
	}
	return devicedefs.Text{En: in(devicedefs.English), Zh: in(devicedefs.Chinese)}
}

// oneLine makes a text from an agent fit on one line, for a name or a caption.
func oneLine(text string) string {
	const longest = 160
	letters := []rune(strings.Join(strings.Fields(text), " "))
	return string(letters[:min(len(letters), longest)])
}

package guide

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// foundUnit is a unit that someone wants added as the scan has suggested.
type foundUnit struct {
	Unit    uint8     `json:"unit"`
	Profile string    `json:"profile,omitempty" doc:"One of its suggestions; by default the first."`
	Name    string    `json:"name,omitempty" maxLength:"200"`
	Without *[]string `json:"without,omitempty" doc:"The groups to leave out; by default those that it refused."`
}

// foundChoice selects the units found by a scan to add to the site. Their bus is added too, unless the site
// has it.
type foundChoice struct {
	Scan     string      `json:"scan" doc:"The id of the scan."`
	Location string      `json:"location,omitempty" maxLength:"200"`
	Units    []foundUnit `json:"units,omitempty" maxItems:"256"`
}

// foundAdded holds the ids that the new bus and devices were given.
type foundAdded struct {
	Bus     string   `json:"bus"`
	Devices []string `json:"devices" nullable:"false"`
}

func (s *server) addFromGuide(w http.ResponseWriter, r *http.Request) error {
	choice := foundChoice{Scan: r.PostFormValue("scan"), Location: r.PostFormValue("location")}
	scan, _ := s.latestScan()
	for _, finding := range scan.Units {
		id := strconv.Itoa(int(finding.Unit))
		if !slices.Contains(r.PostForm["unit"], id) {
			continue
		}
		unit := foundUnit{Unit: finding.Unit, Profile: r.PostFormValue("profile-" + id), Name: r.PostFormValue("name-" + id)}
		if suggestion, found := chosenSuggestion(finding, unit.Profile); found {
			unit.Without = new([]string)
			for _, group := range optionalGroups(suggestion.Profile) {
				if !slices.Contains(r.PostForm[groupsField(finding, suggestion)], group.Key) {
					*unit.Without = append(*unit.Without, group.Key)
				}
			}
		}
		choice.Units = append(choice.Units, unit)
	}

	added, err := s.addFound(r.Context(), choice)
	switch {
	case err != nil:
		return s.renderGuide(w, r, scanForm{}, err)
	case len(added.Devices) == 0:
		return s.Redirect(w, r, buses.Path(added.Bus, ""))
	case len(added.Devices) == 1:
		return s.Redirect(w, r, "/devices/"+url.PathEscape(added.Devices[0]))
	default:
		return s.Redirect(w, r, "/")
	}
}

func groupsField(finding commission.Finding, suggestion commission.Suggestion) string {
	return fmt.Sprintf("groups-%d-%s", finding.Unit, suggestion.Profile.ID)
}

func chosenSuggestion(finding commission.Finding, profile string) (commission.Suggestion, bool) {
	for _, suggestion := range finding.Suggestions {
		if profile == "" || suggestion.Profile.ID == profile {
			return suggestion, true
		}
	}
	return commission.Suggestion{}, false
}

// optionalGroups returns the groups that may be left out. There are none if leaving them all out would
// leave the profile without points.
func optionalGroups(profile *devicedefs.Profile) []devicedefs.Group {
	groups := slices.DeleteFunc(slices.Clone(profile.Groups), func(group devicedefs.Group) bool { return !group.Optional })
	for _, point := range profile.Points {
		if !slices.ContainsFunc(groups, func(group devicedefs.Group) bool { return group.Key == point.Group }) {
			return groups
		}
	}
	return nil
}

// addFound ends the scan, since its port is about to be polled, and adds what was chosen.
func (s *server) addFound(ctx context.Context, choice foundChoice) (foundAdded, error) {
	scan, found := s.latestScan()
	if !found || scan.ID != choice.Scan {
		return foundAdded{}, core.Refusal(http.StatusConflict, "scan.replaced")
	}

	added := foundAdded{Bus: scan.Bus, Devices: []string{}}
	if added.Bus == "" {
		added.Bus = buses.FreeID(s.Site)
	} else if len(choice.Units) == 0 {
		return added, i18n.NewError("scan.nothing_chosen")
	}

	var devices []yamledit.Value
	for _, unit := range choice.Units {
		at := slices.IndexFunc(scan.Units, func(finding commission.Finding) bool { return finding.Unit == unit.Unit })
		var suggestion commission.Suggestion
		if found = at >= 0; found {
			suggestion, found = chosenSuggestion(scan.Units[at], unit.Profile)
		}
		if !found {
			return added, i18n.NewError("scan.not_suggested", "unit", strconv.Itoa(int(unit.Unit)))
		}
		id := s.buses.FreeDeviceID(suggestion.Profile.ID, added.Bus, unit.Unit)
		added.Devices = append(added.Devices, id)
		devices = append(devices, unit.entry(id, added.Bus, choice.Location, suggestion))
	}

	s.Commission.CancelScan()
	return added, s.config.EditSite(ctx, "", func(draft *siteedit.Draft) error {
		if scan.Bus == "" {
			draft.AddBus(buses.Entry(added.Bus, scan.Link))
		}
		if len(devices) > 0 {
			draft.Site.Append(yamledit.Path{"devices"}, devices...)
		}
		return nil
	})
}

// entry returns the device as the site file has it. It is never writable: the user must allow that
// separately.
func (u foundUnit) entry(id, bus, location string, suggestion commission.Suggestion) yamledit.Value {
	name := buses.GivenText(u.Name)
	if !name.Present() {
		usual := usualName(suggestion.Profile, u.Unit)
		if name = yamledit.Text(usual.En); usual.Zh != usual.En {
			name = yamledit.Map(yamledit.Key("en", name), yamledit.Key("zh", yamledit.Text(usual.Zh)))
		}
	}
	return yamledit.Map(
		yamledit.Key("id", yamledit.Text(id)), yamledit.Key("name", name), yamledit.Key("location", buses.GivenText(location)),
		yamledit.Key("profile", yamledit.Text(suggestion.Profile.ID)), yamledit.Key("bus", yamledit.Text(bus)),
		yamledit.Key("unit", yamledit.Int(int(u.Unit))), yamledit.Key("address_offset", buses.GivenNumber(suggestion.Offset)),
		yamledit.Key("without", yamledit.Texts(*cmp.Or(u.Without, &suggestion.Absent)...)))
}

func usualName(profile *devicedefs.Profile, unit uint8) devicedefs.Text {
	in := func(language devicedefs.Language) string {
		return fmt.Sprintf("%s %d", cmp.Or(profile.Name.In(language), profile.ID), unit)
	}
	return devicedefs.Text{En: in(devicedefs.English), Zh: in(devicedefs.Chinese)}
}

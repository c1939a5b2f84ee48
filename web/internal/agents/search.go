package agents

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/discover"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// agentSearchForm is a request for a search, from the guide or through the API. The credentials have no
// rules in the schema, because its errors repeat the value.
type agentSearchForm struct {
	Addresses string `json:"addresses" maxLength:"8000" example:"192.0.2.20-40" doc:"Hosts, IPv4 ranges or networks, each with or without a port: at most 256 addresses."`
	Bus       string `json:"bus,omitempty" doc:"An SNMP bus of the site, whose credentials are used. Give this, community or user."`

	Version         string `json:"version,omitempty" enum:"v1,v2c,v3" doc:"By default v3 with a user, and otherwise v2c, or v1 if no agent answers v2c."`
	Community       string `json:"community,omitempty"`
	User            string `json:"user,omitempty"`
	Auth            string `json:"auth,omitempty"`
	AuthPassword    string `json:"auth_password,omitempty"`
	Privacy         string `json:"privacy,omitempty"`
	PrivacyPassword string `json:"privacy_password,omitempty"`
	Context         string `json:"context,omitempty"`
}

// searchView is the form as it was last filled in, and what has been found.
type searchView struct {
	form    agentSearchForm
	search  *discover.Search // nil if there is none
	mistake string
}

func (s *Server) showSearch(w http.ResponseWriter, r *http.Request) error {
	view := searchView{form: agentSearchForm{Bus: r.FormValue("bus")}}
	var err error
	if id := r.FormValue("search"); id != "" {
		view.search, err = s.findSearch(id)
	}
	return s.renderSearch(w, r, view, err)
}

func (s *Server) searchFromPage(w http.ResponseWriter, r *http.Request) error {
	value := func(name string) string { return strings.TrimSpace(r.PostFormValue(name)) }
	form := agentSearchForm{
		Addresses: value("addresses"), Bus: value("bus"), Version: value("version"),
		User: value("user"), Auth: value("auth"), Privacy: value("privacy"), Context: value("context"),
		Community: r.PostFormValue("community"), AuthPassword: r.PostFormValue("auth_password"), PrivacyPassword: r.PostFormValue("privacy_password"),
	}

	search, err := s.search(r.Context(), form)
	if err != nil {
		return s.renderSearch(w, r, searchView{form: form}, err)
	}
	if len(answered(search)) == 0 {
		// The form stays filled in, for another try.
		return s.renderSearch(w, r, searchView{form: form, search: search}, nil)
	}
	return s.Redirect(w, r, core.WithQuery(buses.AgentsPath, nil, "search", search.ID))
}

func (s *Server) renderSearch(w http.ResponseWriter, r *http.Request, view searchView, err error) error {
	status := http.StatusOK
	if err != nil {
		status, view.mistake = core.Describe(r.Context(), err)
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "guide.title"), Section: buses.ListPath, Status: status, Body: s.searchPage(view)})
}

func (s *Server) findSearch(id string) (*discover.Search, error) {
	search, found := s.Finder.Find(id)
	if !found {
		return nil, core.Refusal(http.StatusNotFound, "agents.search_gone")
	}
	return search, nil
}

func (s *Server) search(ctx context.Context, form agentSearchForm) (*discover.Search, error) {
	addresses, err := discover.ParseAddresses(form.Addresses)
	if err != nil {
		return nil, err
	}

	request := discover.Request{Addresses: addresses, Bus: form.Bus}
	switch {
	case form.Bus == "":
		request.Settings, err = form.settings()
	case form.Community+form.User != "":
		err = i18n.NewError("agents.bus_or_credentials")
	default:
		request.Settings, err = s.snmpBus(form.Bus)
	}
	if err != nil {
		return nil, err
	}

	search, err := s.Finder.Search(ctx, identify.NewLibrary(s.Site.ProfilesDir, s.Site.Path), request)
	return search, core.WithStatusOf(err, map[error]int{discover.ErrBusy: http.StatusConflict})
}

// settings validates the form by the site file's rules, so that any agent found with it can be added.
func (f agentSearchForm) settings() (snmp.Settings, error) {
	settings := snmp.Settings{
		Version: snmp.Version(f.Version), Community: f.Community, User: f.User, Context: f.Context,
		Auth: f.Auth, AuthPassword: f.AuthPassword, Privacy: f.Privacy, PrivacyPassword: f.PrivacyPassword,
		Retries: 1,
	}
	if f.User != "" {
		settings.Version = cmp.Or(settings.Version, snmp.V3)
	}

	isV3 := settings.Version == snmp.V3
	hasV3Fields := f.User+f.Auth+f.AuthPassword+f.Privacy+f.PrivacyPassword+f.Context != ""
	var mistake string
	switch {
	case !slices.Contains([]snmp.Version{"", snmp.V1, snmp.V2c, snmp.V3}, settings.Version):
		mistake = "agents.mixed_versions"
	case f.Community == "" && f.User == "":
		mistake = "agents.no_credentials"
	case isV3 && f.Community != "", !isV3 && hasV3Fields:
		mistake = "agents.mixed_versions"
	case max(len(f.Community), len(f.AuthPassword), len(f.PrivacyPassword)) > snmp.MaxCommunity, max(len(f.User), len(f.Context)) > snmp.MaxName:
		mistake = "agents.too_long"
	case !isComplete(f.Auth, f.AuthPassword, snmp.AuthProtocols), f.Privacy != "" && f.Auth == "":
		mistake = "agents.bad_auth"
	case !isComplete(f.Privacy, f.PrivacyPassword, snmp.PrivacyProtocols):
		mistake = "agents.bad_privacy"
	default:
		return settings, nil
	}
	return settings, i18n.NewError(mistake)
}

// isComplete reports whether a protocol and its password are both valid, or both left out.
func isComplete(protocol, password string, known []string) bool {
	return protocol+password == "" || (slices.Contains(known, protocol) && len(password) >= snmp.MinPassword)
}

// answered returns the results of the addresses that have an agent.
func answered(search *discover.Search) []discover.Result {
	return slices.DeleteFunc(slices.Clone(search.Results), discover.Result.Silent)
}

// silence returns a message about how many addresses have not answered and what to check, or "" if all have.
func silence(ctx context.Context, search *discover.Search) string {
	first := slices.IndexFunc(search.Results, discover.Result.Silent)
	if first < 0 {
		return ""
	}

	who := search.Results[first].Address
	if count := len(search.Results) - len(answered(search)); count > 1 {
		who = i18n.T(ctx, "agents.silent_count", "count", strconv.Itoa(count), "total", strconv.Itoa(len(search.Results)))
	}
	return i18n.T(ctx, "snmp.problem", "who", who, "problem", problemWords(ctx, search.Results[first].Err))
}

// problemWords explains an error of an agent, which holds no credential.
func problemWords(ctx context.Context, err error) string {
	if err == nil {
		return ""
	}
	if words, isUserError := i18n.Explain(ctx, err); isUserError {
		return words
	}
	return ui.ErrorText(ctx, err)
}

// headline returns the samples of the points on a device's tile. Calculated points have no sample, so
// the first measurements take their places.
func headline(device identify.Device) []identify.Sample {
	const usualCount = 4
	var onTile, others []identify.Sample
	for _, sample := range device.Samples {
		switch {
		case sample.Point.Secret:
		case slices.Contains(device.Summary, sample.Point.Key):
			onTile = append(onTile, sample)
		case sample.Point.Unit != "":
			others = append(others, sample)
		}
	}

	samples := slices.Concat(onTile, others)
	return samples[:min(len(samples), max(len(onTile), usualCount))]
}

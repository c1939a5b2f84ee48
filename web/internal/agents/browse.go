package agents

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/discover"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	usualRoot = "1.3.6.1"
	// A page of objects ends at this count or this time limit, whichever comes first.
	objectsPerPage = 200
	walkTimeLimit  = 10 * time.Second

	longestValueShown = 300
)

// walkRequest names one page of an agent's objects.
type walkRequest struct {
	Address string `json:"address" maxLength:"300" doc:"The agent, which is asked with the bus's credentials."`
	Root    string `json:"root,omitempty" maxLength:"1500" doc:"1.3.6.1 by default."`
	After   string `json:"after,omitempty" maxLength:"1500" doc:"The next of an earlier answer."`
}

// walkPage is at most objectsPerPage objects.
type walkPage struct {
	Objects []walkedObject `json:"objects" nullable:"false"`
	Next    string         `json:"next,omitempty" doc:"Present if there may be more: send it as after."`
	Problem string         `json:"problem,omitempty" doc:"Why the walk has ended early."`
}

type walkedObject struct {
	OID       string   `json:"oid"`
	Type      string   `json:"type" doc:"On the wire."`
	Value     string   `json:"value" doc:"At most 300 characters. Empty if it is secret."`
	Secret    bool     `json:"secret,omitempty" doc:"It belongs to a secret point, or holds a credential of a bus."`
	PointType string   `json:"point_type,omitempty" doc:"The type that a point would get; missing if it cannot be one."`
	Points    []string `json:"points,omitempty" doc:"The site's points that read it."`
}

// browserView is the OID browser of one bus.
type browserView struct {
	bus     string
	request walkRequest
	page    *walkPage // nil until the agent has been asked
	added   string    // the id of the point that has just been made
	mistake string
}

func readBrowserForm(r *http.Request) browserView {
	return browserView{
		bus: chi.URLParam(r, "id"), added: r.FormValue("added"),
		request: walkRequest{Address: r.FormValue("address"), Root: cmp.Or(r.FormValue("root"), usualRoot), After: r.FormValue("after")},
	}
}

func (s *Server) showObjects(w http.ResponseWriter, r *http.Request) error {
	view := readBrowserForm(r)
	if _, err := s.snmpBus(view.bus); err != nil {
		return err
	}

	// A link must not be enough to have the credentials sent to a host that is not on the bus.
	address, _ := discover.ParseAddress(view.request.Address)
	if r.Method != http.MethodPost && s.deviceOn(view.bus, address) == nil {
		return s.renderBrowser(w, r, view, nil)
	}

	page, err := s.walk(r.Context(), view.bus, view.request)
	if err == nil {
		view.page = &page
	}
	return s.renderBrowser(w, r, view, err)
}

func (s *Server) renderBrowser(w http.ResponseWriter, r *http.Request, view browserView, err error) error {
	status := http.StatusOK
	if err != nil {
		status, view.mistake = core.Describe(r.Context(), err)
	}
	return s.buses.RenderBus(w, r, view.bus, buses.ObjectsTab, status, s.browserPage(view))
}

// deviceOn returns the first device of a bus at an address, or nil.
func (s *Server) deviceOn(bus, address string) *devicedefs.Device {
	for _, device := range s.Site.Devices {
		if device.Bus == bus && device.Address == address {
			return device
		}
	}
	return nil
}

// connect returns a separate SNMP client for browsing, so that browsing never delays a poll.
func (s *Server) connect(bus, typedAddress string) (client *snmp.Client, address string, err error) {
	settings, err := s.snmpBus(bus)
	if err != nil {
		return nil, "", err
	}
	address, err = discover.ParseAddress(typedAddress)
	if err != nil {
		return nil, "", err
	}
	return snmp.NewClient(settings, address), address, nil
}

func (s *Server) walk(ctx context.Context, bus string, request walkRequest) (walkPage, error) {
	root, isRoot := snmp.ParseOID(cmp.Or(request.Root, usualRoot))
	after, isAfter := snmp.ParseOID(cmp.Or(request.After, root))
	if !isRoot || !isAfter {
		return walkPage{}, i18n.NewError("agents.bad_oid")
	}

	client, address, err := s.connect(bus, request.Address)
	if err != nil {
		return walkPage{}, err
	}
	defer client.Close()

	limited, cancel := context.WithTimeout(ctx, walkTimeLimit)
	defer cancel()
	values := client.Walk(limited, root)
	if after != root {
		values = client.WalkAfter(limited, root, after)
	}

	page := walkPage{Objects: []walkedObject{}}
	describe := s.describer(address)
	for value, err := range values {
		count := len(page.Objects)
		switch {
		case err == nil && count < objectsPerPage:
			page.Objects = append(page.Objects, describe(value))
		case count == 0:
			return page, agentError(limited, address, err)
		case err == nil || limited.Err() != nil:
			page.Next = page.Objects[count-1].OID
			return page, nil
		default:
			page.Problem = problemWords(ctx, err)
		}
	}
	return page, nil
}

// agentError says what to check after a request that was made with ctx has failed.
func agentError(ctx context.Context, address string, err error) error {
	if ctx.Err() != nil {
		err = i18n.NewCause("cause.snmp_silent")
	}
	return core.Refusal(http.StatusBadGateway, "snmp.problem", "who", address, "problem", problemWords(ctx, err))
}

// describer returns a function that adds what the site knows to each value of an agent.
func (s *Server) describer(address string) func(snmp.Value) walkedObject {
	readers := map[string][]string{}
	secret := map[string]bool{}
	for _, device := range s.devicesAt(address) {
		for _, point := range device.Polled() {
			readers[point.Source] = append(readers[point.Source], device.PointID(point))
			secret[point.Source] = secret[point.Source] || point.Secret
		}
	}

	var credentials []string
	for _, id := range s.snmpBusIDs() {
		bus, _ := s.buses.SNMPSettings(id)
		credentials = append(credentials, bus.Community, bus.WriteCommunity, bus.TrapCommunity, bus.AuthPassword, bus.PrivacyPassword)
	}

	return func(value snmp.Value) walkedObject {
		object := walkedObject{OID: value.OID, Type: string(value.Type), Points: readers[value.OID]}
		object.Secret = secret[value.OID] || revealsAny(value, credentials)
		if !object.Secret {
			letters := []rune(value.String())
			object.Value = string(letters[:min(len(letters), longestValueShown)])
			object.PointType = string(pointFor(value).Type)
		}
		return object
	}
}

// revealsAny reports whether a value contains a credential, since some network cards list their own
// communities. A short credential must match the whole value, because it could be part of many words.
func revealsAny(value snmp.Value, credentials []string) bool {
	const short = 6
	return value.Type == snmp.OctetString && slices.ContainsFunc(credentials, func(credential string) bool {
		return credential != "" && (value.String() == credential || (len(credential) > short && strings.Contains(value.Data, credential)))
	})
}

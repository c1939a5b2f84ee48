package agents

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/snmp/discover"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
	"github.com/coilwatch/coilwatch/web/internal/buses"
)

type agentSearchJSON struct {
	ID      string      `json:"id" doc:"For adding what was found, within 30 minutes."`
	Version string      `json:"version"`
	Asked   int         `json:"asked"`
	Agents  []agentJSON `json:"agents" nullable:"false" doc:"The addresses that have answered."`
	Problem string      `json:"problem,omitempty" doc:"What to check for the other addresses."`
}

type agentJSON struct {
	Address     string          `json:"address"`
	Problem     string          `json:"problem,omitempty" doc:"Why it could not be identified."`
	SysObjectID string          `json:"sys_object_id,omitempty"`
	Name        string          `json:"name,omitempty"`
	Description string          `json:"description,omitempty"`
	Profile     string          `json:"profile,omitempty" doc:"Missing if none fits."`
	Evidence    string          `json:"evidence,omitempty"`
	InSite      []string        `json:"in_site,omitempty" doc:"The devices that the site already has for it."`
	Units       []agentUnitJSON `json:"units,omitempty" doc:"One for each device that adding it makes."`
}

type agentUnitJSON struct {
	Rows    map[string][]string         `json:"rows,omitempty" doc:"By table."`
	Without []string                    `json:"without,omitempty"`
	Values  map[string]devicedefs.Value `json:"values" doc:"By the point's key."`
}

// onBus is a request about one SNMP bus.
type onBus[Body any] struct {
	ID   string `path:"id"`
	Body Body
}

func (s *Server) addOperations() {
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "search-agents", Method: http.MethodPost, Path: "/snmp/search", Summary: "Find and identify SNMP agents",
		Description: "It only reads, and answers within 25 s. One search runs at a time.",
	}, func(ctx context.Context, request *struct{ Body agentSearchForm }) (agentSearchJSON, error) {
		search, err := s.search(ctx, request.Body)
		if err != nil {
			return agentSearchJSON{}, err
		}
		return s.describeSearch(ctx, search), nil
	})
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "add-agents", Method: http.MethodPost, Path: "/snmp/add", Summary: "Add agents that a search has found, and their bus",
	}, func(ctx context.Context, request *struct{ Body agentChoice }) (agentsAdded, error) {
		return s.add(ctx, request.Body)
	})
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "walk-agent", Method: http.MethodPost, Path: "/buses/{id}/objects", Summary: "List an SNMP agent's objects",
		Description: "It only reads. An answer holds at most 200 objects, and comes within 10 s.",
	}, func(ctx context.Context, request *onBus[walkRequest]) (walkPage, error) {
		return s.walk(ctx, request.ID, request.Body)
	})
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "add-object-point", Method: http.MethodPost, Path: "/buses/{id}/objects/point", Summary: "Make a point of an SNMP agent's object",
	}, func(ctx context.Context, request *onBus[objectChoice]) (objectPointAdded, error) {
		return s.addPoint(ctx, request.ID, request.Body)
	})
}

func (s *Server) describeSearch(ctx context.Context, search *discover.Search) agentSearchJSON {
	body := agentSearchJSON{
		ID: search.ID, Version: string(search.Settings.Version), Asked: len(search.Results), Agents: []agentJSON{}, Problem: silence(ctx, search),
	}
	for _, result := range answered(search) {
		described := agentJSON{Address: result.Address, Problem: problemWords(ctx, result.Err)}
		for _, device := range s.inSite(search, result) {
			described.InSite = append(described.InSite, device.ID)
		}
		if result.Agent != nil {
			described.fill(result.Agent)
		}
		body.Agents = append(body.Agents, described)
	}
	return body
}

func (j *agentJSON) fill(agent *identify.Agent) {
	j.SysObjectID, j.Name, j.Description = agent.SysObjectID, agent.Name, agent.Description
	if agent.Profile != nil {
		j.Profile, j.Evidence = agent.Profile.ID, string(agent.Profile.Evidence)
	}

	for _, device := range agent.Devices {
		unit := agentUnitJSON{Rows: device.Rows, Without: device.Without, Values: map[string]devicedefs.Value{}}
		for _, sample := range device.Samples {
			if !sample.Point.Secret {
				unit.Values[sample.Point.Key] = sample.Value
			}
		}
		j.Units = append(j.Units, unit)
	}
}

package explorer

import (
	"context"
	"encoding/json"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/buses"
)

type exploreRequest struct {
	Bus     string `path:"id"`
	Unit    uint8  `path:"unit"`
	Table   string `query:"table" enum:"coil,discrete,input,holding" default:"holding"`
	Address uint16 `query:"address" required:"true" doc:"On the wire, from 0."`
	Count   int    `query:"count" minimum:"1" maximum:"250" default:"1"`
}

type exploredCellJSON struct {
	Address uint16                      `json:"address"`
	Value   *uint16                     `json:"value" doc:"Null if it is refused or secret."`
	Refused bool                        `json:"refused,omitempty"`
	Secret  bool                        `json:"secret,omitempty"`
	As      map[string]devicedefs.Value `json:"as,omitempty" doc:"The values that begin here, by type and order, as in \"float32 CDAB\"."`
}

type exploredCellsJSON struct {
	Registers []exploredCellJSON `json:"registers" nullable:"false"`
}

type exploredPointRequest struct {
	Bus  string `path:"id"`
	Unit uint8  `path:"unit"`
	Body exploredPoint
}

type diagnosisRequest struct {
	Bus  string `path:"id"`
	Unit uint8  `path:"unit"`
	Body diagnosisBody
}

type diagnosisBody struct {
	Action   string `json:"action" enum:"identify,counters,status,events,register,loopback,plus,restart,listen-only,clear,clear-overruns,clear-plus,delimiter"`
	Argument string `json:"argument,omitempty" doc:"The character for delimiter."`
	ClearLog bool   `json:"clear_log,omitempty" doc:"For restart."`
	Confirm  bool   `json:"confirm,omitempty" doc:"Needed for restart and the actions after it, which also need a writable device."`
	Reason   string `json:"reason,omitempty"`
}

func (s *server) addExplorerOperations() {
	const unit = "/buses/{id}/units/{unit}"
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "read-registers", Method: http.MethodGet, Path: unit + "/registers", Summary: "Read any range of a unit",
	}, s.exploreForAPI)
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "add-explored-point", Method: http.MethodPost, Path: unit + "/points", Summary: "Make an address of a unit a point",
	}, func(ctx context.Context, request *exploredPointRequest) (exploredPointAdded, error) {
		return s.addExploredPoint(ctx, request.Bus, request.Unit, request.Body)
	})
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "diagnose-unit", Method: http.MethodPost, Path: unit + "/diagnostics", Summary: "Use a diagnostic function of a unit",
	}, func(ctx context.Context, request *diagnosisRequest) (json.RawMessage, error) {
		if _, err := s.siteBus(request.Bus); err != nil {
			return nil, err
		}
		body := request.Body
		diagnosis := commission.Diagnosis{Bus: request.Bus, Unit: request.Unit, Action: body.Action, Argument: body.Argument, ClearLog: body.ClearLog}
		facts, err := s.diagnose(ctx, diagnosis, body.Confirm, body.Reason)
		if err != nil {
			return nil, err
		}
		return facts.MarshalJSON()
	})
}

func (s *server) exploreForAPI(ctx context.Context, request *exploreRequest) (body exploredCellsJSON, err error) {
	if _, err := s.siteBus(request.Bus); err != nil {
		return body, err
	}

	table, err := buses.ParseTable(request.Table)
	if err != nil {
		return body, err
	}

	cells, err := s.Commission.Explore(ctx, request.Bus, request.Unit, table, request.Address, request.Count)
	for i, cell := range cells {
		described := exploredCellJSON{Address: cell.Address, Refused: cell.Refused, Secret: cell.Hidden}
		if !cell.Refused && !cell.Hidden {
			described.Value = &cell.Value
		}
		if !table.HoldsBits() {
			described.As = everyReading(cells[i:])
		}
		body.Registers = append(body.Registers, described)
	}
	return body, err
}

func everyReading(cells []commission.Cell) map[string]devicedefs.Value {
	readings := map[string]devicedefs.Value{}
	for _, width := range valueWidths {
		for _, kind := range width.types {
			for _, order := range width.orders {
				if value, whole := commission.Interpret(cells, kind, order); whole {
					readings[string(kind)+" "+string(order)] = value
				}
			}
		}
	}
	return readings
}

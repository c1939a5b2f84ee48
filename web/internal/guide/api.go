package guide

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

type serialPortJSON struct {
	Path   string `json:"path"`
	Stable bool   `json:"stable" doc:"The path means the same adapter after a restart."`
	Help   string `json:"help,omitempty" doc:"How to gain access, if the server has none."`
}

type serialPortsJSON struct {
	Ports []serialPortJSON `json:"ports" nullable:"false"`
}

type scanJSON struct {
	ID      string `json:"id"`
	State   string `json:"state" enum:"running,finished,cancelled,failed"`
	Problem string `json:"problem,omitempty"`
	Bus     string `json:"bus,omitempty"`
	Mode    string `json:"mode,omitempty" doc:"With baud and format: what is being tried, or has been answered, on a link that is not in the site."`
	Baud    int    `json:"baud,omitempty"`
	Format  string `json:"format,omitempty"`

	Asked int            `json:"asked"`
	Total int            `json:"total"`
	Units []scanUnitJSON `json:"units" nullable:"false"`

	AnswersAnyUnit bool `json:"answers_any_unit,omitempty"`
	LateReplies    bool `json:"late_replies,omitempty" doc:"Units may be missing: scan with a longer timeout."`
	Noise          bool `json:"noise,omitempty"`
}

type scanUnitJSON struct {
	Unit        uint8            `json:"unit"`
	Device      string           `json:"device,omitempty" doc:"The site's device at this id, which was not asked."`
	Garbled     bool             `json:"garbled,omitempty"`
	Suggestions []suggestionJSON `json:"suggestions,omitempty" doc:"The best first."`
}

type suggestionJSON struct {
	Profile       string   `json:"profile"`
	Confidence    string   `json:"confidence" enum:"sure,likely,possible"`
	AddressOffset int      `json:"address_offset"`
	OffsetUnsure  bool     `json:"offset_unsure,omitempty"`
	Without       []string `json:"without,omitempty"`
}

func (s *server) addGuideOperations() {
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "list-serial-ports", Method: http.MethodGet, Path: "/serial-ports", Summary: "List the server's serial ports, without opening them",
	}, func(ctx context.Context, _ *struct{}) (serialPortsJSON, error) {
		list := serialPortsJSON{Ports: []serialPortJSON{}}
		for _, port := range commission.Ports() {
			list.Ports = append(list.Ports, serialPortJSON{port.Path, port.Stable, ui.Local(ctx, port.Help)})
		}
		return list, nil
	})
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "start-scan", Method: http.MethodPost, Path: "/scan", DefaultStatus: http.StatusAccepted, Summary: "Begin to scan for units",
		Description: "It only reads. One scan runs at a time.",
	}, func(ctx context.Context, request *struct{ Body scanForm }) (scanJSON, error) {
		if err := s.startScan(ctx, request.Body); err != nil {
			return scanJSON{}, err
		}
		return s.describeScan(ctx, nil)
	})
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "get-scan", Method: http.MethodGet, Path: "/scan", Summary: "Get the progress and the findings of the latest scan",
	}, s.describeScan)
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "cancel-scan", Method: http.MethodPost, Path: "/scan/cancel", Summary: "End the scan and keep its findings",
	}, func(ctx context.Context, _ *struct{}) (scanJSON, error) {
		s.Commission.CancelScan()
		return s.describeScan(ctx, nil)
	})
	buses.CommissionOperation(s.buses, huma.Operation{
		OperationID: "add-scanned", Method: http.MethodPost, Path: "/scan/add", Summary: "Add units that the scan has found, and their bus",
	}, func(ctx context.Context, request *struct{ Body foundChoice }) (foundAdded, error) {
		return s.addFound(ctx, request.Body)
	})
}

func (s *server) describeScan(ctx context.Context, _ *struct{}) (scanJSON, error) {
	scan, found := s.latestScan()
	if !found {
		return scanJSON{}, core.Refusal(http.StatusNotFound, "scan.none")
	}

	body := scanJSON{
		ID: scan.ID, State: string(scan.State), Problem: ui.Local(ctx, scan.Problem), Bus: scan.Bus, Baud: scan.Link.Baud,
		Asked: scan.Asked, Total: scan.Total, Units: []scanUnitJSON{},
		AnswersAnyUnit: scan.AnswersAnyUnit, LateReplies: scan.LateReplies, Noise: scan.Noise,
	}

	if scan.Bus == "" {
		body.Mode = scan.Link.Mode.String()
	}
	if scan.Link.Serial != "" {
		body.Format = buses.FormatOf(scan.Link)
	}

	for _, finding := range scan.Units {
		unit := scanUnitJSON{Unit: finding.Unit, Device: finding.Device, Garbled: finding.Garbled}
		for _, fit := range finding.Suggestions {
			unit.Suggestions = append(unit.Suggestions, suggestionJSON{fit.Profile.ID, fit.Confidence.String(), fit.Offset, fit.OffsetUnsure, fit.Absent})
		}
		body.Units = append(body.Units, unit)
	}
	return body, nil
}

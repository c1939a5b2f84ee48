package writes

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
)

type writeBody struct {
	Value             core.Scalar  `json:"value"`
	Expect            *core.Scalar `json:"expect,omitempty" doc:"Refuse unless the point still has this value."`
	Reason            string       `json:"reason,omitempty" doc:"Required for a critical point and for an override."`
	OverrideAlignment bool         `json:"override_alignment,omitempty" doc:"For engineers: write although the alignment check fails."`
}

type writeInput struct {
	ID   string `path:"id"`
	Key  string `path:"key"`
	Body writeBody
}

// writeError is a problem document that also says what became of the write.
type writeError struct {
	huma.ErrorModel
	Outcome  control.Outcome   `json:"outcome"`
	ReadBack *devicedefs.Value `json:"read_back,omitempty"`
}

type batchBody struct {
	Points  []string    `json:"points" minItems:"1" maxItems:"200" doc:"Point ids or globs, such as crac-*.return_temp_setpoint."`
	Value   core.Scalar `json:"value"`
	Reason  string      `json:"reason,omitempty"`
	Preview bool        `json:"preview,omitempty" doc:"Check each write and send none."`
}

type batchResult struct {
	Point    string           `json:"point"`
	Outcome  control.Outcome  `json:"outcome" enum:"confirmed,accepted,different,refused,not_sent,unknown,ready"`
	Status   int              `json:"status" doc:"What a PUT of this one point would have answered."`
	Old      devicedefs.Value `json:"old"`
	ReadBack devicedefs.Value `json:"read_back"`
	Detail   string           `json:"detail,omitempty"`
	Warning  string           `json:"warning,omitempty" doc:"Set if the writes, taken together, cost a room its cooling reserve."`
}

type batchResults struct {
	Results []batchResult `json:"results" nullable:"false"`
}

func (s *server) addWriteOperations() {
	tags := []string{"Writes"}
	core.AddOperation(s.Server, auth.Operator, huma.Operation{
		OperationID: "write-point", Method: http.MethodPut, Path: "/devices/{id}/points/{key}", Tags: tags, Summary: "Write a point",
		Description: "Answers with the point as read back, after waiting up to its `settle` time for the device to show the write. " +
			"A command is not read back, and its `outcome` is `accepted`. " +
			"A problem document has the member `outcome`: " +
			"`not_sent`, `refused`, `different` or `unknown`.",
		Errors: []int{http.StatusForbidden, http.StatusNotFound, http.StatusConflict, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout},
	}, s.writePoint)
	core.AddOperation(s.Server, auth.Operator, huma.Operation{
		OperationID: "write-points", Method: http.MethodPost, Path: "/writes", Tags: tags, Summary: "Write one value to many points",
		Description: "Answers 200 with a result for each point, also where some failed.",
	}, s.writePoints)
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-schedules", Method: http.MethodGet, Path: "/schedules", Tags: tags, Summary: "List the weekly schedules and the keepalives",
	}, s.listSchedules)
}

func (s *server) writePoint(ctx context.Context, input *writeInput) (*core.Answer[devices.PointJSON], error) {
	snapshot, point, err := s.VisiblePoint(ctx, input.ID, input.Key)
	if err != nil {
		s.RecordDenial(ctx, "PUT "+input.ID+"."+input.Key, err)
		return nil, err
	}
	request := control.Request{
		Point: expression.Point{Device: snapshot.Device, Index: point.Index},
		Value: string(input.Body.Value), Expect: (*string)(input.Body.Expect),
		Reason: input.Body.Reason, OverrideAlignment: input.Body.OverrideAlignment,
	}
	forecast := s.forecast(request)
	result := s.Writer.Write(ctx, auth.From(ctx), request)
	if !result.Outcome.Succeeded() {
		failure := &writeError{ErrorModel: *core.Problem(ctx, core.WithStatus(i18n.ErrorOf(result.Why), writeStatus(result))), Outcome: result.Outcome}
		if result.Outcome == control.Different {
			failure.ReadBack = &result.ReadBack
		}
		return nil, failure
	}
	readBack := live.Point{Point: point.Point, Value: result.ReadBack, Time: clock.Now()}
	if point.Command {
		readBack = point
	}
	described := s.devices.DescribePoint(ctx, snapshot.Device, readBack)
	described.Outcome = string(result.Outcome)
	described.Warning = warningFor(ctx, lossesOf(forecast, result), result.Device)
	return &core.Answer[devices.PointJSON]{Body: described}, nil
}

func (s *server) writePoints(ctx context.Context, input *struct{ Body batchBody }) (*core.Answer[batchResults], error) {
	requests, err := s.batchRequests(ctx, input.Body)
	if err != nil {
		return nil, err
	}
	carryOut := s.Writer.WriteMany
	if input.Body.Preview {
		carryOut = s.Writer.PreviewMany
	}

	forecast := s.forecast(requests...)
	results := carryOut(ctx, auth.From(ctx), requests)
	losses := lossesOf(forecast, results...)

	var batch batchResults
	for _, result := range results {
		batch.Results = append(batch.Results, batchResult{
			Point: result.ID(), Outcome: result.Outcome, Status: writeStatus(result),
			Old: result.Old, ReadBack: result.ReadBack, Detail: result.Why.For(ctx), Warning: warningFor(ctx, losses, result.Device),
		})
	}
	return &core.Answer[batchResults]{Body: batch}, nil
}

func (s *server) batchRequests(ctx context.Context, body batchBody) ([]control.Request, error) {
	points, err := s.SelectPoints(ctx, body.Points)
	if err != nil {
		return nil, err
	}
	var requests []control.Request
	for _, point := range points {
		// Refuse different keys in one batch: the same value for unrelated settings is most likely a mistake.
		if first := points[0].Definition().Key; point.Definition().Key != first {
			return nil, i18n.NewError("write.mixed_keys", "first", first, "second", point.Definition().Key)
		}
		requests = append(requests, control.Request{Point: point, Value: string(body.Value), Reason: body.Reason})
	}
	return requests, checkBatch(requests)
}

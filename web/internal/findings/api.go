package findings

import (
	"context"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type findingJSON struct {
	ID       string              `json:"id" doc:"The same for as long as the rule and its subject keep their ids."`
	Rule     string              `json:"rule"`
	Devices  []string            `json:"devices" nullable:"false"`
	Room     string              `json:"room,omitempty" doc:"Only for a rule that looks at a room's devices together."`
	Since    time.Time           `json:"since"`
	LastSeen time.Time           `json:"last_seen"`
	Standing bool                `json:"standing" doc:"False if it had ended by the end of the period."`
	Title    string              `json:"title"`
	Message  string              `json:"message"`
	Check    string              `json:"check" doc:"What to check."`
	Evidence findingEvidenceJSON `json:"evidence"`
}

type findingEvidenceJSON struct {
	Points        []string  `json:"points" nullable:"false" doc:"Their history between from and to shows it."`
	From          time.Time `json:"from"`
	To            time.Time `json:"to"`
	Value         float64   `json:"value" doc:"The rule's figure when it last fired."`
	Limit         float64   `json:"limit"`
	Unit          string    `json:"unit"`
	WindowSeconds int       `json:"window_seconds"`
}

type findingList struct {
	Findings []findingJSON `json:"findings" nullable:"false"`
	AsOf     time.Time     `json:"as_of" doc:"When they were worked out, or the end of the period. It falls behind while history cannot be read."`
}

type listFindingsInput struct {
	From     string `query:"from" doc:"Gives all that were seen in a period, such as from -7d."`
	To       string `query:"to" doc:"By default, now."`
	Location string `query:"location"`
}

func (s *Server) listFindings(ctx context.Context, input *listFindingsInput) (*core.Answer[findingList], error) {
	p, err := s.parsePeriod(input.From, input.To)
	if err != nil {
		return nil, err
	}

	status, err := s.find(ctx, p, visibleAt(ctx, input.Location))
	if err != nil {
		return nil, err
	}

	list := findingList{Findings: []findingJSON{}, AsOf: s.Stamp(status.Time)}
	for _, f := range status.Findings {
		list.Findings = append(list.Findings, s.describe(ctx, f))
	}
	return &core.Answer[findingList]{Body: list}, nil
}

func (s *Server) describe(ctx context.Context, f findings.Finding) findingJSON {
	language := i18n.Language(ctx)
	value, _ := strconv.ParseFloat(f.Evidence.Figure.Number, 64) // both were formatted from floats
	limit, _ := strconv.ParseFloat(f.Evidence.Limit.Number, 64)

	described := findingJSON{
		ID: f.ID, Rule: f.Rule, Room: f.Room, Since: s.Stamp(f.Since), LastSeen: s.Stamp(f.LastSeen), Standing: f.Standing,
		Title: f.Title.In(language), Message: f.Message.In(language), Check: f.Check.In(language),
		Evidence: findingEvidenceJSON{
			Points: pointIDs(f), From: s.Stamp(f.Evidence.From), To: s.Stamp(f.Evidence.To),
			Value: value, Limit: limit, Unit: f.Evidence.Figure.Unit, WindowSeconds: int(f.Evidence.Window.Seconds()),
		},
	}
	for _, device := range f.Devices {
		described.Devices = append(described.Devices, device.ID)
	}
	return described
}

func pointIDs(f findings.Finding) []string {
	ids := make([]string, len(f.Evidence.Points))
	for i, point := range f.Evidence.Points {
		ids[i] = point.ID()
	}
	return ids
}

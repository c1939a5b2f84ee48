package writes

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// forecast reads the rooms that some writes concern. Call it before they are sent.
func (s *server) forecast(requests ...control.Request) *rooms.Forecast {
	points := make([]expression.Point, len(requests))
	for i, request := range requests {
		points[i] = request.Point
	}
	return s.Rooms.Forecast(points)
}

// lossesOf returns the cooling reserves that writes cost. It leaves out the writes that are known to have no effect.
func lossesOf(forecast *rooms.Forecast, results ...control.Result) []rooms.Loss {
	writes := map[expression.Point]devicedefs.Value{}
	for _, result := range results {
		if result.Outcome == control.Ready || result.Outcome == control.Unknown || result.Outcome.Succeeded() {
			writes[result.Point] = result.New
		}
	}
	return forecast.Losses(writes)
}

// previewLosses returns the cooling reserves that previewed writes would cost.
func (s *server) previewLosses(previews []control.Result) []rooms.Loss {
	requests := make([]control.Request, len(previews))
	for i, preview := range previews {
		requests[i] = preview.Request
	}
	return lossesOf(s.forecast(requests...), previews...)
}

// lossWords warns an operator who sees only a part of the room too, but without its name and figures.
func lossWords(ctx context.Context, loss rooms.Loss) (headline, figures string) {
	id := "room.loss." + cmp.Or(string(loss.After.State), "open")
	if loss.Unsure {
		id = "room.loss.unsure"
	}
	if !auth.From(ctx).Sees(loss.Room.Location) {
		return i18n.T(ctx, id, "room", i18n.T(ctx, "room.loss.the_room")), ""
	}

	if !loss.After.Pending && !loss.Unsure {
		figures = loss.After.Summary().For(ctx)
	}
	return i18n.T(ctx, id, "room", ui.Local(ctx, loss.Room.Name)), figures
}

// warningFor returns the words of the losses to which a write to a device adds, or "".
func warningFor(ctx context.Context, losses []rooms.Loss, device *devicedefs.Device) string {
	var sentences []string
	for _, loss := range losses {
		if slices.Contains(loss.Stopped, device) {
			headline, figures := lossWords(ctx, loss)
			sentences = append(sentences, headline, figures)
		}
	}
	return strings.TrimSpace(strings.Join(sentences, " "))
}

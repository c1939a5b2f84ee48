package writes

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/control"
)

type keepaliveJSON struct {
	ID      string           `json:"id"`
	Point   string           `json:"point"`
	Value   devicedefs.Value `json:"value"`
	EveryMS int64            `json:"every_ms"`
	Last    *time.Time       `json:"last" doc:"When the device last acknowledged it; null if it has not."`
	Problem string           `json:"problem,omitempty" doc:"Why it is failing."`
}

// visibleKeepalives returns the keepalives that write within the caller's locations.
func (s *server) visibleKeepalives(ctx context.Context) []control.KeepaliveStatus {
	who := auth.From(ctx)
	return slices.DeleteFunc(s.Writer.Keepalives(), func(k control.KeepaliveStatus) bool { return !who.Sees(k.Point.Device.Location) })
}

func (s *server) describeKeepalives(ctx context.Context) []keepaliveJSON {
	var list []keepaliveJSON
	for _, k := range s.visibleKeepalives(ctx) {
		described := keepaliveJSON{
			ID: k.ID, Point: k.Point.ID(), Value: keptValue(k), EveryMS: k.Every.Milliseconds(), Problem: k.Failure.For(ctx),
		}
		if !k.WroteAt.IsZero() {
			described.Last = new(s.Stamp(k.WroteAt))
		}
		list = append(list, described)
	}
	return list
}

func keptValue(keepalive control.KeepaliveStatus) devicedefs.Value {
	value, _ := keepalive.Point.Definition().Parse(keepalive.Value) // the site's loader has checked it
	return value
}

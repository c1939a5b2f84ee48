package commission

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

const writablePLC = "{id: plc, unit: 1, profile: modicon-984, writable: true}"

func TestAUnitThatOnlyListensIsBroughtBackByARestart(t *testing.T) {
	onLine(t, rtuBus, writablePLC, writablePLC, func(r *rig) {
		r.start()
		for _, step := range []struct {
			action string
			want   poller.Status
		}{{"listen-only", poller.Offline}, {"restart", poller.Online}} {
			_, err := r.Diagnose(r.Context(), Diagnosis{Bus: "line", Unit: 1, Action: step.action})
			r.must(err)
			time.Sleep(30 * time.Second)
			status := r.Health()[0].Devices[0].Status
			r.check(status == step.want, "after %s it is %s", step.action, status)
		}
	})
}

func TestADisruptiveDiagnosticIsNeverSentTwice(t *testing.T) {
	onLine(t, rtuBus, writablePLC, writablePLC, func(r *rig) {
		var received atomic.Int32
		units := r.handler
		r.handler = modbus.HandlerFunc(func(ctx context.Context, request modbus.Request) ([]byte, error) {
			if request.Function != modbus.FuncDiagnostics {
				return units.Handle(ctx, request)
			}
			received.Add(1)
			return nil, modbus.ErrNoReply
		})
		r.start()
		_, err := r.Diagnose(r.Context(), Diagnosis{Bus: "line", Unit: 1, Action: "clear"})
		time.Sleep(time.Minute)
		r.check(err != nil && !errors.Is(err, ErrNotSent) && strings.Contains(err.Error(), "may have been carried out"), "got %v", err)
		r.check(received.Load() == 1, "it was sent %d times", received.Load())
	})
}

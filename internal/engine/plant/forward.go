package plant

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/forward"
)

// forwarding holds the components that pass readings and alarms on to other systems.
type forwarding struct {
	Forwarders []*forward.Forwarder
}

func (p *Plant) startForwarding(ctx context.Context) error {
	source := forward.Source{
		Site: p.Site.Name, Zone: p.Site.Zone, DataDir: p.DataDir, Store: p.Store, History: p.History, Live: p.Live,
		SetAlarm: func(name string, active bool, message i18n.Message) {
			p.system.set(name, active, devicedefs.Medium, message)
		},
		IsRaised: func(name string) bool {
			found, _ := p.Alarms.Get(alarm.SystemID(name))
			return found.Active
		},
	}
	for _, target := range p.Site.Forward {
		forwarder := forward.New(ctx, source, target)
		p.Forwarders = append(p.Forwarders, forwarder)
		p.outputs.launch(ctx, forwarder.Run)
	}
	if previous := p.Current(); previous != nil {
		for _, old := range previous.Site.Forward {
			if !slices.ContainsFunc(p.Site.Forward, func(t forward.Target) bool { return t.ID == old.ID }) {
				source.SetAlarm(forward.StuckAlarm(old.ID), false, i18n.Message{})
				source.SetAlarm(forward.LossAlarm(old.ID), false, i18n.Message{})
			}
		}
	}
	return nil
}

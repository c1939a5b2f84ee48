package plant

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
)

// bindFindings makes the engine of findings. It comes before the alarm engine, which needs the names of its alarms.
func (p *Plant) bindFindings(context.Context) error {
	p.Findings = findings.New(findings.Sources{
		Config: p.Site.Findings, Devices: p.Site.Devices, Rooms: p.Site.Rooms, History: p.History,
		Maintenance: func(ctx context.Context, from, to time.Time) (findings.MaintenanceSpans, error) {
			return p.Alarms.MaintenanceBetween(ctx, from, to)
		},
	})
	return nil
}

func (p *Plant) startFindings(ctx context.Context) error {
	if previous := p.Current(); previous != nil {
		kept := p.Findings.Alarms()
		for name := range previous.Findings.Alarms() {
			if kept[name] == nil {
				p.system.set(name, false, 0, i18n.Message{})
			}
		}
	}

	p.producers.launch(ctx, func(ctx context.Context) { p.Findings.Run(ctx, p.system.set) })
	return nil
}

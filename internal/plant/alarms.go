package plant

import (
	"context"
	"fmt"

	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/notify"
)

// alarming is the parts that raise alarms and tell people of them.
type alarming struct {
	Alarms   *alarm.Engine
	Notifier *notify.Notifier
}

func (p *Plant) startAlarms(ctx context.Context) (err error) {
	p.Alarms, err = alarm.New(ctx, p.Store, alarm.Config{
		Devices: p.Site.Devices, Rules: p.Site.Alarms, Zone: p.Site.Zone,
		Maintenance: p.Site.Alarming.Maintenance, Routes: p.Site.Notify.Routes(),
		OnChange: func() { p.alarmVersion.Add(1) },
	})
	if err != nil {
		return fmt.Errorf("start the alarms: %w", err)
	}
	p.Notifier = notify.New(p.Store, p.Alarms, p.Site.Notify)
	p.launch(ctx, p.Alarms.Run)
	p.launch(ctx, p.Notifier.Run)
	return nil
}

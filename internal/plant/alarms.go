package plant

import (
	"context"
	"fmt"

	"github.com/coilwatch/coilwatch/internal/alarm"
)

// alarming is the parts that raise alarms and tell people of them.
type alarming struct {
	Alarms *alarm.Engine
}

func (p *Plant) startAlarms(ctx context.Context) (err error) {
	p.Alarms, err = alarm.New(ctx, p.Store, alarm.Config{
		Devices: p.Site.Devices, Rules: p.Site.Alarms, Zone: p.Site.Zone,
		OnChange: func() { p.alarmVersion.Add(1) },
	})
	if err != nil {
		return fmt.Errorf("start the alarms: %w", err)
	}
	p.launch(ctx, p.Alarms.Run)
	return nil
}

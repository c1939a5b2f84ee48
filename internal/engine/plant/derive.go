package plant

import (
	"context"
	"fmt"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/output/report"
)

// deriving holds the components that compute calculated points and reports from the readings.
type deriving struct {
	Reports    *report.Maker
	Totals     *calc.Totals
	Rooms      *rooms.Monitor
	calculator *calc.Engine
}

func (p *Plant) startDeriving(ctx context.Context) (err error) {
	// The totals outlive a reload, so that it need not wait for the disk.
	if previous := p.Current(); previous != nil {
		p.Totals = previous.Totals
	} else {
		p.Totals = calc.LoadTotals(ctx, p.Store)
		p.parts.launchFallible(ctx, p.Totals.Keep)
	}

	p.Totals.Rename(p.renames)

	if p.calculator, err = calc.NewWith(p.Live, p.Totals); err != nil {
		return fmt.Errorf("start the calculated points: %w", err)
	}
	p.producers.launch(ctx, func(ctx context.Context) { p.calculator.Run(ctx, p.publish) })
	p.Rooms = rooms.NewMonitor(p.Site.Rooms, p.Live, p.Alarms)
	p.producers.launch(ctx, func(ctx context.Context) { p.Rooms.Run(ctx, p.publish) })
	p.Reports = report.NewMaker(report.Sources{
		Config: p.Site.Reports, Site: p.Site.Name, Zone: p.Site.Zone, Devices: p.Site.Devices,
		Rooms: p.Site.Rooms, History: p.History, Store: p.Store, Alarms: p.Alarms, Findings: p.Findings,
	})
	p.producers.launch(ctx, report.NewMailer(p.Reports, report.Alerts{Failing: p.reportMailFailing, Unsure: p.reportMailUnsure}).Run)
	p.clearMailAlarmsOfRemovedSchedules()
	return nil
}

func (p *Plant) reportMailFailing(id string, failing bool, why i18n.Message) {
	p.system.set("report_"+id, failing, devicedefs.Medium, why)
}

func (p *Plant) reportMailUnsure(id string, what i18n.Message) {
	p.system.announce("report_unsure_"+id, devicedefs.Low, what)
}

func (p *Plant) clearMailAlarmsOfRemovedSchedules() {
	previous := p.Current()
	if previous == nil {
		return
	}
	for _, old := range previous.Site.Reports.Mail {
		if !slices.ContainsFunc(p.Site.Reports.Mail, func(s report.Schedule) bool { return s.ID == old.ID }) {
			p.reportMailFailing(old.ID, false, i18n.Message{})
		}
	}
}

// observe passes a scan to the live table, the alarms, the writer and the calculator. It runs on a bus's
// goroutine, so none of them may wait for the disk or the network.
func (p *Plant) observe(scan *devicedefs.Scan) {
	p.Live.Observe(scan)
	p.Alarms.Observe(scan)
	p.Writer.Observe(scan)
	if calculated := p.calculator.After(scan); calculated != nil {
		p.History.Record(calculated)
		p.observe(calculated)
	}
}

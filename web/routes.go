package web

import (
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/engine/timeline"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/access"
	"github.com/coilwatch/coilwatch/web/internal/agents"
	"github.com/coilwatch/coilwatch/web/internal/alarms"
	"github.com/coilwatch/coilwatch/web/internal/auditlog"
	"github.com/coilwatch/coilwatch/web/internal/boards"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/channels"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/explorer"
	"github.com/coilwatch/coilwatch/web/internal/findings"
	"github.com/coilwatch/coilwatch/web/internal/forwarding"
	"github.com/coilwatch/coilwatch/web/internal/guide"
	"github.com/coilwatch/coilwatch/web/internal/maintenance"
	"github.com/coilwatch/coilwatch/web/internal/mapimport"
	"github.com/coilwatch/coilwatch/web/internal/reference"
	"github.com/coilwatch/coilwatch/web/internal/reports"
	"github.com/coilwatch/coilwatch/web/internal/rooms"
	"github.com/coilwatch/coilwatch/web/internal/search"
	"github.com/coilwatch/coilwatch/web/internal/shift"
	"github.com/coilwatch/coilwatch/web/internal/storage"
	"github.com/coilwatch/coilwatch/web/internal/stream"
	"github.com/coilwatch/coilwatch/web/internal/totals"
	"github.com/coilwatch/coilwatch/web/internal/trends"
	"github.com/coilwatch/coilwatch/web/internal/values"
	"github.com/coilwatch/coilwatch/web/internal/writes"
)

// coreOptions picks what routing, the frame and the live fragments use of a plant.
func coreOptions(options Options) core.Options {
	p := options.Plant
	return core.Options{
		Shared: core.Shared{
			Site: p.Site, Live: p.Live, LastGood: p.LastGood, AlarmVersion: p.AlarmVersion, Version: options.Version, Demo: options.Demo,
		},
		Auth:        p.Auth,
		Store:       p.Store,
		Alarms:      p.Alarms,
		Readiness:   core.Readiness{Storage: p.StorageState, Polling: p.Live.Polling, Alarms: p.Notifier.Ready},
		Fingerprint: p.Fingerprint,
		Replaced:    p.Replaced(),
	}
}

// addRoutes adds each package of pages, and gives it the parts of the plant that it uses. The tabs and cards
// of Settings appear in this order.
func addRoutes(s *core.Server, p *plant.Plant, shelf *board.Shelf) {
	trendPages := trends.Add(s, trends.Deps{Alarms: p.Alarms, History: p.History, Store: p.Store})
	devicePages := devices.Add(s, devices.Deps{Alarms: p.Alarms, History: p.History, Rows: p.Rows, Store: p.Store, Writer: p.Writer}, trendPages)
	writes.Add(s, writes.Deps{Rooms: p.Rooms, Writer: p.Writer}, devicePages)
	boardPages := boards.Add(s, boards.Deps{Alarms: p.Alarms, Boards: shelf, History: p.History, Writer: p.Writer}, devicePages, trendPages)
	storage.Add(s, storage.Deps{Backups: p.Backups, History: p.History, Store: p.Store})
	alarmPages := alarms.Add(s, alarms.Deps{Alarms: p.Alarms, Store: p.Store}, trendPages)
	maintenance.Add(s, maintenance.Deps{Alarms: p.Alarms, Rooms: p.Rooms})
	shift.Add(s, shift.Deps{Alarms: p.Alarms, Timeline: timeline.New(timeline.Config{
		Devices: p.Site.Devices, Windows: p.Site.Alarming.Maintenance, Alarms: p.Alarms, History: p.History, Store: p.Store,
	})})
	channels.Add(s, channels.Deps{Notifier: p.Notifier, Outbox: p.Alarms.Outbox()})
	reports.Add(s, reports.Deps{Reports: p.Reports})
	findingPages := findings.Add(s, findings.Deps{Alarms: p.Alarms, Findings: p.Findings}, trendPages)
	totals.Add(s, totals.Deps{Totals: p.Totals})
	configPages := config.Add(s, config.Deps{
		Accounts: p.Auth.Accounts, DataDir: p.DataDir, FilesUnchanged: p.FilesUnchanged, Reload: p.Reload, Rejected: p.Rejected,
	})
	values.Add(s, values.Deps{Alarms: p.Alarms, History: p.History}, configPages, devicePages, trendPages)
	search.Add(s, search.Deps{Boards: shelf}, alarmPages)
	rooms.Add(s, rooms.Deps{Rooms: p.Rooms, Alarms: p.Alarms, Findings: findingPages.RoomCard, Plan: boardPages.RoomPlan}, trendPages, configPages)
	mapimport.Add(s, mapimport.Deps{Commission: p.Commission}, configPages)
	busPages := buses.Add(s, buses.Deps{Commission: p.Commission, Drivers: p.Drivers})
	agentPages := agents.Add(s, agents.Deps{Finder: &p.Finder}, busPages, configPages)
	guide.Add(s, guide.Deps{Commission: p.Commission}, busPages, configPages, agentPages)
	explorer.Add(s, explorer.Deps{Commission: p.Commission, ReadOnly: p.ReadOnly, Store: p.Store}, busPages, configPages)
	forwarding.Add(s, forwarding.Deps{Alarms: p.Alarms, Forwarders: p.Forwarders, History: p.History, Drivers: p.Drivers})
	auditlog.Add(s, auditlog.Deps{Alarms: p.Alarms, Store: p.Store})
	access.Add(s, access.Deps{Auth: p.Auth})
	stream.Add(s, alarmPages)
	reference.Add(s)
}

package web

import (
	"github.com/coilwatch/coilwatch/web/internal/access"
	"github.com/coilwatch/coilwatch/web/internal/alarms"
	"github.com/coilwatch/coilwatch/web/internal/auditlog"
	"github.com/coilwatch/coilwatch/web/internal/boards"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/channels"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/explorer"
	"github.com/coilwatch/coilwatch/web/internal/forwarding"
	"github.com/coilwatch/coilwatch/web/internal/guide"
	"github.com/coilwatch/coilwatch/web/internal/mapimport"
	"github.com/coilwatch/coilwatch/web/internal/reference"
	"github.com/coilwatch/coilwatch/web/internal/reports"
	"github.com/coilwatch/coilwatch/web/internal/storage"
	"github.com/coilwatch/coilwatch/web/internal/stream"
	"github.com/coilwatch/coilwatch/web/internal/trends"
	"github.com/coilwatch/coilwatch/web/internal/writes"
)

// addRoutes adds every part of the site. The tabs and cards of Settings stand in this order.
func addRoutes(s *core.Server) {
	trendPages := trends.Add(s)
	devicePages := devices.Add(s, trendPages)
	writes.Add(s, devicePages)
	boards.Add(s, devicePages, trendPages)
	storage.Add(s)
	alarmPages := alarms.Add(s, trendPages)
	channels.Add(s)
	reports.Add(s)
	configPages := config.Add(s)
	mapimport.Add(s, configPages)
	busPages := buses.Add(s)
	guide.Add(s, busPages, configPages)
	explorer.Add(s, busPages, configPages)
	forwarding.Add(s)
	auditlog.Add(s)
	access.Add(s)
	stream.Add(s, alarmPages)
	reference.Add(s)
}

package forwarding

import (
	"context"
	"net/http"
	"slices"

	"github.com/go-chi/chi/v5/middleware"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/output/metrics"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

var compressMetrics = middleware.Compress(1, "text/plain")

func (s *server) serveMetrics(w http.ResponseWriter, r *http.Request) error {
	compressMetrics(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", metrics.ContentType)
		_ = s.scrape(r.Context()).Write(w) // it fails only when the scraper has gone
	})).ServeHTTP(w, r)
	return nil
}

// scrape gathers the metrics of the caller's locations. A bus is included if any of its devices is.
func (s *server) scrape(ctx context.Context) metrics.Scrape {
	who := auth.From(ctx)
	scrape := metrics.Scrape{Site: s.Site.Name, Version: s.Version}
	visible := map[string]bool{}
	for _, device := range s.VisibleDevices(ctx) {
		snapshot, _ := s.Live.Device(device.ID)
		scrape.Devices, visible[device.ID] = append(scrape.Devices, snapshot), true
	}
	for _, bus := range s.Drivers.Stats() {
		bus.Devices = slices.DeleteFunc(bus.Devices, func(d driver.DeviceStats) bool { return !visible[d.ID] })
		if len(bus.Devices) > 0 || who.WholeSite() {
			scrape.Buses, scrape.Polls = append(scrape.Buses, bus), append(scrape.Polls, bus.Devices...)
		}
	}
	for _, a := range s.Alarms.All() {
		if a.At(who.Locations) {
			scrape.Alarms = append(scrape.Alarms, a)
		}
	}
	statuses, _ := s.forwarderStatuses(ctx) // none for a limited account
	for _, f := range statuses {
		scrape.Forwarders = append(scrape.Forwarders, metrics.Forwarder{ID: f.ID, Lag: f.Lag, Stuck: f.Stuck, Sent: f.Sent, Losses: f.Losses})
	}
	if usage, err := s.History.Usage(ctx); err == nil {
		notKept, _ := s.Alarms.Get(alarm.SystemID(string(history.NotKept)))
		scrape.Usage, scrape.StoreUp = &usage, !notKept.Active
	}
	return scrape
}

package main

import (
	"context"
	"net/http"

	"github.com/coilwatch/coilwatch/internal/engine/plant"
)

// probe is the liveness check: it blocks if the server has hung. It takes the locks that every scan and every
// page needs. It does not wait for devices or the disk, whose failures the server survives and reports. It
// uses no socket, so that a flood of connections cannot get the server restarted.
func probe(ctx context.Context, running *plant.Plant, pages http.Handler) {
	running.Drivers.Stats()
	running.History.Point("any.point")
	for _, device := range running.Live.Devices() {
		running.Live.Device(device.ID)
	}
	running.Alarms.All()
	if request, err := http.NewRequestWithContext(ctx, http.MethodGet, "/healthz", http.NoBody); err == nil {
		pages.ServeHTTP(unreadAnswer{}, request)
	}
}

type unreadAnswer struct{}

func (unreadAnswer) Header() http.Header            { return http.Header{} }
func (unreadAnswer) WriteHeader(int)                {}
func (unreadAnswer) Write(body []byte) (int, error) { return len(body), nil }

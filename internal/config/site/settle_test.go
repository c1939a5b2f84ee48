package site_test

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/site"
)

func TestSettleComesFromThePointThenTheDeviceThenTheDefault(t *testing.T) {
	loaded, err := site.Parse("site.yaml", []byte(`
buses: [{id: line, address: "127.0.0.1:502"}]
devices:
  - {id: plain, unit: 1, points: [{key: a, address: 0}]}
  - id: slow
    unit: 2
    protocol: {settle: 20s}
    points: [{key: a, address: 0}, {key: b, address: 1, settle: 0s}]
`))
	if err != nil {
		t.Fatal(err)
	}

	plain, slow := loaded.Devices[0], loaded.Devices[1]
	got := [3]time.Duration{plain.Settle(plain.Points[0]), slow.Settle(slow.Points[0]), slow.Settle(slow.Points[1])}
	if want := [3]time.Duration{5 * time.Second, 20 * time.Second, 0}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

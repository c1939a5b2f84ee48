package profile

import (
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

func TestMaxRate(t *testing.T) {
	base := mustLoad(t, "liyan-ex")

	for name, fields := range map[string]string{
		"polled":     "address: 10, type: uint32, role: energy, max_rate: 2.5",
		"calculated": "expr: 1 + 1, max_rate: 2.5",
	} {
		point := readOnePoint(t, base, fields)
		if point.MaxRate == nil || point.MaxRate.String() != "2.5" {
			t.Errorf("%s: max_rate is %v, want 2.5", name, point.MaxRate)
		}
	}

	for name, fields := range map[string]string{
		"zero":     "address: 10, max_rate: 0",
		"negative": "address: 10, max_rate: -1",
		"on a bit": "address: 10, bit: 1, max_rate: 1",
	} {
		var report yamlfile.Report
		base.FitAlone(report.Parse("device", []byte("points: [{key: k, "+fields+"}]")))
		if report.Err() == nil {
			t.Errorf("%s: max_rate was accepted", name)
		}
	}
}

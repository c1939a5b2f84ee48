package modbustool_test

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/modbus"
)

func TestACommandListensBeforeItsFirstRequest(t *testing.T) {
	const ms = time.Millisecond
	cases := map[string]struct {
		link modbus.Config
		want time.Duration
	}{
		"by default":                 {modbus.Config{Mode: modbus.RTU}, 1500 * ms},
		"with a scan's timeout":      {modbus.Config{Mode: modbus.ASCII, Timeout: 250 * ms}, 1500 * ms},
		"with a longer timeout":      {modbus.Config{Mode: modbus.RTU, Timeout: 2000 * ms}, 3000 * ms},
		"with a generous timeout":    {modbus.Config{Mode: modbus.RTU, Timeout: time.Minute}, 5000 * ms},
		"as told":                    {modbus.Config{Mode: modbus.RTU, ListenFirst: ms}, ms},
		"with transaction ids":       {modbus.Config{Mode: modbus.TCP}, 0},
		"with those ids not checked": {modbus.Config{Mode: modbus.TCP, IgnoreTransactionID: true}, 1500 * ms},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			if got := modbustool.ListeningFirst(c.link).ListenFirst; got != c.want {
				t.Errorf("it listens for %s, want %s", got, c.want)
			}
		})
	}
}

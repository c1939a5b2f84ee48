package modbusdriver_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/modbus/modicon"
)

func TestAFormatThatTheManualDoesNotGiveIsOneWarning(t *testing.T) {
	cases := map[string]struct {
		bus  string
		want int
	}{
		"the default of a port":     {"serial: COM1", 1},
		"8N1 behind a gateway":      {"address: gateway, format: 8N1", 1},
		"the manual's":              {"serial: COM1, format: 8n2", 0},
		"set only in a gateway":     {"address: gateway, mode: rtu", 0},
		"a gateway with only speed": {"address: gateway, baud: 9600", 0},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			const units = "devices: [{id: a, profile: haiwu-crac}, {id: b, unit: 2, profile: haiwu-crac}]"
			loaded, err := site.Parse("site.yaml", []byte("buses: [{id: line, "+c.bus+"}]\n"+units))
			if err != nil {
				t.Fatal(err)
			}
			if got := strings.Count(fmt.Sprint(loaded.Warnings), "format: 8N2"); got != c.want {
				t.Errorf("the warnings are %v", loaded.Warnings)
			}
		})
	}
}

func TestTheProfilesNameEveryStopCodeThatTheToolsName(t *testing.T) {
	for id, family := range map[string]modicon.Family{"modicon-584": modicon.Model584, "modicon-984": modicon.Model984} {
		loaded, err := profile.Load(id)
		if err != nil {
			t.Fatal(err)
		}

		controller, _ := modicon.DecodeServerID([]byte{byte(family), 0, 0, 0, 0, 0, 0, 0xFF, 0xFF})
		named := len(controller.StopReasons) - strings.Count(fmt.Sprint(controller.StopReasons), "bit ")
		for _, point := range loaded.Points {
			if point.Key == "stop_code" && len(point.Flags) != named {
				t.Errorf("%s names %d bits, want %d", id, len(point.Flags), named)
			}
		}
	}
}

func TestTheMeterGetsAPauseBetweenRequests(t *testing.T) {
	meter, err := profile.Load("eastron-sdm630")
	if err != nil || meter.Protocol.Gap < 100*time.Millisecond {
		t.Fatalf("got %v, %v", meter, err)
	}
}

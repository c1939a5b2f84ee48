package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

func TestTheCauseOfAFailureIsGivenInChinese(t *testing.T) {
	t.Parallel()
	r := newRig(t, `
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - id: unit
    interval: 200ms
    writable: true
    protocol: {exceptions: {1: {en: locked at the panel, zh: 面板已锁定}}}
    points: [{key: level, address: 1, writable: true}]
`)
	engineer := r.as(auth.Engineer).with("Accept-Language", "zh-CN")
	r.sims["unit"].SetFaults(sim.Faults{Lacks: []modbus.Function{modbus.FuncWriteRegister, modbus.FuncWriteRegisters}})
	engineer.put("unit.level", `{"value": 9}`).is(http.StatusBadGateway, "非法功能码", "面板已锁定").lacks("illegal", "locked")

	r.sims["unit"].SetFaults(sim.Faults{Exception: modbus.GatewayTargetSilent})
	const cause = "从站未应答网关"
	for _, path := range []string{"/devices/unit", "/api/v1/devices/unit", "/buses/row", "/api/v1/alarms", "/alarms/history"} {
		r.eventually(path+" gives the cause", func() bool { return strings.Contains(engineer.read(path).body, cause) })
		engineer.read(path).lacks("the gateway")
	}
}

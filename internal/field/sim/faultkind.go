package sim

import (
	"cmp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// FaultKind is a way in which a device misbehaves, by the name that people give it.
type FaultKind struct {
	Name    string
	Summary string
	Needs   string   // the setting that it requires, or ""
	Takes   []string // its other settings, besides unit, after and for

	apply func(Fault, *Faults)
}

func answering(code modbus.Exception) func(Fault, *Faults) {
	return func(f Fault, faults *Faults) { faults.Exception, faults.ExceptionEvery = code, f.every }
}

var faultKinds = []FaultKind{
	{Name: "dead", Summary: "answers nothing", apply: func(_ Fault, faults *Faults) { faults.Dead = true }},
	{
		Name: "gateway-no-path", Takes: []string{"every"}, Summary: "a gateway answers for it with exception 0x0A",
		apply: answering(modbus.GatewayPathUnavailable),
	},
	{
		Name: "gateway-no-answer", Takes: []string{"every"}, Summary: "a gateway answers for it with exception 0x0B",
		apply: answering(modbus.GatewayTargetSilent),
	},
	{Name: "busy", Takes: []string{"every"}, Summary: "answers with exception 06", apply: answering(modbus.DeviceBusy)},
	{Name: "acknowledge", Takes: []string{"every"}, Summary: "answers with exception 05", apply: answering(modbus.Acknowledge)},
	{
		Name: "hole", Needs: "address", Takes: []string{"table"}, Summary: "answers a request that touches the address with exception 02",
		apply: func(f Fault, faults *Faults) {
			faults.Holes = append(slices.Clip(faults.Holes), devicedefs.Range{Table: f.table, First: f.first, Last: f.last})
		},
	},
	{Name: "sparse", Summary: "has a hole at every address that is no point's", apply: func(_ Fault, faults *Faults) { faults.Sparse = true }},
	{
		Name: "silent-holes", Summary: "ignores a request that touches a hole, in place of exception 02",
		apply: func(_ Fault, faults *Faults) { faults.SilentHoles = true },
	},
	{
		Name: "short-reads", Needs: "max", Summary: "answers a read of more addresses than max with exception 03",
		apply: func(f Fault, faults *Faults) { faults.MaxCount = f.most },
	},
	{
		Name: "whole-values", Summary: "answers a request for part of a value with exception 02",
		apply: func(_ Fault, faults *Faults) { faults.WholeValues = true },
	},
	{
		Name: "lacks", Needs: "function", Summary: "answers the function with exception 01",
		apply: func(f Fault, faults *Faults) { faults.Lacks = slices.Concat(faults.Lacks, f.functions) },
	},
	{Name: "forget-writes", Summary: "confirms a write and changes nothing", apply: func(_ Fault, faults *Faults) { faults.ForgetWrites = true }},
	{Name: "mute-writes", Summary: "carries a write out and does not answer it", apply: func(_ Fault, faults *Faults) { faults.MuteWrites = true }},
	{
		Name: "slow-writes", Takes: []string{"delay"}, Summary: "confirms a write at once and carries it out after the delay, by default 1.5s",
		apply: func(f Fault, faults *Faults) { faults.WriteLag = cmp.Or(f.delay, 1500*time.Millisecond) },
	},
}

// FaultKinds describes every fault that ParseFault reads.
func FaultKinds() []FaultKind { return slices.Clone(faultKinds) }

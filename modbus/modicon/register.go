package modicon

// DiagnosticRegister names the bits that are set in the answer to function 08, sub-function 02.
// A bit with no documented meaning is given by its number.
func (f Family) DiagnosticRegister(register uint16) []string {
	return diagnosticBits[f].of(register)
}

var diagnosticBits = map[Family]bitNames{
	Model384: {
		0:  "continue on error",
		1:  "run light failed",
		2:  "T-bus test failed",
		3:  "asynchronous bus test failed",
		4:  "forced to listen only",
		7:  "ROM chip 0 test failed",
		8:  "continuous ROM test running",
		9:  "ROM chip 1 test failed",
		10: "ROM chip 2 test failed",
		11: "ROM chip 3 test failed",
		12: "RAM 5000-53FF test failed",
		13: "RAM 6000-67FF test failed at even addresses",
		14: "RAM 6000-67FF test failed at odd addresses",
		15: "timer chip test failed",
	},
	Model484: {
		0:  "continue on error",
		1:  "CPU test or run light failed",
		2:  "parallel port test failed",
		3:  "asynchronous bus test failed",
		4:  "timer 0 test failed",
		5:  "timer 1 test failed",
		6:  "timer 2 test failed",
		7:  "ROM 0000-07FF test failed",
		8:  "continuous ROM test running",
		9:  "ROM 0800-0FFF test failed",
		10: "ROM 1000-17FF test failed",
		11: "ROM 1800-1FFF test failed",
		12: "RAM 4000-40FF test failed",
		13: "RAM 4100-41FF test failed",
		14: "RAM 4200-42FF test failed",
		15: "RAM 4300-43FF test failed",
	},
	Model584: faults584,
	Model884: {
		0: "Modbus IOP overrun",
		1: "Modbus option overrun",
		2: "Modbus IOP failed",
		3: "Modbus option failed",
		4: "Ourbus IOP failed",
		5: "remote I/O failed",
		6: "main CPU failed",
		7: "table RAM checksum failed",
		8: "scan ran over its time: too much user logic",
	},
	Model984: faults584,
}

// faults584 is the diagnostic register of the 584 and the 984, and also the stop code of the 584.
var faults584 = bitNames{
	0:  "illegal configuration",
	1:  "backup checksum error in high-speed RAM",
	2:  "logic checksum error",
	3:  "invalid node type",
	4:  "invalid traffic cop type",
	5:  "CPU diagnostic failed",
	6:  "real-time clock failed",
	7:  "watchdog timer expired",
	8:  "no end of logic, or a wrong number of segments",
	9:  "state RAM test failed",
	10: "a segment does not begin with a start of network",
	11: "bad order-of-solve table",
	12: "illegal peripheral intervention",
	13: "dim awareness",
	15: "stopped from a peripheral port (not an error)",
}

var stopCode984 = func() bitNames {
	names := faults584
	names[1] = "a coil is disabled in run mode"
	names[4] = "S908 remote I/O head failed"
	names[5] = "CPU diagnostic failed (984A, B, X) or bad coil-used table (other models)"
	names[14] = "extended memory error"
	return names
}()

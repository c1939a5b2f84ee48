// Package drivertest holds the tests that every driver must pass. A driver's own test supplies
// equipment that speaks its protocol, and calls Run.
package drivertest

import (
	"testing"
	"testing/synctest"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// The keys of the points that both devices of a Fixture have. Each takes the whole numbers from
// 0 to 60000, and all are in one round, with an interval of a second or less.
const (
	Reading  = "reading"  // read-only
	Optional = "optional" // read-only; Equipment.Remove takes it away
	Setpoint = "setpoint" // writable, unless the driver is read-only
	Password = "password" // secret, and writable like Setpoint
)

// Fixture is a driver and the equipment that it is tested on.
type Fixture struct {
	Kind driver.Kind
	// Device is the device that the tests make fail, and Neighbor shares its Bus. Both are writable.
	Bus              driver.Bus
	Device, Neighbor *devicedefs.Device
	Equipment        Equipment
	// Credentials are the secret texts in the settings of Bus.
	Credentials []string
}

// Equipment controls the simulated devices, which are given by their ids.
type Equipment interface {
	// Set changes a value, as someone at the device's panel would.
	Set(device, key, value string)
	// Remove makes the device refuse reads and writes of a point.
	Remove(device, key string)
	// Restore undoes Remove.
	Restore(device, key string)
	// SetReachable makes both devices unreachable and breaks any connection, or makes them reachable again.
	SetReachable(reachable bool)
	// SetSilent makes the device stop answering, or answer again.
	SetSilent(device string, silent bool)
	// SilenceAtNextWrite makes the device carry out its next write, and fall silent before it answers.
	SilenceAtNextWrite(device string)
	// Writes returns how many write requests have reached the device.
	Writes(device string) int
	// Connections returns how many the driver has open, which is 0 for a protocol without any.
	Connections() int
}

// Suite says how to test one driver.
type Suite struct {
	// New makes the fixture of one test, and cleans up after it with t.Cleanup.
	New func(t *testing.T) Fixture
	// FakeTime runs each test in a synctest bubble. The equipment must then be in memory.
	FakeTime bool
	// ReadOnly is for a protocol without writes. The driver must then answer each with NotSent.
	ReadOnly bool
}

// Run runs the suite.
func (s Suite) Run(t *testing.T) {
	tests := map[string]func(*run){
		"polls and reads":          testPollsAndReads,
		"offline and back":         testOfflineAndBack,
		"link down and back":       testLinkDownAndBack,
		"one bad point":            testOneBadPoint,
		"reload":                   testReload,
		"refused reload":           testRefusedReload,
		"secrets":                  testSecrets,
		"writes that are not sent": testUnsentWrites,
		"shutdown":                 testShutdown,
	}
	if !s.ReadOnly {
		tests["write"] = testWrite
		tests["write of a secret"] = testSecretWrite
		tests["write in doubt"] = testWriteInDoubt
		tests["refused write"] = testRefusedWrite
		tests["write cut short by a reload"] = testWriteDuringReload
		tests["write cut short by shutdown"] = testWriteDuringShutdown
		tests["write cut short by its caller"] = testCancelledWrite
	}

	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			body := func(t *testing.T) { test(start(t, s.New(t))) }
			if s.FakeTime {
				synctest.Test(t, body)
			} else {
				body(t)
			}
		})
	}
}

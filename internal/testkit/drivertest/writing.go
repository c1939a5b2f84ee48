package drivertest

import (
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/driver"
)

func testWrite(r *run) {
	result := r.write(r.Context(), r.newWrite(r.Device, Setpoint, "21"), driver.Confirmed)
	r.require(isGood(result.ReadBack, "21"), "the read-back is %v", result.ReadBack)
	r.awaitValue(r.Device, Setpoint, "21")

	write := r.newWrite(r.Device, Setpoint, "22")
	write.Expect = new(r.newWrite(r.Device, Setpoint, "20").Value)
	result = r.write(r.Context(), write, driver.Changed)
	r.require(isGood(result.ReadBack, "21"), "the value found is %v", result.ReadBack)

	r.requireWrites(1)
	r.require(r.Equipment.Writes(r.Neighbor.ID) == 0, "the neighbor was written to")
}

func testSecretWrite(r *run) {
	// If a wrong Expect stopped the write, the outcome would tell whether a guess is right.
	write := r.newWrite(r.Device, Password, "1234")
	write.Expect = new(r.newWrite(r.Device, Password, "1").Value)
	result := r.write(r.Context(), write, driver.Confirmed)
	r.requireHidden("the read-back", result.ReadBack)
}

func testUnsentWrites(r *run) {
	result := r.write(r.Context(), r.newWrite(r.Device, Reading, "1"), driver.NotSent)
	r.require(errors.Is(result.Err, driver.ErrNotWritable), "a write of a read-only point gives %v", result.Err)

	expired, cancel := context.WithCancel(r.Context())
	cancel()
	for range 20 { // a select between a ready queue and a done context picks at random
		r.write(expired, r.newWrite(r.Device, Setpoint, "21"), driver.NotSent)
	}

	locked := *r.Device
	locked.Writable = false
	r.apply(&locked)
	result = r.write(r.Context(), r.newWrite(&locked, Setpoint, "21"), driver.NotSent)
	r.require(errors.Is(result.Err, driver.ErrNotWritable), "a write to a read-only device gives %v", result.Err)

	time.Sleep(quietPeriod)
	r.requireWrites(0)
}

func testWriteInDoubt(r *run) {
	r.Equipment.SilenceAtNextWrite(r.Device.ID)
	result := r.write(r.Context(), r.newWrite(r.Device, Setpoint, "21"), driver.Unknown)
	r.require(result.Err != nil, "the result gives no cause")
	r.require(!result.ReadBack.Quality.HasValue(), "the result claims to have read back %v", result.ReadBack)
	r.awaitOffline(r.Device)

	r.Equipment.SetSilent(r.Device.ID, false)
	r.awaitValue(r.Device, Setpoint, "21")
	time.Sleep(quietPeriod)
	r.requireWrites(1)
}

package drivertest

import (
	"context"
	"errors"
	"fmt"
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
	// A write of a secret must ignore Expect. Otherwise its outcome would reveal whether a guess at the secret
	// is right.
	write := r.newWrite(r.Device, Password, "1234")
	write.Expect = new(r.newWrite(r.Device, Password, "1").Value)
	result := r.write(r.Context(), write, driver.Confirmed)
	r.requireHidden("the read-back", result.ReadBack)

	// Read hides the value, so only a Verifier can resolve a write of a secret that is in doubt.
	verifier, ok := r.driver.(driver.Verifier)
	r.require(ok, "a driver that writes must be a Verifier")
	holds, err := verifier.Holds(r.Context(), write)
	r.require(holds && err == nil, "Holds of the written value gives %t, %v", holds, err)
	holds, err = verifier.Holds(r.Context(), r.newWrite(r.Device, Password, "1"))
	r.require(!holds && err == nil, "Holds of another value gives %t, %v", holds, err)

	r.Equipment.Remove(r.Device.ID, Password)
	result = r.write(r.Context(), r.newWrite(r.Device, Password, secretValue), driver.Refused)
	r.requireNoSecretIn("the error of a write", fmt.Sprint(result.Err))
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

func testRefusedWrite(r *run) {
	r.Equipment.Remove(r.Device.ID, Setpoint)
	result := r.write(r.Context(), r.newWrite(r.Device, Setpoint, "21"), driver.Refused)
	r.require(errors.Is(result.Err, driver.ErrRefused), "the cause is %v", result.Err)
	r.requireNeverOffline(r.Device)
}

func testWriteDuringReload(r *run) {
	changed := *r.Device
	r.interruptWrite(r.Context(), func() { r.apply(&changed) })
}

func testWriteDuringShutdown(r *run) { r.interruptWrite(r.Context(), r.stop) }

func testCancelledWrite(r *run) {
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	r.interruptWrite(ctx, cancel)
}

// interruptWrite calls interrupt once a write has reached the device, which has not answered it.
// The write must be reported as Unknown, never as NotSent, and must not be sent again.
func (r *run) interruptWrite(ctx context.Context, interrupt func()) {
	r.Helper()
	r.Equipment.SilenceAtNextWrite(r.Device.ID)
	write := r.newWrite(r.Device, Setpoint, "21")
	results := make(chan driver.WriteResult, 1)
	go func() { results <- r.driver.Write(ctx, write) }()
	r.await("the write to arrive", func() bool { return r.Equipment.Writes(r.Device.ID) > 0 })

	interrupt()
	r.await("the write to return", func() bool { return len(results) > 0 })
	result := <-results
	r.require(result.Outcome == driver.Unknown, "the outcome is %s (%v), want unknown", result.Outcome, result.Err)

	r.Equipment.SetSilent(r.Device.ID, false)
	time.Sleep(quietPeriod)
	r.requireWrites(1)
}

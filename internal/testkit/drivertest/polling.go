package drivertest

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

func testPollsAndReads(r *run) {
	r.Equipment.Set(r.Device.ID, Reading, "101")
	r.awaitValue(r.Device, Reading, "101")
	r.awaitStatus(r.Device, driver.Online)

	var previous time.Time
	for _, scan := range r.scansOf(r.Device) {
		points := r.Device.Rounds[scan.Round].Points
		r.require(len(scan.Readings) == len(points), "a scan has %d readings for %d points", len(scan.Readings), len(points))
		r.require(scan.Time.After(previous), "a scan of %v follows one of %v", scan.Time, previous)
		previous = scan.Time
	}

	values, err := r.read(r.Device, Setpoint, Reading)
	r.require(err == nil && isGood(values[0], "20") && isGood(values[1], "101"), "Read gives %v, %v", values, err)
}

func testOfflineAndBack(r *run) {
	r.Equipment.SetSilent(r.Device.ID, true)
	scan := r.awaitOffline(r.Device)
	r.require(scan.Problem != "", "the offline scan gives no cause")
	for i, reading := range scan.Readings {
		r.require(reading.Quality == devicedefs.Offline, "%s is %s in an offline scan", scan.Point(i).Key, reading.Quality)
	}
	r.awaitStatus(r.Device, driver.Offline)

	_, err := r.read(r.Device, Reading)
	r.require(errors.Is(err, driver.ErrNoAnswer) || errors.Is(err, driver.ErrLinkDown), "Read of a silent device gives %v", err)

	r.Equipment.Set(r.Neighbor.ID, Reading, "201")
	r.awaitValue(r.Neighbor, Reading, "201")
	r.requireNeverOffline(r.Neighbor)

	// No value from before the outage may come back as a present one.
	before := len(r.scansOf(r.Device))
	r.Equipment.Set(r.Device.ID, Reading, "102")
	r.Equipment.SetSilent(r.Device.ID, false)
	r.awaitValue(r.Device, Reading, "102")
	for _, scan := range r.scansOf(r.Device)[before:] {
		r.require(!isGood(valueIn(scan, Reading), "100"), "a stale value was published as good")
	}
	r.awaitStatus(r.Device, driver.Online)
}

func testLinkDownAndBack(r *run) {
	r.Equipment.SetReachable(false)
	r.awaitOffline(r.Device)
	r.awaitOffline(r.Neighbor)
	r.awaitStatus(r.Device, driver.Offline)

	// Check for leaked credentials here, since the error of a failed connection is the most likely place.
	_, err := r.read(r.Device, Reading)
	r.require(errors.Is(err, driver.ErrLinkDown) || errors.Is(err, driver.ErrNoAnswer), "Read without a link gives %v", err)
	r.requireNoSecretIn("the error of Read", err.Error())
	r.requireNoSecretsReported()

	// A site is applied, and its devices are reported, even while they cannot be reached.
	changed := *r.Device
	r.apply(&changed)
	r.awaitOffline(&changed)

	r.Equipment.Set(r.Device.ID, Reading, "104")
	r.Equipment.SetReachable(true)
	r.awaitValue(&changed, Reading, "104")
	r.awaitStatus(&changed, driver.Online)
	r.require(r.driver.Stats()[0].Status == driver.Online, "the bus is still %s", r.driver.Stats()[0].Status)
}

func testOneBadPoint(r *run) {
	r.Equipment.Remove(r.Device.ID, Optional)
	scan := r.awaitScan(r.Device, "a refused point", func(scan *devicedefs.Scan) bool {
		quality := valueIn(scan, Optional).Quality
		return quality == devicedefs.Refused || quality == devicedefs.NoValue
	})
	r.require(isGood(valueIn(scan, Reading), "100") && isGood(valueIn(scan, Setpoint), "20"), "other points suffer too: %v", scan.Readings)

	values, err := r.read(r.Device, Optional, Reading)
	r.require(err == nil && !values[0].Quality.HasValue() && isGood(values[1], "100"), "Read gives %v, %v", values, err)

	r.Equipment.Restore(r.Device.ID, Optional)
	r.awaitValue(r.Device, Optional, "7")
	r.requireNeverOffline(r.Device)
}

func testReload(r *run) {
	started := r.driver.Stats()[0].Started
	r.apply(r.Device, r.Neighbor)
	r.require(r.driver.Stats()[0].Started.Equal(started), "a reload without a change restarted the bus")

	// Replace the device with a new value that has the same id, and remove its neighbor.
	changed := *r.Device
	r.apply(&changed)
	published := len(r.scansOf(r.Device)) + len(r.scansOf(r.Neighbor))
	r.awaitValue(&changed, Reading, "100")
	time.Sleep(quietPeriod)
	r.require(len(r.scansOf(r.Device))+len(r.scansOf(r.Neighbor)) == published, "a device that was removed is still published")
	r.require(r.statsOf(r.Neighbor).ID == "", "a device that was removed is still in Stats")
	r.requireNeverOffline(&changed)

	r.write(r.Context(), r.newWrite(r.Device, Setpoint, "21"), driver.NotSent)
	r.requireWrites(0)

	err := r.driver.Apply(nil, nil)
	r.require(err == nil && len(r.driver.Stats()) == 0, "Apply of nothing gives %v and leaves %v", err, r.driver.Stats())
	r.await("the connections to close", func() bool { return r.Equipment.Connections() == 0 })
}

func testRefusedReload(r *run) {
	stray := *r.Neighbor
	stray.Bus = "no-such-bus"
	err := r.driver.Apply([]driver.Bus{r.Bus}, []*devicedefs.Device{&stray})
	r.require(err != nil, "a device on an unknown bus was accepted")

	r.Equipment.Set(r.Device.ID, Reading, "103")
	r.awaitValue(r.Device, Reading, "103")
}

func testSecrets(r *run) {
	values, err := r.read(r.Device, Password)
	r.require(err == nil, "Read: %v", err)
	r.requireHidden("Read", values[0])

	r.Equipment.SetSilent(r.Device.ID, true)
	r.awaitOffline(r.Device)
	_, err = r.read(r.Device, Password)
	r.requireNoSecretIn("the error of Read", fmt.Sprint(err))
	r.requireNoSecretsReported()
}

// requireNoSecretsReported checks every scan so far, and the statistics.
func (r *run) requireNoSecretsReported() {
	r.Helper()
	for _, scan := range r.scansOf(r.Device) {
		r.requireNoSecretIn("a scan's problem", scan.Problem)
		for i, reading := range scan.Readings {
			r.require(!scan.Point(i).Secret || reading.Raw == 0 && scan.Texts[i] == "", "a scan holds the secret point's value")
		}
	}
	for _, bus := range r.driver.Stats() {
		r.requireNoSecretIn("a bus's problem", fmt.Sprint(bus.Problem))
		for _, device := range bus.Devices {
			r.requireNoSecretIn("a device's problem", fmt.Sprint(device.Problem))
		}
	}
}

func (r *run) requireHidden(source string, value devicedefs.Value) {
	r.Helper()
	r.require(value.Quality == devicedefs.Good, "%s gives the secret point as %s", source, value.Quality)
	r.require(value.Hidden && value.Raw == 0 && value.Text == "", "%s gives away the secret point's value", source)
}

func (r *run) requireNoSecretIn(source, text string) {
	r.Helper()
	for _, secret := range append([]string{secretValue}, r.Credentials...) {
		r.require(!strings.Contains(text, secret), "%s holds a secret: %s", source, text)
	}
}

func testShutdown(r *run) {
	// A device that does not answer must not delay the driver's shutdown.
	r.Equipment.SetSilent(r.Neighbor.ID, true)
	r.awaitOffline(r.Neighbor)

	asked := time.Now()
	r.stop()
	r.require(time.Since(asked) < driver.HangTimeout, "Run took %v to return", time.Since(asked))
	published := len(r.scansOf(r.Device))
	r.await("the connections to close", func() bool { return r.Equipment.Connections() == 0 })

	_, err := r.read(r.Device, Reading)
	r.require(errors.Is(err, driver.ErrStopped), "Read after the end gives %v", err)
	r.write(r.Context(), r.newWrite(r.Device, Setpoint, "21"), driver.NotSent)

	time.Sleep(quietPeriod)
	r.require(len(r.scansOf(r.Device)) == published, "a scan was published after Run had returned")
	r.requireNeverOffline(r.Device)
	r.requireWrites(0)
}

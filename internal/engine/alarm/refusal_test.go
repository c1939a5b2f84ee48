package alarm

import (
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// answer gives the engine a scan of one round of device c. Pass a quality for each point, or one for all.
func (r *rig) answer(round int, qualities ...devicedefs.Quality) {
	device := r.device("c")
	readings := make([]devicedefs.Reading, len(device.Rounds[round].Points))
	for place := range readings {
		readings[place].Quality = qualities[place%len(qualities)]
	}
	r.Observe(&devicedefs.Scan{Device: device, Round: round, Time: time.Now(), Readings: readings})
}

// twoRounds returns a site in which device c polls temp, setpoint and mode every second, and leak, power and
// fan every hour.
func twoRounds() Config {
	config := site()
	config.Devices[2].Rounds = []devicedefs.Round{{Interval: time.Second, Points: []int{0, 1, 2}}, {Interval: time.Hour, Points: []int{3, 4, 5}}}
	return config
}

func TestDeviceThatRefusesEverythingIsOneAlarm(t *testing.T) {
	timeline(t, twoRounds(), func(r *rig) {
		r.answer(1, devicedefs.Refused)
		r.answer(0, devicedefs.Refused)
		r.wait(refusalWait - time.Second)
		r.expect()
		r.wait(time.Second)
		r.expect("c~refused unacknowledged")
		if a, _ := r.Get("c~refused"); a.Priority != devicedefs.High || a.Message.Zh == "" || a.Advice.Zh == "" {
			t.Errorf("got %+v", a)
		}

		r.crash(time.Minute, r.config)
		r.answer(0, devicedefs.Refused)
		r.expect("c~refused unacknowledged")
		r.lose("c", false)
		r.expect("c~refused unacknowledged", "c~offline unacknowledged")
		r.answer(0, devicedefs.Good)
		r.wait(time.Hour) // the slow round is still offline from before, which is no refusal
		r.expect("c~refused returned", "c~offline returned")
	})
}

func TestPointOfARuleThatIsNotGivenRaisesAnAlarm(t *testing.T) {
	for _, quality := range []devicedefs.Quality{devicedefs.Refused, devicedefs.Offline} {
		timeline(t, twoRounds(), func(r *rig) {
			r.answer(0, quality)
			r.answer(1, devicedefs.Good)
			r.wait(time.Hour)
			r.expect()

			r.answer(1, quality, devicedefs.Good, quality)
			r.wait(refusalWait)
			r.expect("c~unwatched unacknowledged")
			r.logged("c~unwatched", "raised leak, fan")
			r.crash(0, r.config)
			r.answer(0, devicedefs.Good)
			r.expect("c~unwatched unacknowledged")
			r.answer(1, devicedefs.Good)
			r.expect("c~unwatched returned")
		})
	}
}

func TestPassingRefusalRaisesNothing(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.answer(0, devicedefs.Refused)
		r.wait(refusalWait / 2)
		r.scan("c")
		r.wait(time.Hour)
		r.expect()
	})
}

func TestCalculatedPointCountsOnlyWhenItsInputIsRefused(t *testing.T) {
	config := site(devicedefs.AlarmRule{ID: "high", Point: "c.sum", Above: number("1")})
	c := config.Devices[2]
	c.Points = append(slices.Clip(c.Points), &devicedefs.Point{Key: "sum", Type: devicedefs.Int64, Expr: "temp + a.temp"})
	c.Rounds = append(c.Rounds, devicedefs.Round{Interval: time.Second, Points: []int{6}, Calculated: true})
	timeline(t, config, func(r *rig) {
		r.answer(0, devicedefs.Good)
		r.answer(1, devicedefs.Offline) // a has its own alarm
		r.wait(time.Hour)
		r.expect()
		r.answer(1, devicedefs.Refused)
		r.wait(refusalWait)
		r.expect("c~unwatched unacknowledged")

		r.answer(0, devicedefs.Refused)
		r.answer(1, devicedefs.Good)
		r.wait(refusalWait)
		r.expect("c~unwatched unacknowledged", "c~refused unacknowledged")
	})
}

package control_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/engine/control"
)

var seeds = flag.Int("seeds", 4, "how many random runs of the last-unit interlock to make")

func TestTheLastUnitStaysOnHoweverLateTheOthersAre(t *testing.T) {
	const schedule = "\n  schedules: [{id: off, point: crac-*.power, value: 0, at: \"00:02\"}]"
	oneByOne := func(between func(*hall)) func(*hall) {
		return func(h *hall) {
			for unit := 1; unit <= 3; unit++ {
				h.write(fmt.Sprintf("crac-%d.power", unit), "0")
				between(h)
			}
		}
	}

	ways := map[string]func(*hall){
		"one by one":       oneByOne(func(*hall) {}),
		"between restarts": oneByOne((*hall).restart),
		"between crashes":  oneByOne((*hall).crash),
		"between reloads":  oneByOne(func(h *hall) { h.editEveryDevice() }),
		"in a batch":       func(h *hall) { h.prepare("crac-*.power", "0")() },
		"by a schedule":    func(*hall) { time.Sleep(2 * time.Minute) },
		"at the same time": func(h *hall) {
			for _, result := range []func() control.Result{h.begin("crac-1.power", "0"), h.begin("crac-2.power", "0"), h.begin("crac-3.power", "0")} {
				result()
			}
		},
	}
	for name, switchOff := range ways {
		for _, lag := range []time.Duration{1500 * time.Millisecond, 25 * time.Second} {
			t.Run(name+"/"+lag.String(), func(t *testing.T) {
				inHall(t, hallYAML(3, lastUnit+schedule), func(h *hall) {
					h.behave(behavior{lag: lag})
					switchOff(h)
					time.Sleep(40 * time.Second)

					if on := h.unitsOn(); on != 1 {
						h.t.Errorf("%d units are on, want 1", on)
					}
					h.expectLog(audit.OutsideChange)
				})
			})
		}
	}
}

func TestAWriteCutShortByACrashIsInDoubtAfterIt(t *testing.T) {
	inHall(t, hallYAML(2, lastUnit), func(h *hall) {
		h.with(1, func(u *unit) { u.lag = 20 * time.Second })
		h.begin("crac-1.power", "0")
		time.Sleep(100 * time.Millisecond)
		h.crash()

		if why := h.doubt("crac-1.power"); !strings.Contains(why, "before the server restarted") {
			t.Errorf("the doubt is %q", why)
		}
		h.expect(h.write("crac-2.power", "0"), control.NotSent, "crac-1.power may still take effect")

		time.Sleep(time.Minute)
		h.expectLog(audit.Write, "crac-1.power unknown", "crac-2.power not_sent", "crac-1.power confirmed")
		h.expectLog(audit.OutsideChange)
	})
}

func TestRenamingAUnitDoesNotEndTheDoubtAboutIt(t *testing.T) {
	inHall(t, hallYAML(2, lastUnit), func(h *hall) {
		h.with(1, func(u *unit) { u.lag = 20 * time.Second })
		h.write("crac-1.power", "0")
		h.reload("id: crac-1", "id: crac-north")
		time.Sleep(time.Second)
		h.expect(h.write("crac-2.power", "0"), control.NotSent, "before the last restart or reload")
	})
}

func TestUnitsCanBeSwappedWithoutARefusal(t *testing.T) {
	inHall(t, hallYAML(2, lastUnit), func(h *hall) {
		h.behave(behavior{lag: time.Second})
		h.expect(h.write("crac-1.power", "0"), control.Confirmed, "")
		h.expect(h.write("crac-1.power", "1"), control.Confirmed, "")
		h.expect(h.write("crac-2.power", "0"), control.Confirmed, "")
	})
}

func TestAnInterlockBelievesNeitherAnOldPollNorOneAnswer(t *testing.T) {
	for _, units := range []int{2, 20} {
		t.Run(strconv.Itoa(units)+" units", func(t *testing.T) {
			inHall(t, hallYAML(units, lastUnit), func(h *hall) {
				for number := 2; number < units; number++ {
					h.with(number, (*unit).stopAtPanel)
				}
				time.Sleep(10 * time.Second)

				h.with(units, func(u *unit) {
					u.stopAtPanel()
					u.lies = true
				})
				h.expect(h.write("crac-1.power", "0"), control.NotSent, "last-unit")
			})
		})
	}
}

func TestAUnitThatHasJustFallenSilentDoesNotCountAsOn(t *testing.T) {
	inHall(t, hallYAML(3, lastUnit), func(h *hall) {
		h.with(2, func(u *unit) {
			u.stopAtPanel()
			u.downUntil = time.Now().Add(time.Hour)
		})
		h.expect(h.write("crac-1.power", "0"), control.Confirmed, "")
		h.expect(h.write("crac-3.power", "0"), control.NotSent, "last-unit")
	})
}

func TestAUnitThatWasSwitchedOffNoLongerCountsAsRunning(t *testing.T) {
	const rule = "\n  interlocks: [{id: two-running, point: crac-*.power, value: 0, require: 'count(\"crac-*.running\") >= 2'}]"
	inHall(t, hallYAML(3, rule), func(h *hall) {
		results := h.prepare("crac-*.power", "0")()
		h.expect(results[1], control.Confirmed, "")
		h.expect(results[2], control.NotSent, "two-running")
	})
}

// The equipment checks the property: no write switches off the last unit.
func TestRandomRunsNeverSwitchOffTheLastUnit(t *testing.T) {
	for seed := range uint64(*seeds) {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			inHall(t, hallYAML(3, lastUnit), func(h *hall) {
				random := rand.New(rand.NewPCG(seed, 0))
				var requests sync.WaitGroup
				for range 60 {
					randomStep(h, random, &requests)
					time.Sleep(time.Duration(random.ExpFloat64() * float64(3*time.Second)))
				}
				requests.Wait()
				time.Sleep(3 * time.Minute)

				sent := h.writesReceived()
				if intents := len(h.logged(audit.WriteIntent)); sent == 0 || sent > intents {
					h.t.Errorf("%d writes were sent with %d intents", sent, intents)
				}

				// Nothing stays in doubt for ever.
				h.behave(behavior{})
				h.expect(h.write("crac-1.power", "1"), control.Confirmed, "")
				h.expect(h.write("crac-2.power", "0"), control.Confirmed, "")
			})
		})
	}
}

func randomStep(h *hall, random *rand.Rand, requests *sync.WaitGroup) {
	number := 1 + random.IntN(len(h.units))
	upTo := func(limit time.Duration) time.Duration { return time.Duration(random.Int64N(int64(limit))) }
	request := func(pattern, value string) {
		write := h.prepare(pattern, value)
		requests.Go(func() { write() })
	}

	switch dice := random.IntN(40); {
	case dice < 11:
		request(fmt.Sprintf("crac-%d.power", number), "0")
	case dice < 20:
		request(fmt.Sprintf("crac-%d.power", number), "1")
	case dice < 23:
		request("crac-*.power", "0")
	case dice < 30:
		lag := upTo([]time.Duration{time.Millisecond, 2 * time.Second, 25 * time.Second}[random.IntN(3)])
		h.with(number, func(u *unit) {
			u.behavior = behavior{lag: lag, forgets: dice == 23, mute: dice == 24, fails: dice == 25}
		})
	case dice < 34:
		h.with(number, func(u *unit) { u.lies = true })
	case dice < 37:
		// The unit restarts, which loses the writes that it has not carried out, and may come back switched
		// off.
		h.with(number, func(u *unit) {
			u.late = nil
			u.downUntil = time.Now().Add(upTo(20 * time.Second))
			if dice == 34 {
				u.stopAtPanel()
			}
		})
	case dice == 37:
		h.editEveryDevice()
	case dice == 38:
		h.restart()
	default:
		h.crash()
	}
}

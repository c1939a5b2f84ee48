package alarm

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// model is the ISA-18.2 state diagram for a plain alarm, implemented independently of the engine.
type model struct {
	state  State
	on     bool
	until  time.Time
	raises int
}

func (m *model) read(on bool) {
	if on && !m.on {
		m.raises++
	}
	m.on = on
	switch {
	case on && (m.state == Normal || m.state == Returned):
		m.state = Unacknowledged
	case !on && m.state == Unacknowledged:
		m.state = Returned
	case !on && m.state == Acknowledged:
		m.state = Normal
	}
}

func (m *model) leave(state State) {
	if m.state == state {
		m.state = Normal
		m.read(m.on)
	}
}

var steps = strings.Fields("on on off off fault offline acknowledge acknowledge shelve unshelve disable enable wait crash power fan")

func (m *model) step(r *rig, step string) {
	ctx := r.t.Context()
	switch step {
	case "on", "off":
		r.scan("c", map[string]string{"on": "leak=1", "off": "leak=0"}[step])
		m.read(step == "on")
	case "fault":
		r.scan("c", "leak=fault")
	case "offline":
		r.lose("c", false)
	case "acknowledge":
		r.acknowledge("c.leak")
		if m.state == Unacknowledged {
			m.state = Acknowledged
		}
		m.leave(Returned)
	case "shelve":
		if err := r.Shelve(ctx, "c.leak", 10*time.Second, operator, "why"); !errors.Is(err, ErrDisabled) {
			m.state, m.until = Shelved, time.Now().Add(10*time.Second)
		}
	case "unshelve":
		r.must(r.Unshelve(ctx, "c.leak", operator, ""))
		m.leave(Shelved)
	case "disable":
		r.must(r.TakeOutOfService(ctx, "c.leak", operator, "why"))
		m.state = OutOfService
	case "enable":
		r.must(r.ReturnToService(ctx, "c.leak", operator, ""))
		m.leave(OutOfService)
	case "wait":
		if r.wait(7 * time.Second); time.Now().After(m.until) {
			m.leave(Shelved)
		}
	case "crash":
		r.crash(0, r.config)
	default: // two alarms of another device that suppress each other
		index, _ := r.device("a").PointIndex(step)
		r.scan("a", fmt.Sprint(step, "=", 1-r.readings["a"][index].Raw))
	}
}

func TestEngineFollowsTheStateDiagram(t *testing.T) {
	for seed := range 25 {
		script := rapid.SliceOfN(rapid.SampledFrom(steps), 60, 60).Example(seed)
		config := site()
		config.Devices[0].Alarms[1].Suppresses = []string{"power"}
		timeline(t, config, func(r *rig) {
			m := model{state: Normal}
			for i, step := range script {
				m.step(r, step)
				if a, _ := r.Get("c.leak"); a.State != m.state || a.Active != m.on {
					r.t.Fatalf("after %v it is %s (active: %v), want %s (%v)", script[:i+1], a.State, a.Active, m.state, m.on)
				}
				power, _ := r.Get("a.power")
				fan, _ := r.Get("a.fan")
				powerShows, fanShows := power.Active && power.State.Shown(), fan.Active && fan.State.Shown()
				if (power.Active || fan.Active) && powerShows == fanShows {
					r.t.Fatalf("after %v power is %s and fan is %s: exactly one active alarm must show", script[:i+1], power.State, fan.State)
				}
			}
			last := string(Normal)
			for _, event := range r.events("c.leak") {
				if last = event.State; event.Kind == EventRaised {
					m.raises--
				}
			}
			if m.raises != 0 || last != string(m.state) {
				r.t.Fatalf("after %v the log lacks %d raises and ends in %s, not %s", script, m.raises, last, m.state)
			}
		})
	}
}

package plant

import (
	"sync"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

// systemAlarms carries the alarms about Coilwatch itself from one alarm engine to the next.
type systemAlarms struct {
	mu     sync.Mutex
	engine *alarm.Engine // nil between two plants
	latest map[string]*systemAlarm
}

type systemAlarm struct {
	priority devicedefs.Priority
	message  i18n.Message
	active   bool
	unheard  bool // it was raised while there was no engine
}

func (s *systemAlarms) set(name string, active bool, priority devicedefs.Priority, message i18n.Message) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.latest == nil {
		s.latest = map[string]*systemAlarm{}
	}
	if s.latest[name] == nil || active {
		s.latest[name] = &systemAlarm{priority: priority, message: message, unheard: active && s.engine == nil}
	}
	s.latest[name].active = active
	if s.engine != nil {
		s.engine.SetSystem(name, active, priority, message)
	}
}

// announce raises an alarm for something that is over: it stays listed until it is acknowledged.
func (s *systemAlarms) announce(name string, priority devicedefs.Priority, message i18n.Message) {
	s.set(name, true, priority, message)
	s.set(name, false, priority, message)
}

// attach gives a new engine the state of all system alarms. With nil, changes are kept for the next engine.
func (s *systemAlarms) attach(engine *alarm.Engine) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.engine = engine; engine == nil {
		return
	}
	for name, a := range s.latest {
		if a.unheard {
			engine.SetSystem(name, true, a.priority, a.message)
		}
		engine.SetSystem(name, a.active, a.priority, a.message)
		a.unheard = false
	}
}

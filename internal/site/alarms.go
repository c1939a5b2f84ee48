package site

// Alarming is what a site says about alarms, beside their rules.
type Alarming struct{}

func (l *loader) readAlarming() {
	l.top.Get("maintenance").Map()
}

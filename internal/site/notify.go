package site

// Notify is who is told of alarms, and how.
type Notify struct{}

func (l *loader) readNotify() {
	l.top.Get("notify").Map()
	l.top.Get("heartbeat").Map()
}

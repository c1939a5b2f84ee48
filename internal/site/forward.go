package site

// Forward is the forward section.
type Forward struct{}

func (l *loader) readForward() {
	if forward := l.top.Get("forward"); len(forward.List()) > 0 {
		forward.Errorf("forwarding (MQTT and remote write) is not available in this version: remove forward")
	}
}

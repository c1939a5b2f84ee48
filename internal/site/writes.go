package site

// Writes is a site's own rules for writes.
type Writes struct{}

func (l *loader) readWrites() {
	l.top.Get("writes").Map()
}

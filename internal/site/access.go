package site

// Access is how people reach the server and log in.
type Access struct{}

func (l *loader) readAccess() {
	l.top.Get("access").Map()
}

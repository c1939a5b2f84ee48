package site

// History is how readings are kept and backed up.
type History struct{}

func (l *loader) readHistory() {
	l.top.Get("history").Map()
	l.top.Get("backup").Map()
}

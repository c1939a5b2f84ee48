package service

// KeepOwner runs work. On Windows a new file inherits the rights of its folder.
func KeepOwner(_ string, work func() error) error { return work() }

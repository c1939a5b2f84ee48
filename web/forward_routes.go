package web

func (s *server) addForwardRoutes() {}

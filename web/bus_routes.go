package web

func (s *server) addBusRoutes() {}

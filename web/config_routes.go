package web

func (s *server) addConfigRoutes() {}

package web

func (s *server) addReportRoutes() {}

package web

func (s *server) addImportRoutes() {}

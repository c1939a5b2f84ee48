package web

import (
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/regmap/sheet"
)

const importPath = "/settings/import"

// maxImportBody has room for the largest file in Base64, as each later step sends it back.
const maxImportBody = sheet.MaxBytes*4/3 + maxBodyBytes

func (s *server) addImportRoutes() {
	s.addSettingsTab(importPath, "import.title", auth.Engineer, s.showImportStart)
	s.postUpload(importPath, auth.Engineer, maxImportBody, s.stepImport)
	s.addImportOperations()
}

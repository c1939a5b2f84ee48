// Package mapimport turns a vendor's register map into a profile.
package mapimport

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Commission *commission.Service
}

type server struct {
	*core.Server
	Deps
	config *config.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, configPages *config.Server) {
	s := &server{Server: base, Deps: deps, config: configPages}
	s.AddSettingsTab(importPath, "import.title", auth.Engineer, s.showImportStart)
	s.PostUpload(importPath, auth.Engineer, maxImportBody, s.stepImport)
	s.addImportOperations()
}

const importPath = "/settings/import"

// maxImportBody has room for the largest file in Base64, as each later step sends it back.
const maxImportBody = sheet.MaxBytes*4/3 + core.MaxBodyBytes

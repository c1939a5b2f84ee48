package config

import (
	"testing"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
)

func TestEveryFieldHasALabel(t *testing.T) {
	forms := []form.Form{form.Site, form.Bus, form.NewDevice, form.Copies, form.Point, form.Rule}
	for _, service := range form.Services {
		forms = append(forms, form.Channel(service))
	}
	for _, f := range forms {
		for _, field := range f.Fields() {
			if i18n.Or(t.Context(), field.Label, "") == "" {
				t.Errorf("there is no message %s", field.Label)
			}
		}
	}
}

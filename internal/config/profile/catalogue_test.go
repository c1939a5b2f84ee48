package profile

import (
	"slices"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/snmp/snmpdriver"
)

// builtins returns every built-in profile, and fails for any error or warning.
func builtins(t *testing.T) []*Definition {
	t.Helper()
	var report yamlfile.Report
	catalogue := NewCatalogue(&report)

	var definitions []*Definition
	for _, id := range BuiltinIDs() {
		definition, _ := catalogue.Find(id)
		if definition.ID != id {
			t.Errorf("%s.yaml has the id %s", id, definition.ID)
		}
		definitions = append(definitions, definition)
	}
	if report.Err() != nil || len(report.Warnings()) > 0 || len(definitions) < 30 {
		t.Fatalf("%d profiles:\n%v\n%v", len(definitions), report.Err(), report.Warnings())
	}
	return definitions
}

func TestEveryBuiltinProfileHasBothLanguages(t *testing.T) {
	for _, definition := range builtins(t) {
		texts := map[string]devicedefs.Text{"its name": definition.Name}
		for _, group := range definition.Groups {
			texts["the group "+group.Key] = group.Name
		}
		for _, point := range slices.Concat(definition.Points, definition.calculated) {
			texts["the point "+point.Key] = point.Name
		}
		for _, rule := range definition.Alarms {
			texts["the advice of "+rule.ID] = rule.Advice
		}

		for what, text := range texts {
			if text.En == "" || text.Zh == "" {
				t.Errorf("%s: %s is %#v", definition.ID, what, text)
			}
		}
	}
}

func TestEveryBuiltinProfileSaysWhatItIsAndHowItIsRecognised(t *testing.T) {
	for _, definition := range builtins(t) {
		if definition.Kind == "" || definition.Evidence == "" {
			t.Errorf("%s has the kind %q and the evidence %q", definition.ID, definition.Kind, definition.Evidence)
		}
		if len(definition.Points) == 0 {
			continue // a PLC, whose points are the site's own
		}

		hasTypicalValue := func(point *devicedefs.Point) bool { return point.Default != nil }
		isRecognised := slices.ContainsFunc(definition.Points, hasTypicalValue)
		if model, isSNMP := definition.Model.(snmpdriver.Model); isSNMP {
			isRecognised = len(model.Identity.SysObjectIDs)+len(model.Identity.Objects) > 0
		}
		if !isRecognised || len(definition.Summary) == 0 {
			t.Errorf("%s cannot be recognised, or has no tile", definition.ID)
		}
	}
}

func TestNoBuiltinProfileCanCutPower(t *testing.T) {
	carriesPower := []devicedefs.DeviceKind{meaning.UPS, meaning.PDU, meaning.TransferSwitch, meaning.Generator}
	for _, definition := range builtins(t) {
		for _, point := range definition.Points {
			if point.Writable && slices.Contains(carriesPower, definition.Kind) {
				t.Errorf("%s.%s is writable", definition.ID, point.Key)
			}
			if point.Means == meaning.OutletOn && !point.OptIn {
				t.Errorf("%s.%s lacks opt_in", definition.ID, point.Key)
			}
		}
	}
}

func TestAProfileIsReadWithoutTheOthers(t *testing.T) {
	catalogue := NewCatalogue(new(yamlfile.Report))
	definition, _ := catalogue.Find("riello-ups")
	if len(catalogue.parsed) != 1+len(definition.Extends) || len(catalogue.loaded) != 1 {
		t.Errorf("%d files were parsed for a profile that extends %v", len(catalogue.parsed), definition.Extends)
	}
}

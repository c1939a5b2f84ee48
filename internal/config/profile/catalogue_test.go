package profile

import "testing"

func TestEveryBuiltinProfileLoadsWithBothLanguages(t *testing.T) {
	if len(BuiltinIDs()) < 5 {
		t.Fatalf("only %v are built in", BuiltinIDs())
	}
	for _, id := range BuiltinIDs() {
		definition, err := Load(id)
		if err != nil {
			t.Fatal(err)
		}
		if definition.ID != id {
			t.Errorf("%s.yaml has the id %s", id, definition.ID)
		}
		for _, point := range definition.Points {
			if point.Name.En == "" || point.Name.Zh == "" {
				t.Errorf("%s.%s is named %#v", id, point.Key, point.Name)
			}
		}
		for _, rule := range definition.Alarms {
			if rule.Advice.En == "" || rule.Advice.Zh == "" {
				t.Errorf("%s.%s advises %#v", id, rule.ID, rule.Advice)
			}
		}
	}
}

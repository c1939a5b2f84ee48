package profile

import (
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/picture"
)

func TestEveryHaiwuAlarmHasAPartInThePicture(t *testing.T) {
	haiwu, err := Load("haiwu-crac")
	if err != nil {
		t.Fatal(err)
	}
	root, err := picture.Parse(haiwu.Picture)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, rule := range haiwu.Alarms {
		names = append(names, rule.ID)
	}
	for _, point := range haiwu.Points {
		if len(point.Sentinels) > 0 {
			names = append(names, point.Key)
		}
	}
	for _, name := range names {
		placed := false
		root.Walk(func(node *picture.Node) { placed = placed || node.HasAlarm(name) })
		if !placed {
			t.Errorf("%s is on no part", name)
		}
	}
}

func TestMistakesInAPictureOrANormalRange(t *testing.T) {
	for more, says := range map[string]string{
		`picture: <svg viewBox="0 0 1 1"><text data-value="levl"/></svg>`: `did you mean "level"`,
		`picture: <svg viewBox="0 0 1 1"><g data-group="pump"/></svg>`:    "unknown group",
		`picture: <svg viewBox="0 0 1 1"><script/></svg>`:                 "not allowed",
		`normal: {level: [1]}`:        "a pair",
		`normal: {level: [1, limit]}`: "limit",
	} {
		if _, err := Parse("tank.yaml", []byte("id: tank\npoints: [{key: level, address: 0}]\n"+more)); err == nil || !strings.Contains(err.Error(), "tank.yaml:3:") || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: %v", more, err)
		}
	}
}

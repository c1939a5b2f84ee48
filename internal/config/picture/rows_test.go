package picture

import (
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestAPictureHasThePartsAndRowsOfItsDevice(t *testing.T) {
	root, err := Parse(`<svg viewBox="0 0 100 20">
		<g data-each="outlet_#_on" data-step="10 30" data-columns="2"><text data-value="outlet_#_power">#</text></g>
		<text data-needs="bypass">Bypass</text></svg>`)
	if err != nil {
		t.Fatal(err)
	}

	for name, c := range map[string]struct{ keys, want string }{
		"nothing": {"outlet_x_on bypass_voltage", "0 0 100 20"},
		"three rows on two lines": {
			"outlet_1_on outlet_2_on outlet_1_3_on bypass",
			"0 0 100 80 translate(0 0) 1 outlet_1_power translate(10 0) 2 outlet_2_power translate(0 30) 1.3 outlet_1_3_power translate(0 60) Bypass",
		},
	} {
		var points []*devicedefs.Point
		for key := range strings.FieldsSeq(c.keys) {
			points = append(points, &devicedefs.Point{Key: key})
		}

		var drawn []string
		root.For(points).Walk(func(n *Node) {
			drawn = append(drawn, n.Attribute("viewBox"), n.Attribute("transform"), n.Text, n.Value)
		})
		if got := strings.Join(strings.Fields(strings.Join(drawn, " ")), " "); got != c.want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

package picture

import (
	"strings"
	"testing"
)

func TestBindingsAreRead(t *testing.T) {
	root, err := Parse(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><!-- a fan -->
		<g data-on="mode:2" data-alarms="fan?_fault overload" data-badge="4 5" transform="translate(1, 2)"><text data-zh="风机">Fan &amp; duct</text></g></svg>`)
	if err != nil {
		t.Fatal(err)
	}
	fan := root.Children[0]
	if fan.On != "mode" || fan.OnBit != 2 || fan.Badge != [2]int{4, 5} || !fan.HasAlarm("fan3_fault") || fan.HasAlarm("fan_speed") {
		t.Errorf("the fan is %+v", fan)
	}
	if label := fan.Children[0]; label.Text != "Fan & duct" || label.Zh != "风机" {
		t.Errorf("its label is %+v", label)
	}
}

func TestNothingThatRunsOrLoadsIsTaken(t *testing.T) {
	for inside, says := range map[string]string{
		`<script>go()</script>`:                    "<script> is not allowed",
		`<foreignObject/>`:                         "not allowed",
		`<a href="/"><rect/></a>`:                  "not allowed",
		`<rect onclick="go()"/>`:                   "not allowed",
		`<rect style="fill: red"/>`:                "not allowed",
		`<rect data-live="overview:"/>`:            "not allowed",
		`<rect fill="url(//example.test/a)"/>`:     "plain numbers",
		`<rect class="a&quot; onclick=&quot;b"/>`:  "plain numbers",
		`<rect data-alarms="a" data-badge="1 1"/>`: "belongs on a <g>",
		`<g data-on="mode:64"/>`:                   "from 0 to 63",
		"\n<g>":                                    "line 2",
		strings.Repeat("<g>", 30):                  "nested",
		strings.Repeat(" ", maxBytes):              "larger than",
	} {
		if _, err := Parse(`<svg viewBox="0 0 9 9">` + inside + `</svg>`); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%.40s: %v", inside, err)
		}
	}
}

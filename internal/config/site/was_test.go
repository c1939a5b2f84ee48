package site

import (
	"strings"
	"testing"
)

func TestAnEarlierIDNeedsExactlyOneOwner(t *testing.T) {
	const crac = "profile: haiwu-crac"
	for name, c := range map[string]struct{ devices, want string }{
		"itself":                   {`{id: a, was: a, ` + crac + `}`, "a is the present id"},
		"a swap":                   {`{id: a, was: b, ` + crac + `}, {id: b, was: a, unit: 2, ` + crac + `}`, "b is still in use"},
		"claimed twice":            {`{id: a, was: c, ` + crac + `}, {id: b, was: c, unit: 2, ` + crac + `}`, "a already lists c"},
		"no id":                    {`{id: a, was: "b.c", ` + crac + `}`, "a-z, A-Z"},
		"a later point":            {`{id: a, points: [{key: x, was: y, ref: 40001}, {key: y, ref: 40002}]}`, "y is still in use"},
		"a point of the profile":   {`{id: a, ` + crac + `, points: [{key: x, was: water_leak, expr: return_temp}]}`, "water_leak is still in use"},
		"a key is claimed twice":   {`{id: a, points: [{key: x, was: z, ref: 40001}, {key: y, was: z, ref: 40002}]}`, "x already lists z"},
		"one key in two devices":   {`{id: a, points: [{key: x, was: z, ref: 40001}]}, {id: b, unit: 2, points: [{key: z, ref: 40001}]}`, ""},
		"one owner lists it twice": {`{id: a, was: [b, b], ` + crac + `}`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Parse("site.yaml", []byte(`{buses: [{id: line, address: "127.0.0.1:502"}], devices: [`+c.devices+`]}`))
			if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}

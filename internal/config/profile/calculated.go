package profile

import (
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

const maxDecimals = 9

// polledKeys mean nothing to a calculated point.
var polledKeys = []string{
	"address", "ref", "server_id_byte", "table", "order", "length", "bit", "bits", "scale", "offset", "sentinels", "flags", "max_step", "settle",
}

// readCalculated reads how a calculated point is worked out. Its names are checked with the site.
func (a *assembly) readCalculated(m yamlfile.Map, point, original *devicedefs.Point) {
	for _, key := range m.Given(polledKeys...) {
		m.Get(key).Mistake("mistake.calculated_key", "point", point.Key)
	}
	if point.Writable || point.Secret {
		m.Get("writable").Or(m.Get("secret")).Or(m.Get("expr")).Mistake("mistake.calculated_writable", "point", point.Key)
	}
	if original != nil && !original.Calculated() {
		m.Get("expr").Mistake("mistake.polled_in_profile", "point", point.Key)
		return
	}
	if expr := m.Get("expr"); expr.Present() {
		a.readExpr(expr, point)
	}
	if kind := m.Get("type"); readType(kind, "") == devicedefs.Bool {
		point.Type, point.Scale = devicedefs.Bool, devicedefs.Decimal{}
	} else if readType(kind, "") != "" {
		kind.Mistake("mistake.calculated_type")
	}
	if decimals := m.Get("decimals"); decimals.Present() && point.Type == devicedefs.Bool {
		decimals.Mistake("mistake.bool_decimals", "point", point.Key)
	} else if decimals.Present() {
		// Whole steps take far less room in the history than floats do.
		point.Type = devicedefs.Int64
		point.Scale, _ = devicedefs.ParseDecimal("1e-" + strconv.Itoa(decimals.Int(0, 0, maxDecimals))) // always a number
	}
	if len(m.Given(polledKeys...)) == 0 {
		readNumbers(m, point)
		readMeanings(m, point)
	}
}

func (a *assembly) readExpr(n yamlfile.Node, point *devicedefs.Point) {
	source, _ := n.Word()
	isTruth, err := expression.GivesTruth(source)
	if err != nil {
		n.Refuse(err)
		delete(a.formulas, point.Key)
		source = "?" // the point stays a calculated one, so that this is the only mistake
	} else {
		a.formulas[point.Key] = n
	}
	point.Expr = source
	if isTruth {
		point.Type, point.Scale = devicedefs.Bool, devicedefs.Decimal{}
	} else if point.Type != devicedefs.Int64 {
		point.Type = devicedefs.Float64
	}
}

// leaveOutDependants leaves out the calculated points that need one that is left out, and returns the rest.
func (a *assembly) leaveOutDependants(points []*devicedefs.Point) []*devicedefs.Point {
	rest := slices.DeleteFunc(slices.Clone(points), func(point *devicedefs.Point) bool {
		if slices.Contains(a.leftOut, point.Group) {
			a.absent[point.Key] = point.Group
		}
		for _, key := range expression.OwnKeys(point.Expr) {
			if group := a.absent[key]; group != "" {
				a.absent[point.Key] = group
			}
		}
		return a.absent[point.Key] != ""
	})
	if len(rest) < len(points) {
		return a.leaveOutDependants(rest)
	}
	return rest
}

// split returns the points that are polled and those that are calculated.
func (a *assembly) split() (polled, calculated []*devicedefs.Point) {
	for _, point := range a.points {
		if point.Calculated() {
			calculated = append(calculated, point)
		} else {
			polled = append(polled, point)
		}
	}
	return polled, calculated
}

// readPolledKeys is readKeys for points that are read afresh before a write.
func (a *assembly) readPolledKeys(list yamlfile.Node) []string {
	for _, item := range list.List() {
		if at, known := a.places[item.Text()]; known && a.points[at].Calculated() {
			item.Mistake("mistake.calculated_guard")
		}
	}
	return a.readKeys(list, nil)
}

func readRole(n yamlfile.Node, point *devicedefs.Point) {
	role := n.Choice(string(point.Role), string(devicedefs.RunState), string(devicedefs.Energy), "none")
	if point.Role = devicedefs.Role(role); role == "none" {
		point.Role = ""
	}
	switch kind := point.Encoding().Kind; {
	case point.Secret && n.Present() && point.Role != "":
		n.Mistake("mistake.secret_role", "point", point.Key)
	case point.Secret:
		point.Role = ""
	case point.Role == devicedefs.RunState && kind != devicedefs.KindBool:
		n.Mistake("mistake.run_state", "point", point.Key)
	case point.Role == devicedefs.Energy && (kind == devicedefs.KindBool || kind == devicedefs.KindText):
		n.Mistake("mistake.energy", "point", point.Key)
	}
}

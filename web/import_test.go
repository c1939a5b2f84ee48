package web

import (
	"encoding/base64"
	"encoding/json"
	"html"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
)

const vendorMap = "Name,Address,Type,Gain,Unit\nReturn <b>air</b>,8005,int16,10,°C\nPassword,3511,uint16,1,\nClock,8007,T9,1,\n"

func importFields(more ...string) url.Values {
	fields := url.Values{"data": {base64.StdEncoding.EncodeToString([]byte(vendorMap))}, "file_name": {"Acme 9.csv"}, "bus": {"row"}}
	for i := 0; i < len(more); i += 2 {
		fields.Set(more[i], more[i+1])
	}
	return fields
}

func answered(more ...string) url.Values {
	return importFields(append([]string{"set:base", "1", "set:table", "holding", "set:factor", "divide"}, more...)...)
}

func TestImportAsksPreviewsSavesAndMerges(t *testing.T) {
	r := newRig(t, twoRooms)
	engineer := r.as(auth.Engineer)
	file := filepath.Join(filepath.Dir(r.Site.Path), "profiles", "acme-9.yaml")
	r.set("crac-1", "return_temp", "23.4")

	engineer.form(importPath, url.Values{}).is(http.StatusUnprocessableEntity, "Choose a file")
	engineer.form(importPath, url.Values{"text": {vendorMap}}).is(http.StatusOK, "count from 0 or from 1", "Which table", "The column Gain has 10").lacks("import-save")
	engineer.form(importPath, importFields("save", "1")).is(http.StatusUnprocessableEntity, "Answer that before saving")
	engineer.form(importPath, answered()).is(http.StatusOK, "2 points", "Return &lt;b&gt;air", "The type “T9” is not known").lacks(`class="reading"`)
	engineer.form(importPath, answered("read", "1", "type:T9", "uint16")).is(http.StatusOK, "3 points", ">23.4<")
	engineer.form(importPath, answered("save", "1", "id", "haiwu-crac")).is(http.StatusUnprocessableEntity, "is a built-in profile", `name="id"`)
	engineer.form(importPath, answered("save", "1", "device", "crac-1", "unit", "9")).is(http.StatusUnprocessableEntity, "already used")
	if _, err := os.Stat(file); err == nil {
		t.Fatal("a refused import left a profile")
	}

	engineer.form(importPath, answered("save", "1")).is(http.StatusSeeOther)
	saved, err := os.ReadFile(file)
	must(t, err)
	must(t, os.WriteFile(file, append(saved, "  - {key: mine, address: 8000} # by hand\n"...), 0o600))
	engineer.form(importPath, answered("type:T9", "uint16")).is(http.StatusOK, "1 added, 0 changed, 1 kept")
	engineer.form(importPath, answered("type:T9", "uint16", "save", "1", "device", "acme", "unit", "9")).is(http.StatusSeeOther)
	engineer.read("/api/v1/devices/acme/points").is(http.StatusOK, `"acme.mine"`, `"acme.clock"`)
	if saved, _ = os.ReadFile(file); !strings.Contains(string(saved), "# by hand") {
		t.Errorf("the comment is lost:\n%s", saved)
	}
	engineer.read(importPath+"?saved=acme-9").is(http.StatusOK, "acme-9 is saved", "/profiles/acme-9/csv", "/profiles/liyan-ex/csv")
	engineer.read("/api/v1/profiles/acme-9/csv").is(http.StatusOK, "clock,Clock,,,holding,8006")
	engineer.read("/api/v1/profiles/nothing/csv").is(http.StatusNotFound)
}

type importRequest struct {
	File     []byte            `json:"file,omitempty"`
	Text     string            `json:"text,omitempty"`
	Settings map[string]string `json:"settings,omitempty"`
	Target   json.RawMessage   `json:"target,omitempty"`
	Save     bool              `json:"save,omitempty"`
}

func TestImportByAPI(t *testing.T) {
	r := newRig(t, twoRooms)
	engineer := r.as(auth.Engineer)
	r.set("crac-1", "return_temp", "23.4")
	send := func(c *caller, request importRequest) reply {
		body, err := json.Marshal(request)
		must(t, err)
		return c.send(http.MethodPost, "/api/v1/imports", string(body))
	}
	request := importRequest{Text: vendorMap}
	send(engineer, request).is(http.StatusOK, `"setting":"base"`).lacks(`"profile"`)
	must(t, json.Unmarshal([]byte(`{"settings": {"base": "1", "table": "holding", "factor": "divide"}, "target": {"bus": "row", "unit": 1}}`), &request))
	// The second register is the unit's secret, though the map does not say so.
	send(engineer, request).is(http.StatusOK, `"value":23.4`, `{"key":"password","value":null`, `"row":4`)
	request.Save = true
	send(engineer, request).is(http.StatusOK, `"id":"imported"`, `"saved":true`)
	send(engineer, request).is(http.StatusOK, `"id":"imported-2"`)

	twoUnits := importRequest{Text: "Slave,Name,Address\n1,a,40001\n2,b,40001", Target: request.Target}
	send(engineer, twoUnits).is(http.StatusUnprocessableEntity, "unit ids 1, 2")
	exported := engineer.read("/api/v1/profiles/haiwu-crac/csv").is(http.StatusOK).body
	send(engineer, importRequest{File: []byte(exported)}).is(http.StatusOK, `"id":"haiwu-crac"`)
}

func TestImportNeedsTheWholeSite(t *testing.T) {
	local := newRig(t, twoRooms).as(auth.Engineer, "Hall B")
	local.read(importPath).is(http.StatusForbidden)
	local.form(importPath, answered("read", "1")).is(http.StatusForbidden)
	local.send(http.MethodPost, "/api/v1/imports", `{"text": "a,40001"}`).is(http.StatusForbidden)
	local.read("/api/v1/profiles/haiwu-crac/csv").is(http.StatusForbidden)
}

func pasted(text string, more ...string) url.Values {
	fields := url.Values{"data": {base64.StdEncoding.EncodeToString([]byte(text))}, "bus": {"row"}}
	for i := 0; i < len(more); i += 2 {
		fields.Add(more[i], more[i+1])
	}
	return fields
}

func TestImportAnswersAreKeptTypedAndSaved(t *testing.T) {
	engineer := newRig(t, `buses: []`).as(auth.Engineer)

	// An answered question stays, with the effect of each choice.
	engineer.form(importPath, answered()).is(http.StatusOK, `value="divide" checked`, "Holding register 8004, read as int16 × 0.1 °C")

	const coded = "Name,Address,Type,Colour\nVolts,40001,K3,red\nAmps,40002,K3,blue\n"
	engineer.form(importPath, pasted(coded)).is(http.StatusOK, "1 open question", "2 rows skipped", "is not known", "1 column not read")
	engineer.form(importPath, pasted(coded, "other:type:K3", "int16*0.1")).is(http.StatusOK, "2 points", "<td>× 0.1")
	engineer.form(importPath, pasted(coded, "other:type:K3", "int16*0.1", "was:type:K3", "int16*0.1", "type:K3", "uint16")).is(http.StatusOK, "2 points").lacks("<td>× 0.1")
	engineer.form(importPath, pasted("Name,Address\nVolts,ZZ100\n", "new-table-name", "ZZ", "new-table-name-is", "input", "set:base", "0")).is(http.StatusOK, "input 100")

	// A bad entry keeps the preview and the other entries, but is never saved.
	engineer.form(importPath, answered("type:T9", "int1x")).is(http.StatusOK, "2 points", "cannot be “int1x”")
	engineer.form(importPath, answered("type:T9", "int1x", "save", "1")).is(http.StatusUnprocessableEntity, "cannot be “int1x”")
	engineer.form(importPath, answered("id", "a b")).is(http.StatusUnprocessableEntity, `name="id" value="a b"`)
	engineer.form(importPath, importFields("location", "Hall")).is(http.StatusOK, "location=Hall")

	saved := engineer.form(importPath, answered("type:T9", "uint16/10", "column:Absent", "unit", "download", "1")).is(http.StatusOK, `"T9": "uint16/10"`).body
	if _, err := regmap.ParseAnswers([]byte(saved)); err != nil {
		t.Errorf("the command would not read the answers: %v", err)
	}
	engineer.sendFile(importPath, "answers", saved, importFields()).is(http.StatusOK, "3 points")
	engineer.sendFile(importPath, "answers", vendorMap, answered()).is(http.StatusUnprocessableEntity, "not saved answers", "2 points")
}

const meterSite = `
buses: [{id: row, mode: rtu, address: "GATEWAY", timeout: 3s}]
devices:
  - id: meter
    interval: 1h
    protocol: {ranges: {holding: 0-40}}
    points:
      - {key: volts, address: 10, type: float32, order: CDAB, default: 230}
      - {key: hertz, address: 12, type: float32, order: CDAB, default: 50}
      - {key: tenths, address: 20, default: 2200}
      - {key: cold, address: 21, type: int16, default: -55}
      - {key: big, address: 29, default: 40000}
      - {key: warm, address: 30, default: 21}
      - {key: pin, address: 31, default: 77}
`

// importCall sends a request of the API, for a pasted table on unit 1.
func (c *caller) importCall(table, more string) reply {
	text, err := json.Marshal(table)
	must(c.t, err)
	return c.send(http.MethodPost, "/api/v1/imports", `{"text": `+string(text)+`, "target": {"bus": "row", "unit": 1}`+more+`}`)
}

func TestImportFlagsImplausibleValuesAndMendsThem(t *testing.T) {
	r := newRig(t, meterSite)
	engineer := r.as(auth.Engineer)

	const header = "Name,Address,Type,Unit,Access\n"
	for name, c := range map[string]struct{ table, settings, change, value string }{
		"order by an answer":    {header + "U,40011,float32,V,R\nF,40013,float32,Hz,R", "", `{"setting":"order","value":"CDAB"}`, "230"},
		"order against a file":  {header + "U,40011,floatbe,V,R\nF,40013,floatbe,Hz,R", "", `{"setting":"every-order","value":"CDAB"}`, "230"},
		"base by an answer":     {header + "Room,30,uint16,°C,R", `"base":"1","table":"holding"`, `{"setting":"base","value":"0"}`, "21"},
		"offset against a file": {header + "Room,0x1D,uint16,°C,R", `"table":"holding"`, `{"setting":"address-shift","value":"1"}`, "21"},
		"scale of a point":      {header + "U,40021,uint16,V,R", "", `{"setting":"point-scale","key":"u","value":"0.1"}`, "220"},
		"sign of a point":       {header + "T,40022,uint16,0.1°C,R", "", `{"setting":"point-type","key":"t","value":"int16"}`, "-5.5"},
		"a divisor":             {"Name,Address,Gain,Unit\nU,40021,10,V", `"factor":"multiply"`, `{"setting":"factor","value":"divide"}`, "220"},
	} {
		t.Log(name)
		settings := `, "settings": {` + c.settings + `}`
		engineer.importCall(c.table, settings).is(http.StatusOK, `"implausible":true`, c.change)
		engineer.importCall(c.table, settings+`, "corrections": [`+c.change+`]`).is(http.StatusOK, `"value":`+c.value+`,`).lacks("implausible")
	}

	// One address up would fit too, but it takes the setpoint out of its range.
	engineer.importCall("Name,Address,Unit,Range\nFlow,40030,°C,\nSetpoint,40031,°C,20~45", "").is(http.StatusOK, `"implausible":true`).lacks("address-shift", `"base","value"`)

	// The register beside this one would fit as a temperature, but the map calls it a password.
	engineer.importCall(header+"Room,40030,uint16,°C,R\nPassword,40031,uint16,,RW", "").is(http.StatusOK, `"implausible":true`).lacks(`"value":21`)
	engineer.importCall(header+"U,40021,uint16,V,R", `, "corrections": [{"setting":"min","key":"x","value":"1"}]`).is(http.StatusUnprocessableEntity, "no point “x”")

	// The page reads again at each step, but not from a unit that nobody has asked it to read.
	const volts = header + "U,40021,uint16,V,R"
	page := engineer.form(importPath, pasted(volts, "read", "1")).is(http.StatusOK, "1 value is implausible", "Scale × 0.1")
	fix := html.UnescapeString(page.found(`name="apply" value="(point-scale[^"]*)"`))
	target := html.UnescapeString(page.found(`name="live_target" value="([^"]*)"`))
	engineer.form(importPath, pasted(volts, "live", "1", "live_target", target, "apply", fix)).is(http.StatusOK, ">220.0<", "can still be wrong", "Undo")
	engineer.form(importPath, pasted(volts, "live", "1", "live_target", target, "unit", "2")).is(http.StatusOK).lacks("import-findings", "import-read-problem")
	r.nothingWritten()
}

func TestImportSavesOnlyConfirmedProposalsWithLimitsAndABus(t *testing.T) {
	r := newRig(t, meterSite)
	engineer := r.as(auth.Engineer)
	const table = "Name,Address,Type,Unit,Access,Remark\nWater leak alarm,10001,bool,,R,\nReturn air,40001,int16,°C,R,\n" +
		"Setpoint,40002,int16,°C,RW,20~45\nFan speed,40003,uint16,%,RW,\n"

	type answer struct {
		Proposals     []struct{ ID, About, Point string }
		WithoutLimits []string `json:"without_limits"`
	}
	first := decoded[answer](engineer.importCall(table, "").is(http.StatusOK, "min: 20, max: 45").lacks("means:", "alarm: {", "kind:"))
	if !slices.Equal(first.WithoutLimits, []string{"fan_speed"}) || first.Proposals[1].About != "alarm" || first.Proposals[1].Point != "water_leak_alarm" {
		t.Fatalf("got %+v", first)
	}
	engineer.importCall(table, `, "confirm": ["nothing"]`).is(http.StatusUnprocessableEntity, "is not proposed")

	page := engineer.form(importPath, pasted(table)).is(http.StatusOK, "1 writable point lacks a limit")
	least, most := page.found(`name="(min:\w+)"`), page.found(`name="(max:\w+)"`)
	engineer.form(importPath, pasted(table, least, "9", most, "1", "save", "1")).is(http.StatusUnprocessableEntity, "is above its maximum")

	port := filepath.Join(t.TempDir(), "tty")
	fields := pasted(table, least, "30", "carried", url.Values{most: {"100"}, "confirm": {first.Proposals[1].ID}}.Encode(), "confirm", "kind=cooling",
		"id", "acme", "device_name", "Unit ${HOME}", "location", "Hall C", "serial", port, "baud", "19200", "unit", "4", "save", "1")
	fields.Set("bus", "+serial")
	engineer.form(importPath, fields).is(http.StatusSeeOther)
	r.siteFileHas("line-2", port, "19200", "acme-4", "Unit $${HOME}", "Hall C")

	// Importing again proposes only what the profile still lacks.
	again := engineer.importCall(table, `, "id": "acme"`).is(http.StatusOK, "kind: cooling", "alarm: {equals: true, priority: critical}", "min: 30, max: 100")
	again.lacks("means:", first.Proposals[1].ID, "without_limits")
}

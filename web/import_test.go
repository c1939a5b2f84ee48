package web

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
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

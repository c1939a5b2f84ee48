package web

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
)

const (
	// testCommunity has what YAML and the site file's variables would both misread.
	testCommunity = "s3cret: ${HOME} #1"
	exampleOID    = "1.3.6.1.4.1.32473"

	stripProfile = `
id: strip
name: Power strip
driver: snmp
kind: pdu
evidence: manual
identify: {sys_object_id: [1.3.6.1.4.1.32473.9]}
summary: [twice]
points:
  - {key: twice, expr: 2 * volts}
  - {key: volts, oid: 1.3.6.1.4.1.32473.1.0, unit: V, scale: 0.1}
tables:
  - key: outlets
    find: {oid: 1.3.6.1.4.1.32473.2.<index>}
    points:
      - {key: outlet_<row>, oid: 1.3.6.1.4.1.32473.2.<index>}
`
)

// serveStrip serves an agent that fits stripProfile, with three outlets.
func serveStrip(t *testing.T, settings snmp.Settings) (strip *agent.Agent, address string) {
	t.Helper()
	strip, err := agent.New(settings)
	must(t, err)
	strip.Put(
		snmp.Value{OID: snmp.SysObjectID, Type: snmp.ObjectID, Data: exampleOID + ".9"},
		snmp.Value{OID: snmp.SysName, Type: snmp.OctetString, Data: "<b>Rack ${HOME}\n7"},
		snmp.Value{OID: exampleOID + ".1.0", Type: snmp.Gauge, Data: "2314"},
	)
	for row := 1; row <= 3; row++ {
		strip.Put(snmp.Value{OID: fmt.Sprint(exampleOID, ".2.", row), Type: snmp.Integer, Data: "1"})
	}

	address, err = strip.Listen(t.Context(), "127.0.0.1:0")
	must(t, err)
	return strip, address
}

// newStripRig returns a site that has stripProfile among its own.
func newStripRig(t *testing.T) *rig {
	t.Helper()
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "strip.yaml"), []byte(stripProfile), 0o600))
	return newRig(t, fmt.Sprintf("profiles: %q\n%s", folder, twoRooms))
}

func (r *rig) awaitPoint(id, want string) {
	r.t.Helper()
	device, key, _ := strings.Cut(id, ".")
	r.eventually(id+" is "+want, func() bool {
		snapshot, found := r.Current().Live.Device(device)
		if !found {
			return false
		}
		point, _ := snapshot.Key(key)
		return point.Value.String() == want
	})
}

func TestAnAgentIsFoundAndAddedWithItsRowsAndNoCredentialShows(t *testing.T) {
	t.Parallel()
	r := newStripRig(t)
	engineer, admin := r.as(auth.Engineer), r.as(auth.Admin)
	search := func(body string) string {
		found := engineer.send(http.MethodPost, "/api/v1/snmp/search", body).is(http.StatusOK,
			`"profile":"strip"`, `"evidence":"manual"`, `"outlets":["1-3"]`, `"volts":231.4`).lacks("s3cret")
		return decoded[struct{ ID string }](found).ID
	}
	add := func(id, address string) reply {
		return engineer.send(http.MethodPost, "/api/v1/snmp/add", fmt.Sprintf(`{"search": %q, "agents": [{"address": %q}]}`, id, address))
	}

	_, first := serveStrip(t, snmp.Settings{Community: testCommunity})
	_, second := serveStrip(t, snmp.Settings{Community: testCommunity})
	id := search(fmt.Sprintf(`{"addresses": "%s, %s", "community": %q}`, first, second, testCommunity))
	engineer.read("/setup-guide/snmp?search="+id).is(http.StatusOK, "Power strip", "231.4", "one manual").lacks("s3cret", "<b>")
	add(id, first).is(http.StatusOK, `"bus":"snmp-1"`, `"pdu-1"`)
	add(id, first).is(http.StatusConflict, "in the site already")
	add(id, second).is(http.StatusOK, `"bus":"snmp-1"`, `"pdu-2"`)
	add("gone", second).is(http.StatusNotFound, "Scan again")
	r.awaitPoint("pdu-2.outlet_3", "1")

	_, third := serveStrip(t, snmp.Settings{Version: snmp.V3, User: "nms", Auth: "sha", AuthPassword: "s3cret-a", Privacy: "aes", PrivacyPassword: "s3cret-p"})
	v3 := `{"addresses": %q, "user": "nms", "auth": "sha", "auth_password": %q, "privacy": "aes", "privacy_password": "s3cret-p"}`
	engineer.send(http.MethodPost, "/api/v1/snmp/search", fmt.Sprintf(v3, third, "s3cret-x")).is(http.StatusOK, "auth_password").lacks("s3cret")
	add(search(fmt.Sprintf(v3, third, "s3cret-a")), third).is(http.StatusOK, `"bus":"snmp-2"`)
	r.awaitPoint("pdu-3.volts", "231.4")

	for _, path := range []string{"/api/v1/audit", "/buses/snmp-1", "/settings/config/buses/edit/snmp-2"} {
		admin.read(path).is(http.StatusOK, "snmp-").lacks("s3cret")
	}
	engineer.read("/devices/pdu-1").is(http.StatusOK, "&lt;b&gt;Rack ${HOME} 7")
}

func TestASearchWithWrongFieldsSaysWhatToChange(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	engineer := r.loggedIn(auth.Engineer)
	strip, address := serveStrip(t, snmp.Settings{Community: testCommunity})
	for fields, want := range map[string]string{
		"":                                       "Give the community",
		"community=s3cret&user=nms":              "Fill in only",
		"community=s3cret&bus=row":               "but not both",
		"user=nms&auth=sha&auth_password=s3cret": "at least 8",
		"user=nms&privacy=aes&privacy_password=s3cret-p": "privacy needs authentication",
		"community=s3cret" + strings.Repeat("x", 127):    "at most 127",
	} {
		form, err := url.ParseQuery(fields + "&addresses=" + address)
		must(t, err)
		engineer.form("/setup-guide/snmp", form).is(http.StatusUnprocessableEntity, want).lacks("s3cret")
	}

	body := fmt.Sprintf(`{"addresses": %q, "community": "s3cret", "unknown": 1}`, address)
	r.as(auth.Engineer).send(http.MethodPost, "/api/v1/snmp/search", body).is(http.StatusUnprocessableEntity).lacks("s3cret")
	if strip.Counts() != (agent.Counts{}) {
		t.Errorf("the agent was asked: %+v", strip.Counts())
	}
}

func TestTheOIDBrowserMakesPointsOfEveryTypeForEngineersOnly(t *testing.T) {
	t.Parallel()
	r := newRig(t, strings.Replace(twoRooms, "buses:\n", "buses:\n  - {id: net, driver: snmp, community: s3cret-c}\n", 1))
	strip, address := serveStrip(t, snmp.Settings{Community: "s3cret-c"})
	engineer := r.as(auth.Engineer)

	engineer.read("/buses/net/objects?address="+address).is(http.StatusOK, address).lacks("2314")
	for _, other := range []*caller{r.as(auth.Operator), r.as(auth.Engineer, "Hall A")} {
		other.send(http.MethodPost, "/api/v1/snmp/search", fmt.Sprintf(`{"bus": "net", "addresses": %q}`, address)).is(http.StatusForbidden)
		other.send(http.MethodPost, "/api/v1/buses/net/objects", fmt.Sprintf(`{"address": %q}`, address)).is(http.StatusForbidden)
	}
	if strip.Counts() != (agent.Counts{}) {
		t.Errorf("the community has left for a link, or for another role: %+v", strip.Counts())
	}

	makePoint := func(oid string) reply {
		return engineer.send(http.MethodPost, "/api/v1/buses/net/objects/point", fmt.Sprintf(`{"address": %q, "oid": %q}`, address, oid))
	}
	for i, test := range []struct {
		sentAs     snmp.Type
		data, want string
	}{
		{snmp.Integer, "-5", "-5"},
		{snmp.Gauge, "4000000000", "4000000000"},
		{snmp.Counter64, "18446744073709551001", "18446744073709551001"},
		{snmp.TimeTicks, "12345", "123.45"},
		{snmp.Float, "21.5", "21.5"},
		{snmp.OctetString, "23.5 C", "23.5"},
		{snmp.OctetString, "On Line", "On Line"},
		{snmp.IPAddress, "192.0.2.1", "192.0.2.1"},
	} {
		oid := fmt.Sprint(exampleOID, ".3.", i)
		strip.Put(snmp.Value{OID: oid, Type: test.sentAs, Data: test.data})
		added := decoded[struct{ Device, Key string }](makePoint(oid).is(http.StatusOK, `"agent-1"`))
		r.awaitPoint(added.Device+"."+added.Key, test.want)
	}

	strip.Put(snmp.Value{OID: exampleOID + ".4.0", Type: snmp.OctetString, Data: "s3cret-c"})
	makePoint(exampleOID + ".4.0").is(http.StatusForbidden)
	makePoint(exampleOID+".4.1").is(http.StatusUnprocessableEntity, "no value")
	engineer.read("/buses/net/objects?address="+address).is(http.StatusOK, "2314", "agent-1.oid_").lacks("s3cret")

	for row := range 250 {
		strip.Put(snmp.Value{OID: fmt.Sprint(exampleOID, ".5.", row), Type: snmp.Integer, Data: "7"})
	}
	walk := `{"address": %q, "root": "1.3.6.1.4.1.32473.5", "after": %q}`
	engineer.send(http.MethodPost, "/api/v1/buses/net/objects", fmt.Sprintf(walk, address, "")).is(http.StatusOK, `"next":"`+exampleOID+`.5.199"`).lacks(".5.200")
	engineer.send(http.MethodPost, "/api/v1/buses/net/objects", fmt.Sprintf(walk, address, exampleOID+".5.199")).is(http.StatusOK, ".5.200", ".5.249").lacks(`"next"`, ".5.199")
}

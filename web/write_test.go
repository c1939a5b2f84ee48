package web

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/modbus"
)

func ticketIn(confirmation reply) url.Values {
	return url.Values{"ticket": {confirmation.is(http.StatusOK).found(`name="ticket" value="(\w+)"`)}}
}

func (c *caller) propose(key, value string) reply {
	return c.form("/devices/crac-1/write/"+key, url.Values{"value": {value}})
}

func TestAPageWritesOnlyOnceConfirmedAndOnlyOnce(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	operator := r.as(auth.Operator)
	ticket := ticketIn(operator.propose("return_temp_setpoint", " 23.3 ").is(http.StatusOK, "CRAC 1", ">24.0<", ">23.3<"))
	r.as(auth.Admin).form("/writes", ticket).is(http.StatusConflict)
	operator.form("/writes", url.Values{"ticket": {""}}).is(http.StatusConflict)
	r.nothingWritten()

	operator.form("/writes", ticket).is(http.StatusOK, `data-outcome="confirmed"`)
	r.set("crac-1", "return_temp_setpoint", "24")
	operator.form("/writes", ticket).is(http.StatusConflict, "has been used")
	if writes := r.sims["crac-1"].Writes(); len(writes) != 1 {
		t.Errorf("the device received %v", writes)
	}
}

func TestAConfirmationIsRefusedIfTheValueChangedMeanwhile(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	operator := r.as(auth.Operator)
	ticket := ticketIn(operator.propose("return_temp_setpoint", "23"))
	must(t, r.sims["crac-1"].Set("return_temp_setpoint", "26"))
	operator.form("/writes", ticket).is(http.StatusConflict, "now 26 °C, not 24 °C")
	r.nothingWritten()
}

func TestAPageWritesToManyWithAPreview(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedRoom)
	operator := r.as(auth.Operator)
	const many = "/devices/crac-1/write/supply_temp_setpoint/many"
	operator.read(many).is(http.StatusOK, `value="crac-2"`).lacks(`value="watched"`)
	operator.form(many, url.Values{"value": {"21"}}).is(http.StatusUnprocessableEntity, "at least one device")
	both := url.Values{"value": {"21"}, "device": {"crac-1", "crac-2", "watched"}}
	operator.form(many, both).is(http.StatusOK, "at most 1.5 °C", "Write to 1 device")
	both.Set("value", "19")
	ticket := ticketIn(operator.form(many, both).is(http.StatusOK, "Write to 2 devices"))
	r.nothingWritten()
	if page := operator.form("/writes", ticket).is(http.StatusOK).body; strings.Count(page, `data-outcome="confirmed"`) != 2 {
		t.Errorf("the results are %s", page)
	}
}

func TestASecretIsWrittenButAppearsNowhere(t *testing.T) {
	t.Parallel()
	const secret, tooLong = "7391", "73915"
	traced := make(chan string, 100_000)
	r := newRig(t, twoRooms, func(options *plant.Options) {
		options.Site.Buses[0].Link.Trace = func(frame modbus.TraceEvent) { traced <- frame.String() }
	})
	admin := r.as(auth.Admin)
	// Search for the secret only as a separate token, since timestamps and tickets may contain the same
	// digits.
	hidden := func(answer reply) reply {
		return answer.lacks(`"`+secret, ">"+secret, ":"+secret, " "+secret, ","+secret)
	}

	hidden(admin.put("crac-1.user_password", `{"value": `+tooLong+`}`).is(http.StatusUnprocessableEntity))
	hidden(admin.put("crac-1.user_password", `{"value": `+secret+`, "slip": 1}`).is(http.StatusUnprocessableEntity))
	hidden(admin.put("crac-1.user_password", `{"value": `+secret).is(http.StatusBadRequest))
	hidden(admin.propose("user_password", tooLong).is(http.StatusUnprocessableEntity))
	hidden(admin.form("/writes", ticketIn(hidden(admin.propose("user_password", secret)))).is(http.StatusOK))
	hidden(admin.put("crac-2.user_password", `{"value": `+secret+`}`).is(http.StatusOK, `"value":null`, `"secret":true`))
	if writes := r.sims["crac-2"].Writes(); len(writes) != 1 || writes[0].Values[0] != 7391 {
		t.Fatalf("the device received %v", writes)
	}

	r.set("crac-1", "humidity_setpoint", "45")
	for _, path := range []string{
		"/", "/devices/crac-1", "/devices/crac-1/write/user_password/many", "/settings/audit", "/api/v1/devices/crac-1/points",
		"/api/v1/audit", "/api/v1/audit?format=csv", "/api/v1/history?point=crac-1.*&from=-1h", "/api/v1/history?point=crac-1.user_password&from=-1h",
	} {
		hidden(admin.read(path))
	}
	if len(traced) == 0 {
		t.Fatal("nothing was traced")
	}
	for range len(traced) {
		if frame := <-traced; strings.Contains(frame, "1C DF") {
			t.Fatalf("the trace has the secret: %s", frame)
		}
	}
}

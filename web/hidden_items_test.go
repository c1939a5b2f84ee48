package web

import (
	"net/http"
	"net/url"
	"slices"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/board"
)

func TestSavingABoardKeepsTheItemsThatTheSaverCannotSee(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	admin := r.as(auth.Admin)
	r.loggedIn(auth.Operator).send(http.MethodPost, "/api/v1/boards", `{"name": "Mine", "layout": "dashboard", "items": [
		{"kind": "device", "target": "crac-2"}, {"kind": "device", "target": "crac-1"},
		{"kind": "value", "target": "crac-2.power"}, {"kind": "value", "target": "crac-1.power"}]}`).is(http.StatusOK)
	narrowed := auth.Rights{Role: auth.Operator, Locations: []string{"Hall A"}}
	must(t, r.Auth.ChangeAccount(t.Context(), auth.CommandLine(), "operator", auth.AccountChange{Rights: &narrowed}))
	owner := r.stranger().keeping(r.stranger().login("operator", testPassword))

	holds := func(want ...string) {
		t.Helper()
		var targets []string
		for _, item := range decoded[struct{ Items []board.Item }](admin.read("/api/v1/boards/1")).Items {
			targets = append(targets, item.Target)
		}
		if !slices.Equal(targets, want) {
			t.Fatalf("the board holds %q, want %q", targets, want)
		}
	}

	owner.send(http.MethodPut, "/api/v1/boards/1", owner.read("/api/v1/boards/1").body).is(http.StatusOK).lacks("crac-2")
	holds("crac-2", "crac-1", "crac-2.power", "crac-1.power")

	owner.read("/boards/1/edit").is(http.StatusOK).lacks("crac-2")
	owner.form("/boards/1/edit", url.Values{"name": {"Mine"}, "shown": {"2"}, "do": {"later:0"}}).is(http.StatusSeeOther)
	holds("crac-2", "crac-1.power", "crac-2.power", "crac-1")

	// Submit a form that was opened while the user could still see all four items.
	owner.form("/boards/1/edit", url.Values{"name": {"Mine"}, "shown": {"4"}, "do": {"remove:0"}}).is(http.StatusConflict)
	owner.send(http.MethodPut, "/api/v1/boards/1", `{"name": "Mine", "layout": "dashboard", "items": []}`).is(http.StatusOK)
	holds("crac-2", "crac-2.power")
}

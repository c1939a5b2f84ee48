package auth

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func onFakeTime(t *testing.T, test func(*testing.T, *Service)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		st, err := records.Open(t.Context(), t.TempDir())
		must(t, err)
		defer st.Close()
		test(t, NewService(st))
	})
}

func admits(t *testing.T, s *Service, secret string) bool {
	t.Helper()
	who, err := s.Authenticate(t.Context(), secret, "")
	must(t, err)
	return who.Role != Nobody
}

func TestCredentialsExpire(t *testing.T) {
	onFakeTime(t, func(t *testing.T, s *Service) {
		must(t, s.AddAccount(t.Context(), CommandLine(), "viewer", "password", Rights{Role: Viewer}))
		idle, err := s.Login(t.Context(), "viewer", "password", "")
		must(t, err)
		busy, err := s.Login(t.Context(), "viewer", "password", "")
		must(t, err)
		external, err := s.LoginExternal(t.Context(), Identity{Name: "viewer", Rights: Rights{Role: Viewer}}, "")
		must(t, err)
		token, err := s.CreateToken(t.Context(), CommandLine(), "export", Rights{Role: Viewer}, 3)
		must(t, err)

		const step = 6 * time.Hour
		ends := map[string]time.Duration{busy: MaxSessionAge, external: maxExternalSessionAge, token: 72 * time.Hour}
		for age := step; age <= MaxSessionAge; age += step {
			time.Sleep(step)
			for secret, end := range ends {
				if admits(t, s, secret) != (age < end) {
					t.Fatalf("a credential that ends after %v is wrong after %v", end, age)
				}
			}
			if age == DefaultSessionIdle && admits(t, s, idle) {
				t.Fatal("an idle session is still open")
			}
		}
	})
}

func TestAPasswordIsTheSameHoweverItsCharactersAreComposed(t *testing.T) {
	h := newHasher()
	hash, err := h.hash(t.Context(), "k\u00fchlraum")
	must(t, err)
	for password, want := range map[string]bool{"ku\u0308hlraum": true, "kuhlraum": false} {
		if got, _ := h.matches(t.Context(), password, hash); got != want {
			t.Errorf("%q matches: %t", password, got)
		}
	}
	for _, broken := range []string{"", "x", strings.Replace(hash, "t=2", "t=0", 1)} {
		if got, _ := h.matches(t.Context(), "", broken); got {
			t.Errorf("the hash %q matches", broken)
		}
	}
}

func TestThrottle(t *testing.T) {
	now := time.Now()
	allowed := func(th *throttle, attempts int, from func(int) (name, address string)) (count int) {
		for i := range attempts {
			name, address := from(i)
			if wait, _ := th.attempt(name, address, now); wait == 0 {
				count++
			}
		}
		return count
	}
	for want, from := range map[int]func(int) (string, string){
		failuresByNameAtAddress: func(i int) (string, string) { return "admin", fmt.Sprintf("2001:db8::%x", i) },
		failuresByAddress:       func(i int) (string, string) { return fmt.Sprint("name", i), "192.0.2.1" },
		failuresByName:          func(i int) (string, string) { return "admin", fmt.Sprint("192.0.2.", i) },
	} {
		var th throttle
		if got := allowed(&th, 200, from); got != want {
			t.Errorf("%d guesses got through, want %d", got, want)
		}
		if wait, _ := th.attempt("operator", "198.51.100.1", now); wait != 0 {
			t.Error("a bystander has to wait")
		}
		now = now.Add(throttleWindow)
		if allowed(&th, 1, from) != 1 {
			t.Error("the window did not end")
		}
	}

	var th throttle
	for range 200 {
		if wait, _ := th.attempt("admin", "192.0.2.1", now); wait != 0 {
			t.Fatal("good logins were throttled")
		}
		th.succeed("admin", "192.0.2.1")
	}
}

func TestGroupsGiveTheHighestRoleOnlyWhereItWasGiven(t *testing.T) {
	provider := NewProvider(ProviderSettings{Groups: []GroupRights{
		{"all", Rights{Role: Viewer}},
		{"a", Rights{Operator, []string{"Hall A"}}},
		{"b", Rights{Operator, []string{"Hall B"}}},
		{"everywhere", Rights{Role: Operator}},
	}})
	for groups, want := range map[string]Rights{
		"other":        {},
		"all a":        {Operator, []string{"Hall A"}},
		"a b":          {Operator, []string{"Hall A", "Hall B"}},
		"a everywhere": {Role: Operator},
	} {
		if got := provider.rightsOf(strings.Fields(groups)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %v, want %v", groups, got, want)
		}
	}
}

func TestRightsThatWouldBeWiderThanMeantAreRefused(t *testing.T) {
	for role, locations := range map[string][]string{"viewer": {" / "}, "admin": {"Hall A"}, "root": nil, "nobody": nil} {
		if rights, err := NewRights(role, locations); err == nil {
			t.Errorf("%s in %q gives %v", role, locations, rights)
		}
	}
}

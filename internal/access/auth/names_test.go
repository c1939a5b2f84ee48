package auth

import (
	"strings"
	"testing"
)

func nameBehind(t *testing.T, s *Service, secret string) string {
	t.Helper()
	who, err := s.Authenticate(t.Context(), secret, "")
	must(t, err)
	return who.Name
}

func TestNoTwoTokensEverShareAName(t *testing.T) {
	onFakeTime(t, func(t *testing.T, s *Service) {
		for i, names := range [][2]string{{"export", "token:export"}, {"export", "token:export#2"}, {"Export", "token:Export#3"}} {
			secret, err := s.CreateToken(t.Context(), CommandLine(), names[0], Rights{Role: Viewer}, 1)
			must(t, err)
			if got := nameBehind(t, s, secret); got != names[1] {
				t.Errorf("got %s, want %s", got, names[1])
			}
			must(t, s.Revoke(t.Context(), CommandLine(), Token, int64(i+1)))
		}
	})
}

func TestNamesakesAtAnIdentityProviderKeepNamesOfTheirOwn(t *testing.T) {
	onFakeTime(t, func(t *testing.T, s *Service) {
		if _, err := s.LoginExternal(t.Context(), Identity{Issuer: "a", Subject: "0", Name: "night"}, ""); err == nil {
			t.Fatal("someone with no role was let in")
		}
		login := func(issuer, subject, name string) string {
			secret, err := s.LoginExternal(t.Context(), Identity{Issuer: issuer, Subject: subject, Name: name, Rights: Rights{Role: Viewer}}, "")
			must(t, err)
			return strings.TrimPrefix(nameBehind(t, s, secret), "oidc:")
		}
		for range 2 {
			got := []string{login("a", "1", "night"), login("a", "2", "night"), login("b", "1", "night"), login("a", "3", "night#2")}
			if want := "night night#2 night#3 night#2#2"; strings.Join(got, " ") != want {
				t.Errorf("got %v, want %s", got, want)
			}
		}
		// Two concurrent logins can both find that a name is still free.
		if name, err := s.store.ClaimName(t.Context(), "oidc:night", hashSecret("a 2")); name != "oidc:night#2" {
			t.Errorf("a second claim gave %q, %v", name, err)
		}
	})
}

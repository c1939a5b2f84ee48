package mask

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

func TestASecretThatHasSlippedShowsInNoDiffOrError(t *testing.T) {
	const mail = "notify:\n- id: m\n  email:\n    host: h\n    "
	for name, text := range map[string]string{
		"a misspelt key":          mail + "pasword: s3cret",
		"a key in capitals":       mail + "Password: s3cret",
		"indented too little":     "notify:\n- id: m\n  email: {host: h}\n  password: s3cret",
		"a misspelt section":      "notfy: [{id: m, slack: {url: s3cret}}]",
		"a forgotten dash":        "notify:\n  id: m\n  slack: {url: s3cret}",
		"a text for a kind":       "notify: [{id: m, slack: s3cret}]",
		"a text for an item":      "notify: [s3cret]",
		"a text for a section":    "heartbeat: s3cret",
		"a text for the file":     "s3cret",
		"a text for headers":      "notify: [{id: m, webhook: {headers: s3cret}}]",
		"a header with no colon":  "notify: [{id: m, webhook: {headers: {Bearer s3cret}}}]",
		"a list for a text":       mail + "password: [s3cret]",
		"no space after a colon":  "notify: [{id: m, email: {password:s3cret}}]",
		"a comma within braces":   "notify: [{id: m, email: {password: a,s3cret}}]",
		"read as an alias":        mail + "password: *s3cret",
		"read as an anchor":       mail + "password: &s3cret",
		"read as a tag":           mail + "password: !s3cret",
		"read as a map":           mail + "password: {s3cret}",
		"a syntax error":          mail + `password: "s3cret`,
		"a bad address":           "heartbeat: {url: 'http://s3cret:x/%'}",
		"a comment":               mail + "password: x # was s3cret",
		"a block":                 "access:\n  oidc:\n    client_secret: |\n      s3cret\n",
		"an anchor elsewhere":     "site: {name: &a s3cret}\n" + mail + "password: *a",
		"merged in":               "notify: [{id: m, email: {<<: [{password: s3cret}]}}]",
		"a key of another driver": "buses: [{id: b, driver: snmp, community: s3cret}]",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := site.Parse("site.yaml", []byte(text))
			for _, shown := range []string{File("site.yaml", []byte(text)), File("profiles/site.yaml", []byte(text)), fmt.Sprint(err)} {
				if strings.Contains(shown, "s3cret") {
					t.Error(shown)
				}
			}
		})
	}
}

func TestAllElseShows(t *testing.T) {
	const text = `site: {name: A}
devices:
  - &first {id: a, name: {en: A, zh: 甲}, summary: t, points: [{key: t, secret: true, alarm: high, labels: {0: Stop}}]}
  - {!!merge <<: *first, id: b}
alarms:
  - {id: r, advice: 'https://wiki.example.com/'}
notify:
  - {id: m, link: 'https://scada.example.com/', webhook: {url: '${HOOK}', headers: {X-Key: (hidden)}}}
access: {tls: generate}
`
	if got := File("site.yaml", []byte(text)); got != text {
		t.Errorf("got\n%s", got)
	}
}

func TestOnlyTheMarkMakesASecret(t *testing.T) {
	keys := spec.NewSection("file", spec.NewKey("community", spec.Text).Secret(), spec.NewKey("token", spec.Text))
	if got := withKeys(keys, []byte("{community: a, token: b}")); got != "{community: (hidden), token: b}\n" {
		t.Errorf("got %s", got)
	}
}

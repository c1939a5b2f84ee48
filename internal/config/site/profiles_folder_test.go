package site

import "testing"

func TestProfilesFolderIsFoundHoweverItIsWritten(t *testing.T) {
	for text, want := range map[string]string{
		"site: {name: A}\n":                                     "profiles",
		"profiles:\nsite: {name: A}\n":                          "profiles",
		"# profiles: mine\nsite: {name: A}\n":                   "profiles",
		"site: {name: \"A\nprofiles: mine\n\"}\n":               "profiles",
		"profiles: mine":                                        "mine",
		"\uFEFFprofiles: mine\r\nsite: {name: A}\r\n":           "mine",
		"profiles: mine\rsite: {name: A}\r":                     "mine",
		"profiles:\n\n# Ours\n  my\n  own\nsite: {name: A}\n":   "my own",
		"profiles: my\n  own":                                   "my own",
		"site: {name: &name mine}\nprofiles: *name\nbuses:\n":   "mine",
		"{\nprofiles: mine,\nsite: {name: A}\n}\n":              "mine",
		`{"site": {"name": "A"}, "profiles": "mine"}`:           "mine",
		"profiles: mine\ndevices: [this list is never closed\n": "mine",
	} {
		if got := ProfilesFolder("site.yaml", []byte(text)); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

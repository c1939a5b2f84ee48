package core

import (
	"testing"
)

func TestLoginNeverSendsTheBrowserToAnotherSite(t *testing.T) {
	t.Parallel()
	for next, want := range map[string]string{
		"/alarms?a=b": "/alarms?a=b", "": "/", "https://example.test": "/", "//example.test": "/", `/\example.test`: "/", "/\t/example.test": "/",
	} {
		if got := LocalPath(next); got != want {
			t.Errorf("localPath(%q) = %q", next, got)
		}
	}
}

//go:build linux

package main

import (
	"strings"
	"testing"
)

func TestWithoutArgumentsEverythingIsMeasured(t *testing.T) {
	for arguments, want := range map[string]string{"": allMeasures, "--alone": allMeasures, "line start": "line,start"} {
		b, err := parse(strings.Fields(arguments))
		if err != nil || strings.Join(b.Measures, ",") != want {
			t.Errorf("%q gives %+v and %v", arguments, b, err)
		}
	}
	if _, err := parse([]string{"speed"}); err == nil {
		t.Error("an unknown measure was taken")
	}
}

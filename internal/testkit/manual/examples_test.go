package manual

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/config/check"
)

// foreignKeys mark the examples that are for another program: Prometheus.
var foreignKeys = []string{"scrape_configs"}

// Default buses and devices, added to an example that has neither so that it can be checked.
const (
	someBuses   = "buses: [{id: row-a, serial: /dev/ttyUSB0, format: 8N2}]\n"
	someDevices = "devices: [{id: crac-1, location: Hall A/Row 1, profile: haiwu-crac, unit: 1, writable: true}]\n"
)

func TestEveryYAMLExamplePassesCheck(t *testing.T) {
	count := 0
	for _, p := range pages(t) {
		for _, b := range p.blocks {
			switch strings.ToLower(b.language) {
			case "":
				t.Errorf("%s:%d: name the block's language, so that no YAML goes unchecked", p.name, b.line)
			case "yaml", "yml":
				count++
				t.Run(fmt.Sprintf("%s:%d", p.name, b.line), func(t *testing.T) { checkExample(t, b.text) })
			}
		}
	}
	if count < 15 {
		t.Errorf("found only %d examples", count)
	}
}

func checkExample(t *testing.T, example string) {
	var keys map[string]yaml.Node
	must(t, yaml.Unmarshal([]byte(example), &keys))
	has := func(key string) bool { _, found := keys[key]; return found }
	if slices.ContainsFunc(foreignKeys, has) {
		return
	}
	setVariables(t, example)
	dir, site := t.TempDir(), example
	must(t, os.Mkdir(filepath.Join(dir, "profiles"), 0o700))
	switch {
	case has("id"):
		id := keys["id"].Value
		must(t, os.WriteFile(filepath.Join(dir, "profiles", id+".yaml"), []byte(example), 0o600))
		site = "profiles: ./profiles\n" + someBuses + "devices: [{id: example, unit: 1, profile: " + id + "}]"
		if keys["driver"].Value == "snmp" {
			site = "profiles: ./profiles\nbuses: [{id: net, driver: snmp, community: public}]\n" +
				"devices: [{id: example, address: 192.0.2.20, profile: " + id + "}]"
		}
	case !has("buses") && !has("devices"):
		site += someBuses + someDevices
	case !has("buses"):
		site += someBuses
	}
	path := filepath.Join(dir, "site.yaml")
	must(t, os.WriteFile(path, []byte(site), 0o600))
	var problems strings.Builder
	if err := check.Run(path, io.Discard, &problems); err != nil || problems.Len() > 0 {
		t.Errorf("%s%v", &problems, err)
	}
}

func setVariables(t *testing.T, example string) {
	for _, variable := range regexp.MustCompile(`\$\{(\w+)\}`).FindAllStringSubmatch(example, -1) {
		value := "an-example-value"
		if strings.HasSuffix(variable[1], "URL") {
			value = "https://example.com/hook"
		}
		t.Setenv(variable[1], value)
	}
}

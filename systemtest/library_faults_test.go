//go:build system

package systemtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheLibraryTellsLostPhasesFromPowerCutsAndMarkers(t *testing.T) {
	t.Parallel()
	const (
		ups = "1.3.6.1.2.1.33.1."
		pdu = "1.3.6.1.4.1.318.1.1.26.6.3.1.6."
	)
	objects := map[string]int{
		ups + "2.6.0":     -1, // the battery's current
		ups + "3.3.1.3.1": 230, ups + "3.3.1.3.2": 0, ups + "3.3.1.3.3": 0,
		ups + "4.4.1.2.1": 230, ups + "4.4.1.2.2": 228, ups + "4.4.1.2.3": 0,
		pdu + "1": 230, pdu + "2": 0,
	}
	var config strings.Builder
	config.WriteString("rocommunity public 127.0.0.1\n")
	for oid, value := range objects {
		fmt.Fprintf(&config, "override .%s integer %d\n", oid, value)
	}

	dir, address := t.TempDir(), freeUDPAddress(t)
	path := filepath.Join(dir, "agent.conf")
	check(t, os.WriteFile(path, []byte(config.String()), 0o600))
	startProcess(t, "/usr/sbin/snmpd", "-f", "-Lo", "-m", "", "-C", "-c", path, "-I", "-smux", "--persistentDir="+dir, "udp:"+address).await("NET-SNMP version")

	s := startServer(t, fmt.Sprintf(`buses: [{id: power, driver: snmp, community: public}]
devices:
  - {id: lost, address: %q, profile: ups-mib, rows: {inputs: 1-3, outputs: 1-3}}
  - {id: single-phase, address: %[1]q, profile: ups-mib}
  - {id: power-cut, address: %[1]q, profile: ups-mib, rows: {inputs: 2-3, outputs: 1-2}}
  - {id: pdu, address: %[1]q, profile: apc-rack-pdu, rows: {phases: 1-2}}
`, address))

	awaitSNMPPoints(s, "lost", map[string]string{"input_phase_lost": "true", "output_phase_lost": "true", "battery_current": "no_value"})
	awaitSNMPPoints(s, "single-phase", map[string]string{"input_phase_lost": "false", "output_phase_lost": "false"})
	awaitSNMPPoints(s, "power-cut", map[string]string{"input_phase_lost": "false", "output_phase_lost": "false"})
	awaitSNMPPoints(s, "pdu", map[string]string{"phase_lost": "true"})
}

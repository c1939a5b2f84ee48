//go:build !linux

package clock

import "time"

// systemBoot cannot identify the machine's boot except on Linux, so here every restart of the process counts
// as a reboot.
func systemBoot() (id string, uptime time.Duration, known bool) { return "", 0, false }

//go:build !linux

package clock

import "time"

// systemBoot is known only on Linux. Elsewhere every restart counts as a reboot.
func systemBoot() (id string, uptime time.Duration, known bool) { return "", 0, false }

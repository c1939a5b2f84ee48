package clock

import (
	"os"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

func systemBoot() (id string, uptime time.Duration, known bool) {
	content, err := os.ReadFile("/proc/sys/kernel/random/boot_id")
	if err != nil {
		return "", 0, false
	}

	var sinceBoot unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_BOOTTIME, &sinceBoot); err != nil {
		return "", 0, false
	}
	return strings.TrimSpace(string(content)), time.Duration(sinceBoot.Nano()), true
}

// Package diskspace measures free space, and reads and writes sizes as people do.
package diskspace

import (
	"fmt"
	"math"

	"github.com/dustin/go-humanize"
)

// Format returns a size such as "1.2 GB".
func Format(bytes int64) string { return humanize.Bytes(uint64(max(0, bytes))) }

// Parse reads a size such as "20GB" or "500 MiB".
func Parse(text string) (int64, error) {
	bytes, err := humanize.ParseBytes(text)
	if err == nil && bytes > math.MaxInt64 {
		err = fmt.Errorf("%s is too large", text)
	}
	return int64(bytes), err
}

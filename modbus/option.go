package modbus

import (
	"slices"
	"time"
)

// Option changes how one request is made. The zero Option changes nothing.
type Option struct {
	gap, timeout time.Duration
	secret, wide bool
}

// WithGap asks for at least this much silence before the request, for a device that needs more
// than the rest of its bus.
func WithGap(gap time.Duration) Option { return Option{gap: gap} }

// WithTimeout replaces the Config's Timeout for the request, unless it is zero.
func WithTimeout(timeout time.Duration) Option { return Option{timeout: timeout} }

// Secret keeps the bytes of the request and of its reply out of traces.
func Secret() Option { return Option{secret: true} }

// Wide is for AppendRead of registers and for WriteRegisters, at addresses that carry four bytes
// each, as in Enron and Daniel Modbus. Each address then has two words of the data.
func Wide() Option { return Option{wide: true} }

func isWide(options []Option) bool {
	return slices.ContainsFunc(options, func(option Option) bool { return option.wide })
}

func (c *Client) merge(options []Option) Option {
	merged := Option{gap: c.config.Silence(), timeout: c.config.Timeout}
	for _, option := range options {
		merged.gap = max(merged.gap, option.gap)
		merged.secret = merged.secret || option.secret
		merged.wide = merged.wide || option.wide
		if option.timeout > 0 {
			merged.timeout = option.timeout
		}
	}
	return merged
}

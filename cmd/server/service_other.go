//go:build !windows

package main

import "github.com/alecthomas/kong"

// systemCommands are those that only some systems have.
func systemCommands() []kong.Option { return nil }

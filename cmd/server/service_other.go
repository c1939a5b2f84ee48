//go:build !windows

package main

import "github.com/alecthomas/kong"

// systemCommands are the commands that exist only on some operating systems.
func systemCommands() []kong.Option { return nil }

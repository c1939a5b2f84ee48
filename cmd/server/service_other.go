//go:build !windows

package main

// systemCommands are those that only some systems have.
type systemCommands struct{}

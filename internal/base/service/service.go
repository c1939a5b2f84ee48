// Package service runs the server under a system's service manager: systemd, or that of Windows.
package service

import "context"

// Server is a function that serves until ctx ends. Once it answers requests it must start attend in a
// goroutine, and wait for that before returning.
type Server func(ctx context.Context, attend Attend) error

// Attend tells the service manager that the server is ready, and reports on it until ctx ends.
// Every user of the machine can read the status. The probe returns unless the server has hung.
type Attend func(ctx context.Context, status string, probe func())

//go:build !windows

package service

import "context"

// Run runs the server, for the service manager if that started this process.
func Run(ctx context.Context, server Server) error { return server(ctx, attendSystemd) }

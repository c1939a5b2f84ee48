package service

import (
	"context"
	"log/slog"
	"time"

	"golang.org/x/sys/windows/svc"
)

// waitHint is how soon the service manager is promised the next sign of progress.
const waitHint = 30 * time.Second

// Run runs the server, for the service manager if that started this process.
func Run(ctx context.Context, server Server) error {
	if managed, err := svc.IsWindowsService(); err != nil || !managed {
		return server(ctx, attendSystemd)
	}
	return svc.Run(name, handler(func(requests <-chan svc.ChangeRequest, report chan<- svc.Status) error {
		closeLog, err := logToFile()
		if err != nil {
			return err
		}
		defer closeLog()
		// Only the service manager stops a service, not a console's signals.
		if err = supervise(context.WithoutCancel(ctx), server, requests, report); err != nil {
			slog.Error("the server has failed", "error", err)
		}
		return err
	}))
}

type handler func(requests <-chan svc.ChangeRequest, report chan<- svc.Status) error

// Execute runs the service. On a failure it returns a service-specific exit code, which makes Windows restart
// it.
func (h handler) Execute(_ []string, requests <-chan svc.ChangeRequest, report chan<- svc.Status) (ownCode bool, code uint32) {
	if h(requests, report) != nil {
		return true, 1
	}
	return false, 0
}

func supervise(ctx context.Context, server Server, requests <-chan svc.ChangeRequest, report chan<- svc.Status) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	ready, ended := make(chan struct{}, 1), make(chan error, 1)
	go func() { ended <- server(ctx, func(context.Context, string, func()) { ready <- struct{}{} }) }()

	status := pending(svc.StartPending)
	for {
		report <- status
		// Report progress every second while starting or stopping, because upgrading the database or storing
		// the last readings has no time limit.
		var progress <-chan time.Time
		if status.State != svc.Running {
			progress = time.After(time.Second)
		}
		select {
		case err := <-ended:
			return err
		case <-progress:
			status.CheckPoint++
		case <-ready:
			// Pre-shutdown comes earlier than shutdown, and allows more time.
			status = svc.Status{State: svc.Running, Accepts: svc.AcceptStop | svc.AcceptPreShutdown}
		case request := <-requests:
			if request.Cmd == svc.Stop || request.Cmd == svc.PreShutdown {
				slog.Info("stopping, as the service manager asks")
				status = pending(svc.StopPending)
				stop()
			}
		}
	}
}

func pending(state svc.State) svc.Status {
	return svc.Status{State: state, CheckPoint: 1, WaitHint: uint32(waitHint.Milliseconds())}
}

package service

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/svc"
	"golang.org/x/sys/windows/svc/mgr"
)

const (
	name = "coilwatch"
	// account is the virtual account that the service runs as. Windows provides it without a password or an
	// administrator's rights.
	account      = `NT SERVICE\` + name
	restartDelay = 5 * time.Second
)

// Install has Windows run this program with the arguments, now and at each boot. Home and the
// data folder become private to the service.
func Install(ctx context.Context, dataDir string, arguments []string) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	manager, err := connect()
	if err != nil {
		return err
	}
	defer func() { _ = manager.Disconnect() }()
	installed, err := manager.CreateService(name, program, mgr.Config{
		DisplayName: "Coilwatch", Description: "A web SCADA for Modbus equipment.",
		StartType: mgr.StartAutomatic, ErrorControl: mgr.ErrorNormal, ServiceStartName: account,
	}, arguments...)
	if errors.Is(err, windows.ERROR_SERVICE_EXISTS) {
		return errors.New("the service is installed already: to change it, run coilwatch service uninstall first, which keeps the data")
	} else if err != nil {
		return fmt.Errorf("cannot install the service: %w", err)
	}
	defer installed.Close()
	if err := errors.Join(makePrivate(Home()), makePrivate(dataDir), restartOnFailure(installed)); err != nil {
		return errors.Join(err, installed.Delete())
	}
	if err := start(ctx, installed); err != nil {
		return errors.Join(fmt.Errorf("the service does not start, and is not installed: %w", err), installed.Delete())
	}
	return nil
}

// Uninstall stops the service and removes it. Its files stay.
func Uninstall(ctx context.Context) error {
	manager, err := connect()
	if err != nil {
		return err
	}
	defer func() { _ = manager.Disconnect() }()
	installed, err := manager.OpenService(name)
	if err != nil {
		return fmt.Errorf("cannot find the service %s: %w", name, err)
	}
	defer installed.Close()
	state, err := settle(ctx, installed)
	if err == nil && state != svc.Stopped {
		if _, err = installed.Control(svc.Stop); err == nil {
			err = await(ctx, installed, func(now svc.State) bool { return now == svc.Stopped })
		}
	}
	if err != nil {
		return fmt.Errorf("cannot stop the service: %w", err)
	}
	return installed.Delete()
}

func connect() (*mgr.Mgr, error) {
	manager, err := mgr.Connect()
	if err != nil {
		return nil, fmt.Errorf("cannot reach the service manager: %w; run this in an administrator's terminal", err)
	}
	return manager, nil
}

func restartOnFailure(installed *mgr.Service) error {
	const forgetAfterSeconds = 24 * 60 * 60
	// Windows repeats the last action for every further failure.
	restart := []mgr.RecoveryAction{{Type: mgr.ServiceRestart, Delay: restartDelay}}
	return errors.Join(installed.SetRecoveryActions(restart, forgetAfterSeconds), installed.SetRecoveryActionsOnNonCrashFailures(true))
}

func start(ctx context.Context, installed *mgr.Service) error {
	if err := installed.Start(); errors.Is(err, windows.ERROR_ACCESS_DENIED) {
		return fmt.Errorf("%w; move the program to where the service may read it, such as Program Files", err)
	} else if err != nil {
		return err
	}
	state, err := settle(ctx, installed)
	if err == nil && state != svc.Running {
		return fmt.Errorf("the cause is at the end of %s", LogFile())
	}
	return err
}

// settle waits until the service is neither starting nor stopping.
func settle(ctx context.Context, installed *mgr.Service) (state svc.State, err error) {
	err = await(ctx, installed, func(now svc.State) bool {
		state = now
		return now != svc.StartPending && now != svc.StopPending
	})
	return state, err
}

func await(ctx context.Context, installed *mgr.Service, reached func(svc.State) bool) error {
	for {
		if status, err := installed.Query(); err != nil || reached(status.State) {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(200 * time.Millisecond):
		}
	}
}

package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/httpserver"
	"github.com/coilwatch/coilwatch/internal/base/service"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/web"
)

type listenFlag struct {
	Listen string `default:"127.0.0.1:8080" placeholder:"ADDR" help:"The address to listen on (default: ${default}, which only this machine reaches)."`
}

type readOnlyFlag struct {
	ReadOnly bool `help:"Forbid every write to a device."`
}

type serveCommand struct {
	Config string `default:"site.yaml" placeholder:"FILE" help:"The site file (default: ${default}). Without one, the pages guide you to it."`
	dataFlag
	listenFlag
	readOnlyFlag
}

func (c *serveCommand) Run(ctx context.Context) error {
	return service.KeepOwner(c.Data, func() error { return service.Run(ctx, c.run) })
}

func (c *serveCommand) run(ctx context.Context, attend service.Attend) error {
	flushLog := service.QueueLog()
	defer flushLog()

	load := site.Load
	if _, err := os.Stat(c.Config); errors.Is(err, fs.ErrNotExist) {
		slog.Info("there is no site file yet; the pages will guide you to one", "path", c.Config)
		load = site.Blank
	}
	setHeapGrowth(growthWhileLoading)
	loaded, err := load(c.Config)
	if err != nil {
		return err
	}
	setHeapGrowth(growthWhileServing)
	for _, warning := range loaded.Warnings {
		slog.Warn(warning.String())
	}
	return serve(ctx, serving{
		Options: plant.Options{Site: loaded, DataDir: c.Data, ReadOnly: c.ReadOnly},
		listen:  c.Listen,
		greet:   greetOrOfferSetup,
		attend:  attend,
	})
}

func greetOrOfferSetup(ctx context.Context, running *plant.Plant, url string) error {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	secret, err := running.Auth.BeginSetup(ctx)
	if err != nil {
		slog.Error("cannot read the accounts, so nobody can log in yet", "error", err)
	}

	name := running.Site.Name
	if name == "Coilwatch" { // as a site without a name is called
		name = "your site"
	}
	fmt.Printf("Coilwatch is serving %s at %s/\n", name, url)
	if secret != "" {
		fmt.Printf("There is no account yet. Make the first with this one-time link:\n  %s/setup?token=%s\n", url, secret)
	}
	return nil
}

// serving holds the options of serve that differ between a real site and the demo.
type serving struct {
	plant.Options
	listen string
	demo   bool
	greet  func(ctx context.Context, running *plant.Plant, url string) error
	attend service.Attend // nil where there is no service manager to tell
}

// serve runs a site until ctx ends. It then lets the requests finish, stops the plant, and returns.
func serve(ctx context.Context, s serving) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	running, err := plant.Start(ctx, s.Options)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, running.Stop()) }()
	// Free the garbage from loading a large site file, which far exceeds the memory that the server needs
	// afterwards. Polling has already begun, so this does not delay it.
	debug.FreeOSMemory()
	handler, err := web.New(ctx, web.Options{Plant: running, Version: currentVersion(), Demo: s.demo})
	if err != nil {
		return err
	}
	tlsConfig, err := loadTLS(s.Site.Access.TLS, s.DataDir)
	if err != nil {
		return err
	}
	server, err := httpserver.Listen(ctx, s.listen, tlsConfig)
	if err != nil {
		return err
	}
	if server.Exposed() {
		slog.Warn("listening beyond this machine without TLS, so passwords and tokens cross the network in clear: "+
			"set access.tls in the site file, or listen on 127.0.0.1 behind a proxy", "listen", s.listen)
	}
	url := server.URL() + s.Site.Access.BasePath
	if err := s.greet(ctx, running, url); err != nil {
		return errors.Join(err, server.Close())
	}
	if s.attend != nil {
		var attending sync.WaitGroup
		attending.Go(func() { s.attend(ctx, "Serving at "+url+"/", func() { probe(ctx, running.Current(), handler) }) })
		defer attending.Wait()
		defer stop()
	}
	served := make(chan error, 1)
	go func() { served <- server.Serve(ctx, handler) }()
	select {
	case err = <-served:
		return err
	case err = <-running.Failed():
		stop()
		return errors.Join(err, <-served)
	}
}

func loadTLS(settings *site.TLS, dataDir string) (*tls.Config, error) {
	switch {
	case settings == nil:
		return nil, nil //nolint:nilnil // Plain HTTP.
	case settings.Certificate != "":
		return httpserver.TLSFromFiles(settings.Certificate, settings.Key)
	default:
		return httpserver.GeneratedTLS(dataDir, settings.Names)
	}
}

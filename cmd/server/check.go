package main

import (
	"os"

	"github.com/coilwatch/coilwatch/internal/config/check"
)

type checkCommand struct {
	Config string `default:"site.yaml" placeholder:"FILE" help:"The site file (default: ${default})."`
}

func (c *checkCommand) Run() error { return check.Run(c.Config, os.Stdout, os.Stderr) }

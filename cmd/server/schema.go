package main

import (
	"os"

	"github.com/coilwatch/coilwatch/internal/config/schema"
)

type schemaCommand struct {
	Of string `arg:"" optional:"" name:"kind" enum:"site,profile" default:"site" help:"site (the default) or profile."`
}

func (c *schemaCommand) Run() error {
	text := schema.Site
	if c.Of == "profile" {
		text = schema.Profile
	}
	_, err := os.Stdout.Write(text())
	return err
}

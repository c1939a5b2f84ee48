// Package migrations holds the database's schema as numbered goose migrations.
// A released migration is never edited: a change is a new file.
package migrations

import "embed"

// Files is the migrations, which package store applies when it opens a database.
//
//go:embed *.sql
var Files embed.FS

package web

import "time"

// The tests here stand outside the pages' packages, and know their paths, limits and answers as a client would.
const (
	accountsPath = "/settings/accounts"
	backupsPath  = "/settings/backups"
	callbackPath = "/login/oidc/callback"
	configPath   = "/settings/config"
	importPath   = "/settings/import"
	passwordPath = "/settings/password"
	tokensPath   = "/settings/tokens"
	versionsPath = configPath + "/versions"

	alarmsPerPage         = 100
	maxTiles              = 48
	maxTopics             = 100
	maxSocketMessageBytes = 256 << 10
	statusLoggedOut       = 4401
)

type auditJSON struct {
	ID, Intent                                                        int64
	Time                                                              time.Time
	Actor, Address, Device, Target, Old, New, Outcome, Reason, Detail string
}

type auditEvents struct {
	Events []auditJSON
	Next   int64
}

type credentialLists struct {
	Sessions, Tokens []struct{ ID int64 }
}

type scanJSON struct{ ID, State string }

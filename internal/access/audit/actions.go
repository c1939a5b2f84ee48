// Package audit names what the audit log records, and records changes to the configuration.
package audit

// The actions of audit entries. They are stored and exported, so none is ever renamed.
const (
	WriteIntent   = "write_intent" // on disk before the frame leaves
	Write         = "write"        // the outcome, or a refusal
	OutsideChange = "outside_change"
	Trap          = "trap"      // what a device has reported by itself
	Rows          = "rows"      // a device's table differs from the site file
	Keepalive     = "keepalive" // it starts, fails, resumes or stops
	Acknowledge   = "acknowledge"
	Alarm         = "alarm"       // shelving, comments, and taking out of service
	Maintenance   = "maintenance" // it starts or ends; the target is the window's id
	Note          = "note"        // for the next shift; the target is its location

	TotalCorrection = "total_correction"

	Config = "config"

	Login   = "login"
	Logout  = "logout"
	Denied  = "denied"
	Account = "account"
	Token   = "token"
	Session = "session"
	Backup  = "backup"
)

// PlantActions returns the actions that concern the equipment, which every role may read.
func PlantActions() []string {
	return []string{WriteIntent, Write, OutsideChange, Keepalive, Trap, Rows, Acknowledge, Alarm, Maintenance, Note, TotalCorrection}
}

// AccessActions returns the actions that only an admin may read.
func AccessActions() []string {
	return []string{Login, Logout, Denied, Account, Token, Session, Backup}
}

// Shorten truncates text supplied by a client, to limit the size of audit entries.
func Shorten(text string) string {
	const longest = 500
	characters := []rune(text)
	if len(characters) > longest {
		return string(characters[:longest]) + "…"
	}
	return string(characters)
}

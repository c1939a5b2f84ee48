package auth

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Role is what someone may do. Each includes the ones before it.
type Role uint8

// The roles. Nobody is the role of a request without a login.
const (
	Nobody   Role = iota
	Viewer        // sees
	Operator      // acknowledges, shelves and writes
	Engineer      // commissions and configures
	Admin         // manages accounts, tokens and backups
)

var roleNames = []string{"nobody", "viewer", "operator", "engineer", "admin"}

// Roles returns the roles that can be given.
func Roles() []Role { return []Role{Viewer, Operator, Engineer, Admin} }

// ParseRole reads the name of a role that can be given.
func ParseRole(name string) (Role, error) {
	if index := slices.Index(roleNames, name); index > 0 {
		return Role(index), nil
	}
	return Nobody, i18n.NewError("account.unknown_role", "role", name)
}

func (r Role) String() string { return roleNames[r] }

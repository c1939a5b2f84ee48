package auth

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Rights are what an account or a token may do, and where.
type Rights struct {
	Role      Role
	Locations []string // with all below them; empty for the whole site
}

// NewRights checks a role and its locations as people typed them.
func NewRights(role string, locations []string) (Rights, error) {
	parsed, err := ParseRole(role)
	if err != nil {
		return Rights{}, err
	}
	rights := Rights{Role: parsed}
	for _, location := range locations {
		cleaned := CleanLocation(location)
		if cleaned == "" {
			// An empty location is an error. Dropping it could leave no locations, which means the whole site.
			return Rights{}, i18n.NewError("account.empty_location")
		}
		if !slices.Contains(rights.Locations, cleaned) {
			rights.Locations = append(rights.Locations, cleaned)
		}
	}
	if parsed == Admin && !rights.WholeSite() {
		return Rights{}, i18n.NewError("account.admin_locations")
	}
	return rights, nil
}

// Has reports whether the rights include a role.
func (r Rights) Has(role Role) bool { return r.Role >= role }

// WholeSite reports whether the rights are not limited to locations.
func (r Rights) WholeSite() bool { return len(r.Locations) == 0 }

// Configures reports whether the rights allow configuring the site as a whole.
func (r Rights) Configures() bool { return r.Has(Engineer) && r.WholeSite() }

// Sees reports whether a device's location is within the rights.
func (r Rights) Sees(location string) bool {
	if r.WholeSite() {
		return true
	}
	location = CleanLocation(location)
	// NewRights refuses an empty location. If one gets here anyway, it must not match the whole site.
	return slices.ContainsFunc(r.Locations, func(own string) bool { return own != "" && expression.Within(location, own) })
}

// Inside returns the locations within an area that the rights cover. An empty result means no access, not
// access to the whole site.
func (r Rights) Inside(area string) []string {
	if r.Sees(area) {
		return []string{area}
	}
	return slices.DeleteFunc(slices.Clone(r.Locations), func(own string) bool { return !expression.Within(own, area) })
}

// String gives the rights as the audit log shows them.
func (r Rights) String() string {
	if r.WholeSite() {
		return r.Role.String()
	}
	return r.Role.String() + " in " + strings.Join(r.Locations, ", ")
}

// CleanLocation returns a location without empty levels and stray spaces.
func CleanLocation(location string) string {
	var levels []string
	for level := range strings.SplitSeq(location, "/") {
		if level = strings.TrimSpace(level); level != "" {
			levels = append(levels, level)
		}
	}
	return strings.Join(levels, "/")
}

// storedRights converts a stored role and locations to Rights. A role that this version does not know gets no
// rights at all.
func storedRights(role string, locations []string) Rights {
	parsed, _ := ParseRole(role)
	return Rights{Role: parsed, Locations: locations}
}

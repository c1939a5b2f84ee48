package devicedefs

import (
	"embed"
	"io/fs"
)

//go:embed profiles/*.yaml profiles/families/*.yaml
var builtin embed.FS

// BuiltinProfiles returns the profiles that come with Coilwatch, each as the file ID.yaml. The folder
// "families" holds what they extend.
func BuiltinProfiles() fs.FS {
	folder, _ := fs.Sub(builtin, "profiles") // fails only for a malformed name
	return folder
}

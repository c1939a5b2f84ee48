//go:build !unix

package siteedit

import (
	"io/fs"
	"os"
)

// keepOwner does nothing on systems where a new file inherits the permissions of its folder.
func keepOwner(*os.File, fs.FileInfo) {}

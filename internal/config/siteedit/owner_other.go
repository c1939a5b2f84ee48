//go:build !unix

package siteedit

import (
	"io/fs"
	"os"
)

// keepOwner has nothing to do where a new file takes the rights of its folder.
func keepOwner(*os.File, fs.FileInfo) {}

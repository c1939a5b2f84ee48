// Package static holds the style sheets, scripts and images of the pages.
package static

import "embed"

// Files are served to browsers as they are: there is no build step.
//
//go:embed css js icon.svg icon-*.png
var Files embed.FS

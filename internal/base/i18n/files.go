package i18n

import "embed"

//go:embed messages/*.yaml
var files embed.FS

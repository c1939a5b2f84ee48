package i18n

import (
	"context"

	"golang.org/x/text/language"

	"github.com/coilwatch/coilwatch/devicedefs"
)

type languageKey struct{}

// WithLanguage returns a context whose messages are in the given language.
func WithLanguage(ctx context.Context, lang devicedefs.Language) context.Context {
	return context.WithValue(ctx, languageKey{}, lang)
}

// Language returns the context's language, English by default.
func Language(ctx context.Context) devicedefs.Language {
	if lang, ok := ctx.Value(languageKey{}).(devicedefs.Language); ok {
		return lang
	}
	return devicedefs.English
}

// Match picks the language for the value of an Accept-Language header.
func Match(accepted string) devicedefs.Language {
	tags, _, _ := language.ParseAcceptLanguage(accepted) // a broken header gives no tags
	for _, tag := range tags {
		switch base, _ := tag.Base(); base.String() {
		case "zh":
			return devicedefs.Chinese
		case "en":
			return devicedefs.English
		}
	}
	return devicedefs.English
}

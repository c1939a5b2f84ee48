package i18n

import (
	"fmt"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Phrase is Text for arguments that are not all strings. A Text, a Message or an error among them is
// given in each language, and anything else as fmt prints it.
func Phrase(id string, arguments ...any) devicedefs.Text {
	return Compose(id, func(lang devicedefs.Language) []string {
		words := make([]string, len(arguments))
		for i, argument := range arguments {
			switch argument := argument.(type) {
			case devicedefs.Text:
				words[i] = argument.In(lang)
			case Message:
				words[i] = argument.In(lang)
			case error:
				words[i] = Words(argument).In(lang)
			default:
				words[i] = fmt.Sprint(argument)
			}
		}
		return words
	})
}

// And joins names, such as keys of a file, that are the same in every language.
func And(names []string) devicedefs.Text {
	return devicedefs.Text{En: strings.Join(names, " and "), Zh: strings.Join(names, "、")}
}

// FirstLine cuts a text short in each language.
func FirstLine(text devicedefs.Text) devicedefs.Text {
	text.En, _, _ = strings.Cut(text.En, "\n")
	text.Zh, _, _ = strings.Cut(text.Zh, "\n")
	return text
}

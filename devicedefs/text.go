package devicedefs

// Language is a language that Coilwatch speaks, as its BCP 47 tag.
type Language string

// The languages.
const (
	English Language = "en"
	Chinese Language = "zh-CN"
)

// Text is a name or a sentence in each language. Either may be missing.
type Text struct {
	En string `json:"en,omitempty"`
	Zh string `json:"zh,omitempty"`
}

// In returns the text in the given language, or else in the one it has.
func (t Text) In(language Language) string {
	if t.En == "" || (language == Chinese && t.Zh != "") {
		return t.Zh
	}
	return t.En
}

// String returns the text in English where it has that.
func (t Text) String() string { return t.In(English) }

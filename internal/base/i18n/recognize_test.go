package i18n

import (
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestEveryRefusalOfAWriteIsRecognizedWithItsArguments(t *testing.T) {
	recognizer := NewRecognizer("write.", "value.", "alignment.", "write_log.")
	for _, template := range recognizer.templates() {
		var given []string
		for _, name := range template.names {
			given = append(given, name, "some: "+strings.ToUpper(name))
		}
		sentence := In(devicedefs.English, template.id, given...)
		id, arguments, found := recognizer.Recognize(sentence)
		if !found || !slices.Equal(arguments, given) || In(devicedefs.English, id, arguments...) != sentence {
			t.Errorf("%s: %q is taken for %q with %q", template.id, sentence, id, arguments)
		}
	}
	if id, _, found := recognizer.Recognize("This write needs a reason. Give one. Or two."); found || len(recognizer.templates()) == 0 {
		t.Errorf("a longer sentence is taken for %q, among %d", id, len(recognizer.templates()))
	}
}

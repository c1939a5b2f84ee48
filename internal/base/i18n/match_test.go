package i18n

import (
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestEveryRefusalOfAWriteIsRecognizedWithItsArguments(t *testing.T) {
	recognizer := ReleasedSentences("write.", "value.", "alignment.", "write_log.")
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

func TestTheReleasedWordingsAreFrozen(t *testing.T) {
	var english []string
	for id, message := range catalogue() {
		if strings.HasPrefix(id, Released) {
			english = append(english, id+"="+message.En)
		}
	}
	slices.Sort(english)

	const want = 0xd8529085
	if got := crc32.ChecksumIEEE([]byte(strings.Join(english, "\n"))); got != want {
		t.Errorf("the English of messages/released.yaml has changed (checksum %#x), so stored rows may no longer be recognized", got)
	}
}

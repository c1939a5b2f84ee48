package board

import (
	"bytes"
	stdimage "image"
	"image/png"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/coilwatch/coilwatch/internal/base/rename"
)

const sampleFile = `{
  "coilwatch_board": 1,
  "name": "机房",
  "layout": "dashboard",
  "items": [
    {"kind": "value", "target": "crac-1.temp", "width": 4}
  ]
}
`

func TestAFileReadsTheSameHoweverItWasSaved(t *testing.T) {
	want := File{Version: 1, Name: "机房", Layout: Dashboard, Items: []Item{{Kind: Value, Target: "crac-1.temp", Width: 4}}}
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sampleFile)
	for name, content := range map[string]string{
		"as exported":  sampleFile,
		"BOM and CRLF": "\uFEFF" + strings.ReplaceAll(sampleFile, "\n", "\r\n") + "\x1A",
		"UTF-16":       utf16,
		"from the API": strings.Replace(sampleFile, `"coilwatch_board": 1`, `"id": 3, "revision": 2, "owner": "admin", "shared": true, "has_image": false`, 1),
	} {
		if got, err := ReadFile([]byte(content)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestABadFileIsRefusedWithItsCause(t *testing.T) {
	for name, c := range map[string]struct{ old, replacement, want string }{
		"another program's":   {sampleFile, `{"panels": [], "title": "A"}`, "not a Coilwatch board"},
		"not JSON":            {sampleFile, "name,kind", "not a Coilwatch board"},
		"GBK":                 {"机房", "\xbb\xfa\xb7\xbf", "UTF-8"},
		"a later version":     {`: 1,`, `: 2, "tabs": [],`, "later version"},
		"a missing comma":     {`"机房",`, `"机房"`, "line 4"},
		"cut short":           {"  ]\n}\n", "", "not valid JSON"},
		"two boards":          {sampleFile, sampleFile + sampleFile, "line 9"},
		"a number in quotes":  {`4}`, `"4"}`, "Line 6: width"},
		"a misspelt key":      {"width", "widht", `"widht"`},
		"too wide":            {`4}`, `13}`, "2 to 12"},
		"no target":           {"crac-1.temp", "", "Name the point"},
		"a range ahead":       {`"items"`, `"range": "6h", "items"`, "-6h"},
		"a dashboard's image": {`"items"`, `"image": "PHN2Zy8+", "items"`, "Only a floor plan"},
		"not an image":        {`"dashboard"`, `"plan", "image": "aGk="`, "not a PNG"},
		"far too many items":  {`[`, `[` + strings.Repeat("{},", 10000), "too many items"},
	} {
		_, err := ReadFile([]byte(strings.Replace(sampleFile, c.old, c.replacement, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v, want %q", name, err, c.want)
		}
	}
}

func TestTheShapeOfAnImageIsRead(t *testing.T) {
	var tall bytes.Buffer
	if err := png.Encode(&tall, stdimage.NewGray(stdimage.Rect(0, 0, 2, 8))); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		content string
		want    float64
	}{
		"PNG":                {tall.String(), 0.25},
		"SVG in millimetres": {`<svg width="300mm" height="100mm" viewBox="0 0 1 1"/>`, 3},
		"SVG in percent":     {`<svg width="100%" height="100%" viewBox="0,0,30,20"/>`, 1.5},
		"extended WebP":      {"RIFF....WEBPVP8X........\x2b\x01\x00\x63\x00\x00", 3},
		"lossy WebP":         {"RIFF....WEBPVP8 ..........\x2c\x01\x64\x00", 3},
		"lossless WebP":      {"RIFF....WEBPVP8L....\x2f\x2b\xc1\x18\x00", 3},
		"no size":            {"<svg/>", gridAspect},
	} {
		if got := aspectOf([]byte(c.content)); got != c.want {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

func TestEveryPointOfATrendFollowsARename(t *testing.T) {
	stored := `[{"kind":"trend","target":"a.x,b.x,a.y","title":"T","width":4}]`
	want := `[{"kind":"trend","target":"c.x,b.x,c.y","title":"T","width":4}]`
	if got := RenameItems(stored, rename.One(rename.Change{Old: "a", New: "c"}, nil)); got != want {
		t.Errorf("got %s", got)
	}
}

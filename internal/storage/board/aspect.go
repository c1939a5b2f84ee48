package board

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/xml"
	stdimage "image"
	_ "image/gif"  // for DecodeConfig
	_ "image/jpeg" // for DecodeConfig
	_ "image/png"  // for DecodeConfig
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
)

// gridAspect is the shape of a plan that has no image, or one whose size cannot be read.
const gridAspect = 2

// knownAspect is the shape of a plan's image at one revision.
type knownAspect struct {
	revision int64
	aspect   float64
}

// Aspect returns a plan's width divided by its height. While the store hangs or fails, it returns the last
// value read.
func (s *Shelf) Aspect(ctx context.Context, b Board) float64 {
	if !b.HasImage {
		return gridAspect
	}

	s.cache.mu.Lock()
	known, isKnown := s.cache.aspects[b.ID]
	s.cache.mu.Unlock()
	if isKnown && known.revision == b.Revision {
		return known.aspect
	}

	found, err := bounded.Call(ctx, &s.cache.reads, readWait, func(ctx context.Context) (image, error) { return s.readImage(ctx, b.ID) })
	if err != nil && isKnown {
		return known.aspect
	}
	if err != nil {
		return gridAspect
	}

	known = knownAspect{b.Revision, aspectOf(found.content)}
	s.cache.mu.Lock()
	defer s.cache.mu.Unlock()
	s.cache.aspects[b.ID] = known
	return known.aspect
}

// IsAspect reports whether a width-to-height ratio is within the range that Aspect can return.
func IsAspect(aspect float64) bool { return aspect >= 0.1 && aspect <= 10 }

func aspectOf(content []byte) float64 {
	var width, height float64
	if config, _, err := stdimage.DecodeConfig(bytes.NewReader(content)); err == nil {
		width, height = float64(config.Width), float64(config.Height)
	} else if root, isSVG := svgRoot(content); isSVG {
		width, height = svgSize(root)
	} else {
		width, height = webpSize(content)
	}

	if aspect := width / height; IsAspect(aspect) {
		return aspect
	}
	return gridAspect
}

// svgSize returns an SVG's size as a browser would: its width and height if both are absolute lengths, and
// otherwise the size of its viewBox.
func svgSize(root xml.StartElement) (width, height float64) {
	attributes := map[string]string{}
	for _, attribute := range root.Attr {
		attributes[attribute.Name.Local] = attribute.Value
	}
	number := func(text string) float64 {
		value, _ := strconv.ParseFloat(strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyz "), 64) // 0 for a percentage
		return value
	}

	width, height = number(attributes["width"]), number(attributes["height"])
	box := strings.Fields(strings.ReplaceAll(attributes["viewBox"], ",", " "))
	if width*height == 0 && len(box) == 4 {
		return number(box[2]), number(box[3])
	}
	return width, height
}

// webpSize reads the size from the first chunk of a WebP file (RFC 9649), or returns zeros.
func webpSize(content []byte) (width, height float64) {
	const fourteenBits, threeBytes = 1<<14 - 1, 1<<24 - 1
	var header [32]byte
	copy(header[:], content)
	bitsAt := func(offset int) uint32 { return binary.LittleEndian.Uint32(header[offset:]) }

	switch string(header[8:16]) {
	case "WEBPVP8X":
		return float64(bitsAt(24)&threeBytes + 1), float64(bitsAt(27)&threeBytes + 1)
	case "WEBPVP8L":
		return float64(bitsAt(21)&fourteenBits + 1), float64(bitsAt(21)>>14&fourteenBits + 1)
	case "WEBPVP8 ":
		return float64(bitsAt(26) & fourteenBits), float64(bitsAt(28) & fourteenBits)
	}
	return 0, 0
}

package devicedefs

// RareLayout names those parts of the point's layout that few points have, each after a space. It is
// "" for a point without them. It ends stored fingerprints, so its form must not change.
func (p *Point) RareLayout() string {
	var parts string
	if p.SignMagnitude {
		parts += " magnitude"
	}
	return parts
}

package salvage

import (
	"encoding/binary"
	"slices"
)

// The kinds of page in a pointer map.
const (
	rootPage  = 1
	childPage = 5 // the highest kind; those between are free and overflow pages
)

// pointerMap is SQLite's own record of each page's parent, which it keeps for auto_vacuum. It
// leads to the pages below one that is lost, and never to a free page, whose rows were deleted.
type pointerMap struct {
	children map[uint32][]uint32
	covered  []bool // by page number: whether the page's entry could be read
}

func readPointerMap(f *pageFile) *pointerMap {
	const entrySize = 5
	m := &pointerMap{children: map[uint32][]uint32{}, covered: make([]bool, int64(f.pageCount)+1)}

	entries := uint32(f.pageSize / entrySize)
	lockPage := uint32(1<<30/f.pageSize + 1) // SQLite leaves the page at 1 GiB unused.
	for start := uint32(2); start <= f.pageCount; start += entries + 1 {
		mapPage := start
		if mapPage == lockPage {
			mapPage++
		}

		page := f.page(mapPage)
		if page != nil {
			m.add(page, mapPage+1, min(start+entries, f.pageCount), lockPage)
		}
	}
	return m
}

// add takes in the entries of the pages from first to last, unless any of them is malformed.
func (m *pointerMap) add(page []byte, first, last, lockPage uint32) {
	entry := func(number uint32) []byte { return page[5*(number-first):] }

	for number := first; number <= last; number++ {
		kind := entry(number)[0]
		if number != lockPage && (kind < rootPage || kind > childPage) {
			return
		}
	}

	for number := first; number <= last; number++ {
		m.covered[number] = true
		if entry(number)[0] == childPage {
			parent := binary.BigEndian.Uint32(entry(number)[1:])
			m.children[parent] = append(m.children[parent], number)
		}
	}
}

// childrenOf returns a page's children according to the pointer map. The page's own pointers may be garbage,
// so they are used only where the map is lost.
func (m *pointerMap) childrenOf(parent uint32, pointers []uint32) []uint32 {
	children := slices.Clone(m.children[parent])
	for _, number := range pointers {
		if int64(number) < int64(len(m.covered)) && !m.covered[number] {
			children = append(children, number)
		}
	}
	return children
}

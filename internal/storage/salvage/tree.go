package salvage

import (
	"database/sql/driver"
	"encoding/binary"
	"slices"
)

// The types of b-tree page. A table WITHOUT ROWID is stored as an index.
const (
	indexInterior = 0x02
	tableInterior = 0x05
	indexLeaf     = 0x0a
	tableLeaf     = 0x0d
)

// row is a record of a table, with its values in the stored order.
type row struct {
	id     int64 // 0 in a table WITHOUT ROWID
	values []driver.Value
}

// treeReader reads the rows of one table, stepping over what is malformed.
type treeReader struct {
	file    *pageFile
	parents *pointerMap
	visit   func(row) error

	seen      map[uint32]bool
	lostPages int
	lostRows  int // of pages that could be read
}

// readTable visits every readable row of the table with the given root page.
func readTable(file *pageFile, parents *pointerMap, root uint32, visit func(row) error) (lostPages, lostRows int, err error) {
	r := &treeReader{file: file, parents: parents, visit: visit, seen: map[uint32]bool{}}
	err = r.readPage(root)
	return r.lostPages, r.lostRows, err
}

func (r *treeReader) readPage(number uint32) error {
	if r.seen[number] {
		return nil
	}
	r.seen[number] = true

	page, ok := parsePage(number, r.file.page(number))
	if !ok {
		r.lostPages++
	}

	for _, cell := range page.cells {
		found, ok := r.readCell(page.kind, cell)
		if !ok {
			r.lostRows++
			continue
		}
		if err := r.visit(found); err != nil {
			return err
		}
	}

	children := r.parents.childrenOf(number, page.pointers)
	for _, pointer := range page.pointers {
		if pointer > r.file.pageCount { // the file was cut short
			r.lostPages++
		}
	}
	for _, child := range children {
		if err := r.readPage(child); err != nil {
			return err
		}
	}
	return nil
}

// treePage is a page of a b-tree.
type treePage struct {
	kind     byte
	cells    [][]byte // those that hold a row, each up to the end of the page
	pointers []uint32 // to its children
}

func parsePage(number uint32, data []byte) (page treePage, ok bool) {
	if data == nil {
		return treePage{}, false
	}

	header := data
	if number == 1 {
		header = data[fileHeaderSize:]
	}
	page.kind = header[0]
	interior := page.kind == indexInterior || page.kind == tableInterior
	if !interior && page.kind != indexLeaf && page.kind != tableLeaf {
		return treePage{}, false
	}

	offsets := header[8:]
	if interior {
		page.pointers = append(page.pointers, binary.BigEndian.Uint32(offsets))
		offsets = offsets[4:]
	}
	count := int(binary.BigEndian.Uint16(header[3:]))
	if 2*count > len(offsets) {
		return treePage{}, false
	}

	firstCell := len(data) - len(offsets) + 2*count
	for entry := range slices.Chunk(offsets[:2*count], 2) {
		offset := int(binary.BigEndian.Uint16(entry))
		if offset < firstCell || offset+4 > len(data) {
			return treePage{}, false
		}

		cell := data[offset:]
		if interior {
			page.pointers = append(page.pointers, binary.BigEndian.Uint32(cell))
			cell = cell[4:]
		}
		if page.kind != tableInterior {
			page.cells = append(page.cells, cell)
		}
	}
	return page, true
}

func (r *treeReader) readCell(kind byte, cell []byte) (found row, ok bool) {
	size, cell := readVarint(cell)
	if kind == tableLeaf {
		found.id, cell = readVarint(cell)
	}
	if size <= 0 || size > int64(r.file.pageCount)*int64(r.file.pageSize) {
		return row{}, false
	}

	payload := r.readPayload(cell, int(size), localSize(kind, int(size), r.file.pageSize))
	found.values, ok = decodeRecord(payload)
	return found, ok
}

// localSize returns how much of a payload is in its cell. The rest is in a chain of overflow pages.
func localSize(kind byte, size, pageSize int) int {
	most := (pageSize-12)*64/255 - 23
	if kind == tableLeaf {
		most = pageSize - 35
	}
	if size <= most {
		return size
	}

	least := (pageSize-12)*32/255 - 23
	filling := least + (size-least)%(pageSize-4) // leaves the last overflow page full
	if filling <= most {
		return filling
	}
	return least
}

// readPayload returns nil if a part of the payload is lost.
func (r *treeReader) readPayload(cell []byte, size, local int) []byte {
	if local == size && local <= len(cell) {
		return cell[:local]
	}
	if local+4 > len(cell) {
		return nil
	}

	payload := slices.Clone(cell[:local])
	next := binary.BigEndian.Uint32(cell[local:])
	for len(payload) < size {
		page := r.file.page(next)
		if page == nil {
			return nil
		}
		next = binary.BigEndian.Uint32(page)
		payload = append(payload, page[4:min(len(page), 4+size-len(payload))]...)
	}

	if next != 0 { // the last page is garbage
		return nil
	}
	return payload
}

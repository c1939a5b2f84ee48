package board

import (
	"context"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// readWait is how long a page waits for the store before it shows what was last read.
	readWait = 500 * time.Millisecond
	// maxCachedImageBytes limits the image cache. It is enough for a wall display's plans, even at the largest
	// image size.
	maxCachedImageBytes = 4 * MaxImageBytes
)

// cache is what was last read from the store. It is used only when the store hangs or fails.
type cache struct {
	reads bounded.Gate

	mu      sync.Mutex
	rows    []records.Board
	loaded  bool
	images  map[int64]image // by board
	aspects map[int64]knownAspect
}

type image struct {
	mediaType string
	content   []byte
}

// afterWrite brings the cache up to date if a write succeeded, and returns the write's error.
func (s *Shelf) afterWrite(ctx context.Context, err error) error {
	if err == nil {
		_, _ = s.readRows(ctx) // the change is stored, and the next List reads again
	}
	return err
}

func (s *Shelf) rows(ctx context.Context) ([]records.Board, error) {
	rows, err := bounded.Call(ctx, &s.cache.reads, readWait, s.readRows)
	if err == nil {
		return rows, nil
	}

	s.cache.mu.Lock()
	rows, loaded := s.cache.rows, s.cache.loaded
	s.cache.mu.Unlock()
	if loaded {
		return rows, nil
	}
	return s.readRows(ctx)
}

func (s *Shelf) readRows(ctx context.Context) ([]records.Board, error) {
	rows, err := s.store.Boards(ctx)
	if err != nil {
		return nil, err
	}

	s.cache.mu.Lock()
	defer s.cache.mu.Unlock()
	s.cache.rows = rows
	s.cache.loaded = true
	return rows, nil
}

func (s *Shelf) image(ctx context.Context, id int64) (image, error) {
	s.cache.mu.Lock()
	cached, isCached := s.cache.images[id]
	s.cache.mu.Unlock()
	if !isCached {
		return s.readImage(ctx, id)
	}

	fresh, err := bounded.Call(ctx, &s.cache.reads, readWait, func(ctx context.Context) (image, error) { return s.readImage(ctx, id) })
	if err == nil {
		return fresh, nil
	}
	return cached, nil
}

func (s *Shelf) readImage(ctx context.Context, id int64) (image, error) {
	mediaType, content, err := s.store.BoardImage(ctx, id)
	if err != nil {
		return image{}, err
	}

	s.cache.mu.Lock()
	defer s.cache.mu.Unlock()
	images := map[int64]image{id: {mediaType, content}}
	size := len(content)
	for other, cached := range s.cache.images {
		if other != id && size+len(cached.content) <= maxCachedImageBytes {
			images[other] = cached
			size += len(cached.content)
		}
	}
	s.cache.images = images
	return images[id], nil
}

package backup

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/klauspost/compress/zip"
)

// createFile makes a new file for its owner alone, and syncs it.
func createFile(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(fill(file), file.Sync(), file.Close())
}

// syncFolder makes a rename outlast a power cut, on the systems that can sync a folder.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
}

func extract(ctx context.Context, to io.Writer, file *zip.File) error {
	from, err := file.Open()
	if err != nil {
		return err
	}
	return errors.Join(copyUntilDone(ctx, to, from), from.Close())
}

// copyUntilDone is io.Copy that a server's shutdown can stop.
func copyUntilDone(ctx context.Context, to io.Writer, from io.Reader) error {
	for ctx.Err() == nil {
		if _, err := io.CopyN(to, from, 4<<20); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

package service

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestAWorkingLogHasEachLineAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var output bytes.Buffer
		queue := &logQueue{output: &output}

		fmt.Fprintln(queue, "first")
		fmt.Fprintln(queue, "second")

		if output.String() != "first\nsecond\n" {
			t.Errorf("the log has %q", output.String())
		}
	})
}

func TestALogThatHangsHoldsUpNobodyAndCountsWhatItDrops(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		reader, writer := io.Pipe()
		queue := &logQueue{output: writer}
		const lineSize, dropped = 1024, 7
		line := strings.Repeat("x", lineSize-1) + "\n"

		began := time.Now()
		fmt.Fprintln(queue, "first")
		for range maxQueuedLog/lineSize + dropped {
			fmt.Fprint(queue, line)
		}
		queue.flush()
		if took := time.Since(began); took > logWait+logFlushWait {
			t.Errorf("logging and stopping took %v", took)
		}

		go func() {
			queue.flush()
			_ = writer.Close()
		}()
		got, _ := io.ReadAll(reader)
		want := "first\n" + strings.Repeat(line, maxQueuedLog/lineSize) + "7 lines were dropped while the log could not be written\n"
		if string(got) != want {
			t.Errorf("the log has %d bytes, want %d", len(got), len(want))
		}
	})
}

package service

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"sync"
	"time"
)

const (
	// logWait is how long a caller waits for its line to be written before it continues.
	logWait = 100 * time.Millisecond
	// logFlushWait is how long a stop waits for the lines that are still queued.
	logFlushWait = time.Second
	// maxQueuedLog is how many bytes wait for a log that hangs. Later lines are dropped.
	maxQueuedLog = 1 << 20
)

// QueueLog queues log output so that callers do not block if the log hangs. The log may be on the very disk
// whose failure is being reported, or be a pipe that nobody reads. Call flush before exiting.
func QueueLog() (flush func()) {
	queue := &logQueue{output: log.Writer()}
	log.SetOutput(queue)
	return queue.flush
}

// logQueue is a writer that queues lines while its output hangs.
type logQueue struct {
	output io.Writer

	mu      sync.Mutex // never held during I/O
	queued  bytes.Buffer
	dropped int
	drained chan struct{} // nil unless drain is running, which closes it
}

// Write normally returns once the line is written, so that a crash does not lose it.
func (q *logQueue) Write(line []byte) (int, error) {
	q.mu.Lock()
	if q.queued.Len() < maxQueuedLog {
		q.queued.Write(line)
	} else {
		q.dropped++
	}

	idle := q.drained == nil
	if idle {
		q.drained = make(chan struct{})
		go q.drain()
	}
	q.mu.Unlock()

	if idle {
		q.wait(logWait)
	}
	return len(line), nil
}

func (q *logQueue) flush() { q.wait(logFlushWait) }

func (q *logQueue) wait(limit time.Duration) {
	q.mu.Lock()
	drained := q.drained
	q.mu.Unlock()
	if drained == nil {
		return
	}

	select {
	case <-drained:
	case <-time.After(limit):
	}
}

func (q *logQueue) drain() {
	for lines := q.take(); len(lines) > 0; lines = q.take() {
		_, _ = q.output.Write(lines) // there is nowhere else to report a failure
	}
}

// take removes and returns the queued lines. If there are none, it signals that the queue has been drained.
func (q *logQueue) take() []byte {
	q.mu.Lock()
	defer q.mu.Unlock()

	if q.dropped > 0 {
		fmt.Fprintf(&q.queued, "%d lines were dropped while the log could not be written\n", q.dropped)
		q.dropped = 0
	}
	lines := q.queued.Bytes()
	q.queued = bytes.Buffer{}

	if len(lines) == 0 {
		close(q.drained)
		q.drained = nil
	}
	return lines
}

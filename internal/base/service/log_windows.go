package service

import (
	"errors"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime/debug"

	"gopkg.in/natefinch/lumberjack.v2"
)

// LogFile is where the service's output goes. The event log is not used, because it would show the first
// admin's set-up link to every user of the machine.
func LogFile() string { return filepath.Join(Home(), "coilwatch.log") }

// logToFile redirects the process's output to the log file, since a service has no console.
func logToFile() (closeLog func(), err error) {
	crashes, err := os.OpenFile(filepath.Join(Home(), "crash.log"), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err == nil { // a full disk must not keep the site from being watched
		_ = errors.Join(debug.SetCrashOutput(crashes, debug.CrashOptions{}), crashes.Close())
	}
	printed, output, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	os.Stdout, os.Stderr = output, output
	log.SetOutput(output)

	const megabytes, olderFiles = 10, 4
	file := &lumberjack.Logger{Filename: LogFile(), MaxSize: megabytes, MaxBackups: olderFiles}
	copied := make(chan struct{})
	go func() {
		defer close(copied)
		_, _ = io.Copy(lossyWriter{file}, printed)
	}()
	return func() {
		_ = output.Close()
		<-copied
		_ = errors.Join(printed.Close(), file.Close())
	}, nil
}

// lossyWriter discards output that cannot be written, as on a full disk. Otherwise the pipe would fill up and
// block every caller that logs.
type lossyWriter struct{ to io.Writer }

func (w lossyWriter) Write(text []byte) (int, error) {
	_, _ = w.to.Write(text)
	return len(text), nil
}

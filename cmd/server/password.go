package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// askPassword reads a new password. Passwords are never passed as flags, which other users of the machine
// could see.
func askPassword(ctx context.Context) (string, error) {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return readPasswordLine(os.Stdin)
	}
	password, err := askHidden(ctx, "New password: ")
	if err != nil {
		return "", err
	}
	again, err := askHidden(ctx, "Again: ")
	if err == nil && again != password {
		err = errors.New("the two passwords differ: run the command again")
	}
	return password, err
}

// readPasswordLine reads a password from input. It accepts what Windows editors save: CRLF, a byte-order mark
// or UTF-16.
func readPasswordLine(input io.Reader) (string, error) {
	const longest = 4096
	decoded := transform.NewReader(io.LimitReader(input, longest), unicode.BOMOverride(transform.Nop))
	line, err := bufio.NewReader(decoded).ReadString('\n')
	if line == "" && errors.Is(err, io.EOF) {
		return "", errors.New("no password on standard input: pipe one in, or run the command in a terminal")
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	return strings.TrimRight(line, "\r\n"), nil
}

func askHidden(ctx context.Context, prompt string) (string, error) {
	descriptor := int(os.Stdin.Fd())
	state, err := term.GetState(descriptor)
	if err != nil {
		return "", err
	}
	// The read cannot be interrupted, so on Ctrl-C we restore the terminal and exit.
	defer context.AfterFunc(ctx, func() {
		_ = term.Restore(descriptor, state)
		os.Exit(1)
	})()
	fmt.Fprint(os.Stderr, prompt)
	password, err := term.ReadPassword(descriptor)
	fmt.Fprintln(os.Stderr)
	return string(password), err
}

BINARY := bin/coilwatch
# The linter has a module of its own, so that its dependencies stay out of ours.
# It is run by its path, since `go tool` reports success for a tool that was killed.
LINT = "$$(go tool -modfile=tools/lint/go.mod -n golangci-lint)"
# Everything but the race detector is built without cgo, as the binary is, so that dependencies
# are compiled in two configurations only.
export CGO_ENABLED := 0
# The race detector needs cgo, and that needs a C compiler.
RACE ?= $(shell command -v "$$(go env CC)" >/dev/null 2>&1 && echo -race)
# SQLite is C translated to Go, and under the race detector it is many times slower. It is left
# out, as are password hashing and the YAML parser, which share no memory with our goroutines.
# SQLite's Go driver, which shows any misuse of a connection, is still checked.
UNCHECKED := modernc.org/sqlite/lib modernc.org/libc/... modernc.org/memory golang.org/x/crypto/... go.yaml.in/yaml/...
RACE_FLAGS = $(if $(RACE),$(RACE) $(UNCHECKED:%='-gcflags=%=-race=false -dwarf=false'))

# What `make dist` builds, where to, and under which version (by default from git).
TARGETS ?= linux-amd64 linux-arm64 linux-armv7 windows-amd64 windows-arm64 darwin-amd64 darwin-arm64
DIST ?= dist
VERSION ?= $(shell packaging/version.sh)
DIST_FLAGS ?= -trimpath

.PHONY: build dist demo test test-system bench deps lint lint-go lint-js generate promises reference check-generated screenshots clean

build:
	go build -o $(BINARY) ./cmd/server

dist:
	DIST_FLAGS="$(DIST_FLAGS)" packaging/dist.sh "$(DIST)" "$(VERSION)" $(TARGETS)

demo: build
	$(BINARY) demo $(ARGS)

# `make lint` vets in full. The tests' own vetting would go through every dependency once more.
# Many tests wait for sockets, so more of them run at once than there are cores.
test:
	CGO_ENABLED=$(if $(RACE),1,0) go test -vet=off -parallel 8 $(RACE_FLAGS) ./...

# The system tests mostly wait, so more of them run at once than there are cores. With -C, go test
# shows what they print even when they pass.
test-system:
	go test -C systemtest -vet=off -tags system -count=1 -parallel 4 -timeout 15m $(ARGS)

bench: build
	bench/run.sh $(ARGS)

deps:
	tools/install-deps.sh

lint: lint-go lint-js

lint-go:
	go vet -tags system ./...
	$(LINT) run ./...

lint-js:
	tools/node_modules/.bin/tsc --project tools/tsconfig.json

generate:
	go tool templ generate -path web -log-level warn

promises:
	go test ./cmd/server ./web ./internal/output/forward ./internal/output/notify -run Promised -rewrite-promises

reference:
	go test -vet=off ./internal/config/reference ./cmd/server ./web -run Reference.*IsCurrent -rewrite-reference

check-generated:
	go tool templ generate -path web -log-level warn -check
	go tool templ fmt -fail -log-level warn web
	go mod tidy -diff

screenshots:
	mkdir -p docs/images
	SCREENSHOTS=$(CURDIR)/docs/images $(MAKE) test-system ARGS="-run EveryPageOfTheDemo/ForTheManual"

clean:
	rm -rf bin dist

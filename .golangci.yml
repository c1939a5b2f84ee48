version: "2"

run:
  build-tags: [system]

linters:
  default: standard
  enable:
    - bodyclose
    - containedctx
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocognit
    - gocritic
    - gosec
    - misspell
    - modernize
    - nilerr
    - nilnil
    - noctx
    - nolintlint
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    depguard:
      rules:
        modbus:
          files: ["${config-path}/modbus/**", "!$test"]
          list-mode: lax
          allow: [github.com/coilwatch/coilwatch/modbus]
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: the protocol is useful alone}
        devicedefs:
          files: ["${config-path}/devicedefs/**", "!$test"]
          list-mode: lax
          allow: [github.com/coilwatch/coilwatch/modbus, github.com/coilwatch/coilwatch/devicedefs]
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: profiles and values need only the protocol}
        poller:
          files: ["${config-path}/poller/**", "!$test"]
          list-mode: lax
          allow: [github.com/coilwatch/coilwatch/modbus, github.com/coilwatch/coilwatch/devicedefs, github.com/coilwatch/coilwatch/poller]
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: the poller knows none of its consumers}
        store:
          files: ["${config-path}/store/**", "${config-path}/migrations/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/devicedefs
            - github.com/coilwatch/coilwatch/migrations
            - github.com/coilwatch/coilwatch/internal/history
            - github.com/coilwatch/coilwatch/internal/sqlitefile
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: the store knows only the value types and its own workings}
        records:
          files: ["${config-path}/internal/records/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/devicedefs
            - github.com/coilwatch/coilwatch/store
            - github.com/coilwatch/coilwatch/internal/history
            - github.com/coilwatch/coilwatch/internal/sqlitefile
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: the queries know none of their callers}
        internal:
          files: ["${config-path}/internal/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/coilwatch/coilwatch/web, desc: pages are built on these packages}
    gocognit:
      min-complexity: 30
    gosec:
      excludes:
        - G115 # registers are cut and joined on purpose; property tests cover the codecs
        - G304 # the files are those that the user names
    misspell:
      ignore-rules: [mosquitto, adress] # a broker, and a slip that a test makes on purpose
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    generated: strict
    presets: [std-error-handling]
    rules:
      # Tests start programs, draw seeded numbers and hold made-up passwords.
      - {path: '_test\.go$', linters: [gosec]}

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/coilwatch/coilwatch]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

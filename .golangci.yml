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
          allow: [github.com/coilwatch/coilwatch/modbus, github.com/coilwatch/coilwatch/devicedefs, github.com/coilwatch/coilwatch/poller, github.com/coilwatch/coilwatch/internal/base/i18n]
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: the poller knows none of its consumers}
        store:
          files: ["${config-path}/store/**", "${config-path}/migrations/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/devicedefs
            - github.com/coilwatch/coilwatch/migrations
            - github.com/coilwatch/coilwatch/internal/storage/history
            - github.com/coilwatch/coilwatch/internal/storage/sqlitefile
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: the store knows only the value types and its own workings}
        records:
          files: ["${config-path}/internal/storage/records/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/devicedefs
            - github.com/coilwatch/coilwatch/store
            - github.com/coilwatch/coilwatch/internal/base
            - github.com/coilwatch/coilwatch/internal/storage/history
            - github.com/coilwatch/coilwatch/internal/storage/sqlitefile
          deny:
            - {pkg: github.com/coilwatch/coilwatch, desc: the queries know none of their callers}
        internal:
          files: ["${config-path}/internal/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/coilwatch/coilwatch/web, desc: pages are built on these packages}
        pages:
          files: ["${config-path}/web/internal/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/engine/plant, desc: "name what the package uses in its Deps, and fill that in web/routes.go"}
        base-group:
          files: ["${config-path}/internal/base/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/internal/storage/history
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/access, desc: every other group stands on base}
            - {pkg: github.com/coilwatch/coilwatch/internal/config, desc: every other group stands on base}
            - {pkg: github.com/coilwatch/coilwatch/internal/engine, desc: every other group stands on base}
            - {pkg: github.com/coilwatch/coilwatch/internal/field, desc: every other group stands on base}
            - {pkg: github.com/coilwatch/coilwatch/internal/output, desc: every other group stands on base}
            - {pkg: github.com/coilwatch/coilwatch/internal/storage, desc: every other group stands on base}
        storage-group:
          files: ["${config-path}/internal/storage/**", "!$test"]
          list-mode: lax
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/engine, desc: storage knows none of its callers}
            - {pkg: github.com/coilwatch/coilwatch/internal/field, desc: storage knows none of its callers}
            - {pkg: github.com/coilwatch/coilwatch/internal/output, desc: storage knows none of its callers}
        access-group:
          files: ["${config-path}/internal/access/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/internal/engine/expression
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/engine, desc: access knows nothing of the running site}
            - {pkg: github.com/coilwatch/coilwatch/internal/field, desc: access knows nothing of the running site}
            - {pkg: github.com/coilwatch/coilwatch/internal/output, desc: access knows nothing of the running site}
        engine-group:
          files: ["${config-path}/internal/engine/**", "!$test", "!**/engine/plant/**"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/internal/field/driver$
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/config, desc: only plant joins the groups}
            - {pkg: github.com/coilwatch/coilwatch/internal/field, desc: only plant joins the groups}
            - {pkg: github.com/coilwatch/coilwatch/internal/output, desc: only plant joins the groups}
        output-group:
          files: ["${config-path}/internal/output/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/internal/config/spec
            - github.com/coilwatch/coilwatch/internal/config/yamlfile
            - github.com/coilwatch/coilwatch/internal/field/driver
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/config, desc: outputs are given what they need}
            - {pkg: github.com/coilwatch/coilwatch/internal/engine/plant, desc: outputs are given what they need}
            - {pkg: github.com/coilwatch/coilwatch/internal/field, desc: outputs are given what they need}
        field-group:
          files: ["${config-path}/internal/field/**", "!$test", "!**/field/demo/**"]
          list-mode: lax
          allow:
            - github.com/coilwatch/coilwatch/internal/output/export/table
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/engine, desc: devices know none of their consumers}
            - {pkg: github.com/coilwatch/coilwatch/internal/output, desc: devices know none of their consumers}
            - {pkg: github.com/coilwatch/coilwatch/internal/storage, desc: devices know none of their consumers}
        config-group:
          files: ["${config-path}/internal/config/**", "!$test"]
          list-mode: lax
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/engine/plant, desc: reading a file starts nothing}
            - {pkg: github.com/coilwatch/coilwatch/internal/field/demo, desc: reading a file starts nothing}
        testkit:
          files: ["!$test", "!${config-path}/internal/testkit/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/coilwatch/coilwatch/internal/testkit, desc: it is for tests only}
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

version: "2"

run:
  tests: true
  build-tags: [nomsgpack, browser, caldav, compat, faults, proxies, s3, sdk, upgrade]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - durationcheck
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    generated: strict
    presets:
      # Close, Flush and printing to a terminal have no error worth handling.
      - std-error-handling
    paths:
      - node_modules
    rules:
      # Handlers are named by the generated interface and described in openapi.yaml.
      - path: ^server/[^/]+\.go$
        linters: [revive]
        text: "^exported: exported method"

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [github.com/taskwell/taskwell]
  exclusions:
    generated: strict
    paths:
      - node_modules

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

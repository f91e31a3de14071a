version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    misspell:
      ignore-rules: [centre]
  exclusions:
    generated: strict
    rules:
      # avo is written to be imported with a dot.
      - text: "dot.imports"
        source: "mmcloughlin/avo"
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0

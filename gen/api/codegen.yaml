package: api
output: gen/api/api.gen.go
generate:
  models: true
  gin-server: true
  strict-server: true
compatibility:
  always-prefix-enum-values: true
output-options:
  name-normalizer: ToCamelCaseWithInitialisms
  nullable-type: true
  overlay:
    path: gen/go-overlay.yaml
  type-mapping:
    string:
      formats:
        # The server writes and reads these itself: time.Time would drop the
        # trailing zeros of the milliseconds.
        date-time: {type: string}
        email: {type: string}
        uuid: {type: string}

package: client
output: gen/client/client.gen.go
generate:
  models: true
  client: true
compatibility:
  always-prefix-enum-values: true
output-options:
  name-normalizer: ToCamelCaseWithInitialisms
  nullable-type: true
  response-type-suffix: Reply
  overlay:
    path: gen/go-overlay.yaml
  type-mapping:
    string:
      formats:
        email: {type: string}
        uuid: {type: string}

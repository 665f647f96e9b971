# A browser navigates to this operation, so its success is a 302.
../../openapi.yaml:
  operation-2xx-response:
    - "#/paths/~1api~1v1~1auth~1oidc~1{name}~1start/get/responses"

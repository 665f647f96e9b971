openapi: 3.0.3
info: {title: Shop, version: "1"}
paths:
  /items:
    get:
      parameters:
        - {name: limit, in: query, schema: {type: integer, maximum: 100}}
      responses:
        "200":
          description: An item
          content:
            application/json:
              schema:
                type: object
                required: [name]
                properties:
                  name: {type: string}

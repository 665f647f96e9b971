"use strict";

// crypto.randomUUID is missing on plain-HTTP origins, such as a home server.
function randomUUID() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

// A Swagger UI plugin that fills the Idempotency-Key field on "Try it out" and
// renews it after each Execute. A key that the user typed is left alone.
function freshIdempotencyKeys(system) {
  const { createElement, useEffect } = system.React;
  const filled = new Map(); // "path,method" to the parameter and the key last put in it

  const isKey = (param) => param?.get("in") === "header" && param.get("name").toLowerCase() === "idempotency-key";
  const shown = (operation, param) =>
    system.getSystem().specSelectors.parameterWithMetaByIdentity(operation, param).get("value");

  function fill(operation, param) {
    const key = randomUUID();
    filled.set(String(operation), { param, key });
    system.getSystem().specActions.changeParamByIdentity(operation, param, key);
  }

  const parameterRow = (Row) => (props) => {
    const { isExecute, pathMethod: operation, rawParam: param } = props;
    useEffect(() => {
      if (!isExecute || !isKey(param)) return;
      // The first time, the field can only hold the contract's example.
      if (!filled.has(String(operation)) || !shown(operation, param)) fill(operation, param);
    }, [isExecute]);
    return createElement(Row, props);
  };

  const executeRequest = (send) => (request) => {
    const result = send(request);
    const operation = [request.pathName, request.method];
    const last = filled.get(String(operation));
    if (last && shown(operation, last.param) === last.key) fill(operation, last.param);
    return result;
  };

  return { wrapComponents: { parameterRow }, statePlugins: { spec: { wrapActions: { executeRequest } } } };
}

SwaggerUIBundle({
  url: new URL("openapi.json", location.href).href,
  dom_id: "#swagger-ui",
  plugins: [freshIdempotencyKeys],
  deepLinking: true,
  displayRequestDuration: true,
  validatorUrl: null,
});

// Writes src/*.gen.ts from the contract.
import { readFileSync, writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";
import { parse } from "yaml";

const contract = readFileSync("../../openapi.yaml", "utf8");
const spec = parse(contract);

function write(name, code) {
  writeFileSync(`src/${name}.gen.ts`, `// Generated from openapi.yaml by generate.js. Do not edit.\n\n${code}`);
}

// The second member of an allOf only repeats what is required, for other generators.
const withoutRepeats = parse(contract);
for (const { allOf } of Object.values(withoutRepeats.components.schemas)) allOf?.splice(1);

const types = await openapiTS(withoutRepeats, {
  // A field with a default may be left out of a request.
  defaultNonNullable: false,
  // So that a fetched object, with its counts, can be sent back.
  emptyObjectsUnknown: true,
  transform: (schema) => (schema.format === "binary" ? ts.factory.createTypeReferenceNode("Blob") : undefined),
});
write("schema", astToString(types));

// Error would hide the built-in of that name, and feed.ts has a more exact Change.
const models = Object.keys(spec.components.schemas)
  .filter((name) => name !== "Error" && name !== "Change")
  .map((name) => `export type ${name} = components["schemas"]["${name}"];\n`);
write("models", `import type { components } from "./schema.gen.js";\n\n${models.join("")}`);

const feedTypes = JSON.stringify(spec.components.schemas.FeedType["x-extensible-enum"]);
write("feed-types", `export const feedTypes = ${feedTypes} as const;\n`);

// What the client must know of an operation at run time, when the types are gone.
const resolve = (parameter) => spec.components.parameters[parameter.$ref?.split("/").at(-1)] ?? parameter;
const traits = [];
for (const [path, { parameters: shared = [], ...operations }] of Object.entries(spec.paths)) {
  for (const [method, operation] of Object.entries(operations)) {
    const parameters = [...shared, ...(operation.parameters ?? [])].map(resolve);
    const commaLists = parameters.filter(({ explode }) => explode === false).map(({ name }) => name);
    const found = JSON.stringify({
      keyed: parameters.some(({ name }) => name === "Idempotency-Key") || undefined,
      multipart: "multipart/form-data" in (operation.requestBody?.content ?? {}) || undefined,
      commaLists: commaLists.length > 0 ? commaLists : undefined,
    });
    if (found !== "{}") traits.push(`  "${method} ${path}": ${found},\n`);
  }
}
write(
  "traits",
  `export const traits: Record<string, { keyed?: true; multipart?: true; commaLists?: string[] }> = {\n${traits.join("")}};\n`,
);

// Sends a request to every route of the OpenAPI document, with every field that it describes. Then it generates the
// client's types, and compiles those calls and all that the relay has written down in the same folder.
// Usage: node client-check.js SERVER FOLDER
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import generate, { astToString } from "openapi-typescript";
import ts from "typescript";
import { TypedClient } from "./typed-client.js";

const [server, folder] = process.argv.slice(2);
const client = await TypedClient.connect(server, join(folder, "every-route.calls"));
const faults = [];

for (const operation of client.operations) {
  for (const [type, content] of Object.entries(operation.requestBody?.content ?? { "": {} })) {
    await tryRoute(operation, type, content.schema).catch((error) => faults.push(error.message));
  }
}

faults.push(...compile(await writeSources()));
faults.slice(0, 20).forEach((fault) => console.log(fault));
process.exit(faults.length === 0 ? 0 : 1);

// The values are made up, so a refusal is fine, as long as the server has understood the request.
async function tryRoute(operation, type, schema) {
  const params = {};
  for (const parameter of operation.parameters ?? []) {
    params[parameter.in] = { ...params[parameter.in], [parameter.name]: example(parameter.schema) };
  }

  const { response, body } = await client.send(operation, params, type, schema && example(schema));
  if (body instanceof ReadableStream) await body.cancel();
  const isMisread = /cannot be read at|Failed to bind|openapi\.json describes|nothing at this address/.test(body);
  const warning = response.headers.get("Planwright-Warning");
  if (isMisread || response.status >= 500 || warning) {
    throw new Error(`${operation.method} ${operation.path} as ${type} gave ${response.status}: ${warning ?? body}`);
  }
}

function example(reference, within = []) {
  const schema = client.resolve(reference);
  const choices = (schema.oneOf ?? schema.anyOf)?.filter((choice) => choice.type !== "null");
  if (choices) return example(choices[0], within);
  if (schema.enum) return schema.enum[0];

  // A type that holds itself ends with an empty list.
  const inner = (part) => example(part, [...within, schema]);
  switch ([schema.type].flat().find((type) => type !== "null")) {
    case "object": {
      const fields = Object.entries(schema.properties ?? { 1: schema.additionalProperties });
      return Object.fromEntries(fields.map(([name, field]) => [name, inner(field)]));
    }
    case "array":
      return within.includes(schema) ? [] : [inner(schema.items)];
    case "integer":
    case "number":
      return 1;
    case "boolean":
      return true;
    default:
      return exampleText(schema.format);
  }
}

function exampleText(format) {
  const byFormat = {
    binary: new Blob(["item\nbolt\n"]),
    date: "2000-01-01",
    "date-time": "2000-01-01T00:00:00Z",
    uuid: "00000000-0000-7000-8000-000000000001",
  };
  return byFormat[format] ?? "1";
}

async function writeSources() {
  const blob = ts.factory.createTypeReferenceNode("Blob");
  const types = await generate(withNullsOptional(client.document), {
    silent: true,
    defaultNonNullable: false,
    transform: (schema) => (schema.format === "binary" ? blob : undefined),
  });
  writeFileSync(join(folder, "schema.ts"), astToString(types));
  const calls = readdirSync(folder)
    .filter((name) => name.endsWith(".calls"))
    .flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n"));
  const program = join(folder, "program.ts");
  const header = [
    'import createClient from "openapi-fetch";',
    'import type { paths } from "./schema";',
    "const api = createClient<paths>();",
  ];
  writeFileSync(program, [...header, ...new Set(calls)].join("\n"));
  return program;
}

// An answer leaves out a field that is null, as the manual says.
function withNullsOptional(document) {
  const copy = structuredClone(document);
  const mayBeNull = (field) => [field, ...(field.oneOf ?? [])].some((part) => [part.type].flat().includes("null"));
  for (const schema of Object.values(copy.components.schemas)) {
    schema.required &&= schema.required.filter((name) => !mayBeNull(schema.properties[name]));
  }

  return copy;
}

function compile(program) {
  const library = fileURLToPath(new URL("node_modules/openapi-fetch", import.meta.url));
  const compilation = ts.createProgram([program], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: { "openapi-fetch": [library] },
  });
  return ts.getPreEmitDiagnostics(compilation).map(({ file, start, messageText }) => {
    const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line] ?? "";
    const statement = line.length > 240 ? `${line.slice(0, 120)} ... ${line.slice(-120)}` : line;
    return `${ts.flattenDiagnosticMessageText(messageText, "\n").slice(-500)}\n  in ${statement}`;
  });
}

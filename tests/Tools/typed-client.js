// Sends requests through openapi-fetch, and writes each call and its answer down as TypeScript. Whether a program could
// really make that call is for the compiler to say, against the types that openapi-typescript generates.
import { appendFileSync } from "node:fs";
import createClient from "openapi-fetch";

const isJson = (type) => /^application\/(problem\+)?json/.test(type ?? "");

export class TypedClient {
  /** @param sourceFile Gets a statement for each call and answer. */
  static async connect(server, sourceFile) {
    const document = await (await fetch(`${server}/api/v1/openapi.json`)).json();
    return new TypedClient(document, createClient({ baseUrl: server }), sourceFile);
  }

  constructor(document, client, sourceFile) {
    this.document = document;
    this.client = client;
    this.sourceFile = sourceFile;
  }

  get operations() {
    return Object.entries(this.document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
    );
  }

  resolve(schema) {
    return schema?.$ref ? this.document.components.schemas[schema.$ref.split("/").pop()] : schema;
  }

  /** @param body Plain data for JSON, an object of files for a form, and else a Blob. */
  async send({ path, method, requestBody, responses }, params, type, body) {
    if (type && !requestBody?.content[type]) throw new Error(`${method} ${path} is not described as taking ${type}.`);
    const call = `api.${method.toUpperCase()}(${JSON.stringify(path)}, ${source({ params, body })})`;
    this.write(`${call};`);

    const { data, error, response } = await this.client[method.toUpperCase()](path, {
      params,
      body,
      parseAs: "stream",
      ...serialising(type),
    });
    const refusal = typeof error === "string" ? error : JSON.stringify(error);
    const answerType = response.headers.get("content-type")?.split(";")[0];
    const described = responses[response.status];
    if (!described) throw new Error(`${method} ${path} is not described as answering ${response.status}: ${refusal}`);
    if (!isJson(answerType) || !described.content?.[answerType]) return { response, body: data ?? refusal };

    const text = response.ok ? await new Response(data).text() : refusal;
    const keys = [path, method, "responses", response.status, "content", answerType];
    this.write(`(${text || "undefined"}) satisfies paths${keys.map((key) => `[${JSON.stringify(key)}]`).join("")};`);
    return { response, body: text };
  }

  write(statement) {
    appendFileSync(this.sourceFile, `${statement.replaceAll("\n", " ")}\n`);
  }
}

// Anything but JSON is serialised by the caller, as the library's manual has it.
function serialising(type) {
  if (!type || isJson(type)) return {};
  if (type !== "multipart/form-data") return { headers: { "Content-Type": type }, bodySerializer: (blob) => blob };
  return {
    bodySerializer(fields) {
      const form = new FormData();
      for (const [name, values] of Object.entries(fields)) [values].flat().forEach((value) => form.append(name, value));
      return form;
    },
  };
}

function source(value) {
  if (value instanceof Blob) return "new Blob()";
  if (Array.isArray(value)) return `[${value.map(source).join(", ")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{ ${fields.map(([name, field]) => `${JSON.stringify(name)}: ${source(field)}`).join(", ")} }`;
}

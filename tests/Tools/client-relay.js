// Stands where the manual's commands expect the server, and has the generated client send each request in their place.
// Usage: node client-relay.js SERVER PORT SOURCE-FILE
import { File } from "node:buffer";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import { TypedClient } from "./typed-client.js";

const [server, port, sourceFile] = process.argv.slice(2);
const client = await TypedClient.connect(server, sourceFile);

createServer(async (request, reply) => {
  try {
    const { response, body } = await relay(request);
    reply.writeHead(response.status, { "Content-Type": response.headers.get("content-type") ?? "text/plain" });
    if (!(body instanceof ReadableStream)) return reply.end(body);

    // A reader of events hangs up once it has seen enough.
    await pipeline(Readable.fromWeb(body), reply).catch(() => {});
  } catch (error) {
    console.log(`Failed: ${error.message}`);
    reply.writeHead(400).end();
  }
}).listen(port, "127.0.0.1", () => console.log("It is listening."));

async function relay(request) {
  const url = new URL(request.url, server);
  if (!url.pathname.startsWith("/api/") || url.pathname.endsWith("/openapi.json")) {
    const response = await fetch(url);
    return { response, body: response.body };
  }

  const { operation, path } = findOperation(request.method.toLowerCase(), url.pathname);
  const parameters = operation.parameters ?? [];
  const query = [...url.searchParams].map(([name, text]) => [name, typed(parameters, "query", name, text)]);
  const header = parameters
    .filter((each) => each.in === "header" && request.headers[each.name.toLowerCase()])
    .map(({ name }) => [name, typed(parameters, "header", name, request.headers[name.toLowerCase()])]);
  const inPath = Object.entries(path).map(([name, text]) => [
    name,
    typed(parameters, "path", name, decodeURIComponent(text)),
  ]);
  const params = { path: objectOf(inPath), query: objectOf(query), header: objectOf(header) };
  return client.send(operation, params, ...(await readBody(request)));
}

function objectOf(entries) {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

// A route that names a segment goes before one that has a parameter there.
function findOperation(method, pathname) {
  const [found] = client.operations
    .filter((operation) => operation.method === method)
    .map((operation) => ({ operation, match: pathname.match(`^${operation.path.replace(/{(\w+)}/g, "(?<$1>[^/]+)")}$`) }))
    .filter(({ match }) => match)
    .sort((one, other) => one.match.length - other.match.length);
  if (!found) throw new Error(`The document has no ${method} ${pathname}.`);
  return { operation: found.operation, path: found.match.groups ?? {} };
}

// One that the document does not know stays text, and the compiler then refuses it.
function typed(parameters, place, name, text) {
  const schema = client.resolve(parameters.find((each) => each.in === place && each.name === name)?.schema);
  const types = [schema?.type].flat();

  // The .NET client writes True and False.
  return ["integer", "number", "boolean"].some((type) => types.includes(type)) ? JSON.parse(text.toLowerCase()) : text;
}

async function readBody(request) {
  const type = request.headers["content-type"]?.split(";")[0];
  if (type === "multipart/form-data") return [type, await readForm(request)];
  const bytes = await buffer(request);
  if (bytes.length === 0) return [];
  return [type, type === "application/json" ? JSON.parse(bytes) : new Blob([bytes])];
}

async function readForm(request) {
  const fields = {};
  const files = [];
  const parser = busboy({ headers: request.headers })
    .on("field", (name, text) => (fields[name] = text))
    .on("file", (name, content, { filename }) => files.push({ name, filename, bytes: buffer(content) }));
  await pipeline(request, parser);
  for (const { name, filename, bytes } of files) (fields[name] ??= []).push(new File([await bytes], filename));
  return fields;
}

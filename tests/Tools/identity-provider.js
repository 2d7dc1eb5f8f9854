// The library oidc-provider as a company's identity provider, over TLS on loopback.
// Usage: node identity-provider.js ISSUER DASHBOARD PEM-FILE
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import Provider from "oidc-provider";

const [issuer, dashboard, pemFile] = process.argv.slice(2);
const roles = { petra: ["planner", "Office Admin"], victor: ["viewer"], guest: ["Office Admin"] };

const provider = new Provider(issuer, {
  clients: [
    {
      client_id: "planwright",
      client_secret: "the-dashboard's-secret",
      token_endpoint_auth_method: "client_secret_post",
      redirect_uris: [`${dashboard}/sign-in/callback`],
      post_logout_redirect_uris: [`${dashboard}/sign-out/callback`],
    },
  ],
  pkce: { required: () => true },
  claims: { profile: ["preferred_username"], roles: ["realm_access"] },
  findAccount: (_, id) => ({
    accountId: id,
    claims: () => ({ sub: id, preferred_username: `${id}@example.test`, realm_access: { roles: roles[id] } }),
  }),
});

const pem = readFileSync(pemFile);
const { hostname, port } = new URL(issuer);
createServer({ key: pem, cert: pem }, provider.callback()).listen(port, hostname, () => console.log("It is listening."));

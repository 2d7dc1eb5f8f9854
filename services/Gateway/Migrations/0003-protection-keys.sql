-- ASP.NET Core's keys for a sign-in that is under way at the provider. Any replica may get the browser back.
CREATE TABLE protection_keys (
    name TEXT PRIMARY KEY,
    xml TEXT NOT NULL
);

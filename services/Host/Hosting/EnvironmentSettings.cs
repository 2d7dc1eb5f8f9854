using System.Globalization;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Host.Hosting;

/// <summary>
/// What a deployment sets in the environment. Values hold passwords, so messages name a variable and never its value.
/// </summary>
internal sealed class EnvironmentSettings(Func<string, string?> variable)
{
    public const string AdminKey = "PLANWRIGHT_ADMIN_KEY";
    public const string OidcAuthority = "PLANWRIGHT_OIDC_AUTHORITY";
    public const string Certificate = "PLANWRIGHT_TLS_CERTIFICATE";

    private const string Bus = "PLANWRIGHT_BUS";
    private const string Database = "PLANWRIGHT_DATABASE";
    private const string ServiceKey = "PLANWRIGHT_SERVICE_KEY";
    private const int ShortestKey = 24;

    public static EnvironmentSettings OfProcess { get; } = new(Environment.GetEnvironmentVariable);

    public LogLevel? LogLevel =>
        Read("PLANWRIGHT_LOG_LEVEL", EnumNames.All<LogLevel>().Listed("or"), EnumNames.Find<LogLevel>);

    public int? Workers => Count("PLANWRIGHT_WORKERS", 1024);

    public long? Memory => (long?)Count("PLANWRIGHT_MEMORY_MB", 100_000_000) << 20;

    /// <summary>What a command signs in to its <c>--server</c> with.</summary>
    public string? ClientKey => Text("PLANWRIGHT_KEY");

    /// <summary>The exporter reads this variable and its kin itself.</summary>
    public bool ExportsTraces =>
        (Text("OTEL_EXPORTER_OTLP_ENDPOINT") ?? Text("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT")) is not null;

    /// <summary>The server's own certificate with its key, and then any that lead to its authority.</summary>
    public X509Certificate2Collection? ServerCertificates =>
        Pem(Certificate, path =>
            [
                WithUsableKey(X509Certificate2.CreateFromPemFile(path, Text("PLANWRIGHT_TLS_KEY"))),
                .. AllIn(path).Skip(1),
            ]
        );

    public static string AddressVariable(ServiceName service) =>
        $"PLANWRIGHT_{service.Spelt().Replace('-', '_').ToUpperInvariant()}_URL";

    /// <param name="chosen">The services to run; all, if empty.</param>
    public Deployment Deployment(IReadOnlySet<ServiceName> chosen, string? dataFolder)
    {
        var services = chosen.Count > 0 ? chosen : Enum.GetValues<ServiceName>().ToHashSet();
        var elsewhere = Common.Hosting.Deployment.Called.Except(services).ToList();
        string[] needed = elsewhere.Count > 0 ? [.. elsewhere.Select(AddressVariable), Bus, Database, ServiceKey] : [];
        var missing = needed.Where(name => Text(name) is null).ToList();
        if (missing.Count > 0)
        {
            throw PlanwrightException.BadInput(
                $"To run apart from the other services, set {missing.Listed(most: missing.Count)}."
            );
        }

        var usual = new Deployment(services, Store(dataFolder));
        return usual with
        {
            Bus = Text(Bus) is null ? null : Address(Bus, Text(Bus), "amqp", "amqps"),
            Addresses = elsewhere.ToDictionary(service => service, Replicas),
            Patience = Count("PLANWRIGHT_PATIENCE", 86_400) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : usual.Patience,
            Workers = Workers,
            Memory = Memory,
            Security = Security(),
            MostRuns = Count("PLANWRIGHT_MOST_RUNS", 100_000) ?? usual.MostRuns,
            RequestsPerMinute = Count("PLANWRIGHT_REQUESTS_PER_MINUTE", 10_000_000) ?? usual.RequestsPerMinute,
            Retention = Count("PLANWRIGHT_RETENTION_DAYS", 10_000) is { } days ? TimeSpan.FromDays(days) : null,
        };
    }

    public StoreAddress Store(string? dataFolder)
    {
        if (Text(Database) is { } database)
        {
            return new StoreAddress.Postgres(database);
        }

        var appData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return new StoreAddress.Folder(dataFolder ?? Path.Combine(appData, "planwright"));
    }

    private static X509Certificate2Collection AllIn(string path)
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new CryptographicException();
    }

    // Windows cannot serve TLS with a key that was only ever in memory.
    private static X509Certificate2 WithUsableKey(X509Certificate2 certificate) =>
        OperatingSystem.IsWindows()
            ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null)
            : certificate;

    private static Uri Address(string name, string? text, params string[] schemes) =>
        Uri.TryCreate(text?.Trim(), UriKind.Absolute, out var address) && schemes.Contains(address.Scheme)
            ? address
            : throw Unreadable(name, $"an address that starts with {schemes[0]}://");

    private static PlanwrightException Unreadable(string name, string expects) =>
        PlanwrightException.BadInput($"{name} cannot be read. Give {expects}.");

    private SecuritySettings Security() =>
        new()
        {
            ServiceKey = Key(ServiceKey),
            AdminKey = Key(AdminKey),
            Oidc = Text(OidcAuthority) is null ? null : Provider(),
            Authorities = Pem("PLANWRIGHT_TLS_AUTHORITY", AllIn),
            WebhookHosts = Text("PLANWRIGHT_WEBHOOK_HOSTS")
                ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                ?? [],
        };

    private IdentityProvider Provider()
    {
        const string Audience = "PLANWRIGHT_OIDC_AUDIENCE";
        const string ClientId = "PLANWRIGHT_OIDC_CLIENT_ID";
        var authority = Address(OidcAuthority, Text(OidcAuthority), "https", "http");
        if (Text(Audience) is null && Text(ClientId) is null)
        {
            throw Unreadable(
                Audience,
                $"the audience that the provider puts in Planwright's tokens, or set {ClientId} for the dashboard"
            );
        }

        var scopes = (Text("PLANWRIGHT_OIDC_SCOPES") ?? "profile email").Split(
            ' ',
            StringSplitOptions.RemoveEmptyEntries
        );
        return new(
            authority.IsLoopback ? authority : Address(OidcAuthority, Text(OidcAuthority), "https"),
            Text(Audience),
            Text("PLANWRIGHT_OIDC_ROLES_CLAIM") ?? "roles",
            Text(ClientId) is { } id ? new OidcClient(id, Text("PLANWRIGHT_OIDC_CLIENT_SECRET"), scopes) : null
        );
    }

    private string? Key(string name) =>
        Text(name) is not { } key ? null
        : key.Length >= ShortestKey && key.All(letter => letter is > ' ' and <= '~') ? key
        : throw Unreadable(
            name,
            $"at least {ShortestKey} random letters and digits, such as those of: openssl rand -hex 24"
        );

    private X509Certificate2Collection? Pem(string name, Func<string, X509Certificate2Collection> load)
    {
        try
        {
            return Text(name) is { } path ? load(path) : null;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw Unreadable(
                name,
                name == Certificate ? "a PEM file, with its key in it or in PLANWRIGHT_TLS_KEY" : "a PEM file"
            );
        }
    }

    private int? Count(string name, int most) =>
        Read(name, $"a whole number from 1 to {most}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most
                ? count
                : (int?)null
        );

    private string? Text(string name) => variable(name) is { Length: > 0 } text ? text : null;

    private T? Read<T>(string name, string expects, Func<string, T?> parse)
        where T : struct => Text(name) is { } text ? parse(text) ?? throw Unreadable(name, expects) : null;

    private Uri[] Replicas(ServiceName service) =>
        [
            .. $"{Text(AddressVariable(service))}"
                .Split(',')
                .Select(text => Address(AddressVariable(service), text, "http", "https")),
        ];
}

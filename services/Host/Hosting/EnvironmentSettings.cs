using System.Globalization;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Host.Hosting;

/// <summary>What a deployment sets in the environment. Addresses hold passwords, so messages name a variable and never its value.</summary>
internal sealed class EnvironmentSettings(Func<string, string?> variable)
{
    private const string Bus = "PLANWRIGHT_BUS";
    private const string Database = "PLANWRIGHT_DATABASE";

    public LogLevel? LogLevel => Read("PLANWRIGHT_LOG_LEVEL", Choice.All<LogLevel>().Listed("or"), Choice.Find<LogLevel>);

    public int? Workers => Count("PLANWRIGHT_WORKERS", 1024);

    public static string AddressVariable(ServiceName service) => $"PLANWRIGHT_{service.Spelt().Replace('-', '_').ToUpperInvariant()}_URL";

    /// <param name="chosen">The services to run; all, if empty.</param>
    public Deployment Deployment(IReadOnlySet<ServiceName> chosen, string? dataFolder)
    {
        var services = chosen.Count > 0 ? chosen : Enum.GetValues<ServiceName>().ToHashSet();

        // Nobody calls the Gateway.
        var elsewhere = Enum.GetValues<ServiceName>().Except([.. services, ServiceName.Gateway]).ToList();
        string[] needed = elsewhere.Count > 0 ? [.. elsewhere.Select(AddressVariable), Bus, Database] : [];
        var missing = needed.Where(name => Text(name) is null).ToList();
        if (missing.Count > 0)
        {
            throw RunFailedException.BadInput($"To run apart from the other services, set {missing.Listed(most: missing.Count)}.");
        }

        var deployment = new Deployment(services, Store(dataFolder))
        {
            Bus = Text(Bus) is null ? null : Address(Bus, "amqp", "amqps"),
            Addresses = elsewhere.ToDictionary(service => service, service => Address(AddressVariable(service), "http", "https")),
        };
        var patience = Count("PLANWRIGHT_PATIENCE", 86_400) is { } seconds ? TimeSpan.FromSeconds(seconds) : deployment.Patience;
        return deployment with { Patience = patience, Workers = Workers };
    }

    private StoreLocation Store(string? dataFolder)
    {
        if (Text(Database) is { } database)
        {
            return new StoreLocation.Postgres(database);
        }

        var appData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return new StoreLocation.Folder(dataFolder ?? Path.Combine(appData, "planwright"));
    }

    private int? Count(string name, int most) => Read(name, $"a whole number from 1 to {most}", text =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most ? count : (int?)null);

    private string? Text(string name) => variable(name) is { Length: > 0 } text ? text : null;

    private T? Read<T>(string name, string expects, Func<string, T?> parse) where T : struct =>
        Text(name) is { } text ? parse(text) ?? throw Unreadable(name, expects) : null;

    private Uri Address(string name, params string[] schemes) =>
        Uri.TryCreate(Text(name), UriKind.Absolute, out var address) && schemes.Contains(address.Scheme)
            ? address
            : throw Unreadable(name, $"an address that starts with {schemes[0]}://");

    private static RunFailedException Unreadable(string name, string expects) =>
        RunFailedException.BadInput($"{name} cannot be read. Give {expects}.");
}

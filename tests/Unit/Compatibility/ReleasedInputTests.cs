using Planwright.Contracts;
using Planwright.Contracts.Options;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Text;
using Planwright.Host.Hosting;

namespace Planwright.Tests.Unit.Compatibility;

/// <summary>The names that users have written into their datasets, requests and deployments.</summary>
public class ReleasedInputTests
{
    /// <summary>The required columns share a line, because one more of them would refuse a released dataset.</summary>
    [Fact]
    public void A_dataset_keeps_its_tables_and_columns_and_needs_no_more()
    {
        var columns = Schema.All.SelectMany(table => table.Columns.Select(column => $"{table.Name}.{column}"));
        var required =
            from table in Schema.All
            select $"{table.Name} requires {string.Join(", ", table.Required.Order(StringComparer.Ordinal))}";
        var crosstabs =
            from table in Schema.All
            where table.Figure is not null
            select $"{table.Name} may give {table.Figure} in a column per period";
        var fed = Schema.Fed.Select(table => $"{table.Name} can be fed");

        Released("dataset-tables").AssertKeptBy([.. columns, .. required, .. crosstabs, .. fed], Keeps);

        static bool Keeps(string fact, string promise) =>
            fact == promise
            || (
                (fact.Split(" requires "), promise.Split(" requires ")) is ([var table, var now], [var same, var then])
                && table == same
                && !now.Split(", ").Except(then.Split(", ")).Any()
            );
    }

    [Theory]
    [InlineData("season_length,3")]
    [InlineData("orders_known,no")]
    [InlineData("encoding,utf-8")]
    [InlineData("decimal_mark,point")]
    [InlineData("date_order,day-first")]
    [InlineData("period_length,month")]
    [InlineData("time_limit,60")]
    public void A_dataset_keeps_its_settings(string row)
    {
        var tables = Tables
            .Bolts.With("settings", "name,value", "current_period,2026-01", "horizon,1", row)
            .With("forecasts", "period,item,quantity", "2026-01,bolt,10");

        Assert.Empty(tables.Check().Faults);
    }

    [Fact]
    public void Run_options_keep_their_names_and_choices()
    {
        var options =
            from option in OptionCatalogue.All
            from value in (option.Placeholder ?? "yes|no").Split('|')
            select $"{option.Name}: {value}";

        // Help does not list these.
        var measures = EnumNames.All<RiskMeasure>().Select(measure => $"risk: {measure}");

        Released("run-options").AssertKeptBy([.. options, .. measures]);
    }

    [Fact]
    public void Every_released_variable_is_still_read()
    {
        var read = new HashSet<string>();
        var settings = new EnvironmentSettings(name =>
        {
            read.Add(name);
            return ValueOf(name);
        });

        settings.Deployment(new HashSet<ServiceName> { ServiceName.Gateway }, dataFolder: null);
        _ = (settings.LogLevel, settings.ClientKey, settings.ExportsTraces);

        // The key's variable is read before the certificate turns out to be missing.
        Assert.Throws<PlanwrightException>(() => settings.ServerCertificates);
        Released("variables").AssertKeptBy(read);
    }

    private static ReleasedFacts Released(string name) => new("Unit", name);

    /// <summary>Just enough for every other variable to be asked for. Nothing connects to these addresses.</summary>
    private static string? ValueOf(string variable) =>
        variable switch
        {
            "PLANWRIGHT_BUS" => "amqp://127.0.0.1",
            "PLANWRIGHT_DATABASE" => "Host=127.0.0.1",
            "PLANWRIGHT_SERVICE_KEY" => new string('k', 24),
            "PLANWRIGHT_OIDC_AUTHORITY" => "https://127.0.0.1",
            "PLANWRIGHT_OIDC_AUDIENCE" => "planwright",
            "PLANWRIGHT_TLS_CERTIFICATE" => "missing.pem",
            _ when variable.EndsWith("_URL", StringComparison.Ordinal) => "http://127.0.0.1",
            _ => null,
        };
}

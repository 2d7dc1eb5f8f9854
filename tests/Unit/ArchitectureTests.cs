using System.Reflection;
using NetArchTest.Rules;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;
using Planwright.Host.Hosting;
using Planwright.Optimisation;

namespace Planwright.Tests.Unit;

public class ArchitectureTests
{
    private static readonly List<Assembly> Services =
    [
        .. CompositionRoot.Services.Select(service => service.GetType().Assembly),
    ];

    private static readonly Assembly Domain = typeof(Dataset).Assembly;

    private static readonly Assembly[] Libraries =
    [
        Domain,
        typeof(IMessage).Assembly,
        typeof(IService).Assembly,
        typeof(LinearProgram).Assembly,
    ];

    private static readonly string[] Plumbing =
    [
        "MassTransit",
        "Dapper",
        "Npgsql",
        "Microsoft.Data",
        "System.Data",
        "Grpc",
        "Microsoft.AspNetCore",
        "System.Net.Http",
        "Planwright.Contracts.Rpc",
        "Planwright.Common.Storage",
        "Planwright.Common.Messaging",
        "Planwright.Common.Rpc",
        "Planwright.Common.Steps",
        "Planwright.Common.Documents",
    ];

    [Fact]
    public void Every_service_is_composed_once() =>
        Assert.Equal(Enum.GetValues<ServiceName>(), CompositionRoot.Services.Select(service => service.Name).Order());

    [Fact]
    public void Services_never_reference_one_another()
    {
        var names = Services.Select(service => service.GetName().Name).ToHashSet();
        Assert.All(Services.Concat(Libraries), assembly =>
            Assert.DoesNotContain(assembly.GetReferencedAssemblies(), referenced => names.Contains(referenced.Name))
        );
    }

    /// <summary>A service's edge is its root namespace. Every folder below that is mathematics.</summary>
    [Theory]
    [InlineData("Planwright.Ingestion.")]
    [InlineData("Planwright.Uncertainty.")]
    [InlineData("Planwright.Families.")]
    [InlineData("Planwright.SafetyStock.")]
    [InlineData("Planwright.Solver.")]
    [InlineData("Planwright.Evaluation.")]
    [InlineData("Planwright.Common.Workflow")]
    [InlineData("Planwright.Optimisation")]
    public void Mathematics_is_free_of_bus_database_and_http(string within)
    {
        var mathematics = Types
            .InAssemblies([.. Services, .. Libraries])
            .That()
            .MeetCustomRule(type => type.Namespace.StartsWith(within, StringComparison.Ordinal));

        Assert.NotEmpty(mathematics.GetTypes());
        Assert.Empty(
            mathematics.ShouldNot().HaveDependencyOnAny(Plumbing).GetResult().FailingTypes.Select(type => type.FullName)
        );
    }

    [Fact]
    public void The_domain_has_no_input_output_or_solver()
    {
        var result = Types
            .InAssembly(Domain)
            .ShouldNot()
            .HaveDependencyOnAny([.. Plumbing, "System.IO.File", "Google"])
            .GetResult();

        Assert.Empty(result.FailingTypes.Select(type => type.FullName));
    }

    [Fact]
    public void Only_the_services_that_solve_know_the_engines() =>
        Assert.Equal(
            ["Planwright.Evaluation", "Planwright.Solver", "Planwright.Uncertainty"],
            Services
                .Append(typeof(IService).Assembly)
                .Where(assembly =>
                    assembly.GetReferencedAssemblies().Any(used => used.Name == "Planwright.Optimisation")
                )
                .Select(assembly => assembly.GetName().Name)
                .Order()
        );

    [Fact]
    public void Only_the_public_contracts_have_public_types() =>
        Assert.Empty(Services.Concat(Libraries).SelectMany(assembly => assembly.GetExportedTypes()));
}

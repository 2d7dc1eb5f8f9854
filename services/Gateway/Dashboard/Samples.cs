using Planwright.Contracts.Api;

namespace Planwright.Gateway.Dashboard;

/// <summary>Generated data that a new user can start from. The program supplies it.</summary>
/// <param name="Starter">A workbook to type over.</param>
internal sealed record Samples(IReadOnlyList<Sample> Examples, Func<byte[]> Starter);

internal sealed record Sample(string Name, string Title, string Description, Func<IReadOnlyList<NamedFile>> Files);

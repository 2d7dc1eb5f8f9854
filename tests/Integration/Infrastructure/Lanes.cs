// Tests take turns, unless they name a lane.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace Planwright.Tests.Integration.Infrastructure;

/// <summary>Tests that only run programs, and do so beside the others.</summary>
[CollectionDefinition]
public sealed class ParallelTests;

/// <summary>Tests that crash the shared servers, or fill a small machine with eight processes.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class ExclusiveTests;

/// <summary>Tests that spend their time waiting for a server to notice something.</summary>
[CollectionDefinition]
public sealed class WaitingTests;

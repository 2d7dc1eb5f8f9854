using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Uncertainty.Modelling;

internal interface IScenarioSource
{
    /// <summary>Where the spread of its scenarios comes from, in words.</summary>
    string Origin { get; }

    /// <param name="count">How many to draw, if the source has a choice.</param>
    /// <param name="checkCount">Refuses a number of scenarios that is too large, before they are drawn.</param>
    (string Basis, IReadOnlyList<DemandPath> Paths) Draw(int count, Action<int> checkCount, Diagnostics diagnostics);
}

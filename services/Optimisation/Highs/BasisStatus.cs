namespace Planwright.Optimisation.Highs;

/// <summary>Where a variable or a row stands in a basis, in HiGHS's own numbers.</summary>
internal enum BasisStatus
{
    AtLower = 0,
    Basic = 1,
    AtUpper = 2,

    /// <summary>A free variable outside the basis.</summary>
    AtZero = 3,
}

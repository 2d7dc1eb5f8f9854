using CsCheck;

namespace Planwright.Tests.Unit;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same drawn cases every time. CsCheck's own seed fixes only its first.
    /// </summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = PCG.Parse("0000000000aa");
        for (var drawn = 0; drawn < count; drawn++)
        {
            var value = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(value)) is { } failure)
            {
                throw new InvalidOperationException($"The property fails for {value}", failure);
            }
        }
    }
}

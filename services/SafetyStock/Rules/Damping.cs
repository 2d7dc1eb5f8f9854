using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;

namespace Planwright.SafetyStock.Rules;

/// <summary>
/// The step that both loops take: values move by ρ of the way to what the last plan implies, and never below 0.
/// </summary>
internal static class Damping
{
    /// <summary>A group that swings back by more than this share of its last swing is oscillating.</summary>
    private const double SlowDecay = 0.5;

    private const double Brake = 0.6;

    public static LoopState Start(double[][] values, Func<int, double> safeRho, RunOptions options) =>
        new(values, null, Grid.Row(values.Length, group => options.Rho ?? safeRho(group)));

    /// <param name="size">What a group's movement is measured against.</param>
    /// <returns>
    /// The greatest movement, as a share of its group's size. A small ρ does not shrink it, or any loop could be damped
    /// to a halt.
    /// </returns>
    public static (LoopState Next, double Movement) Step(
        LoopState? last,
        double[][] implied,
        Func<double[], double> size,
        RunOptions options
    )
    {
        ArgumentNullException.ThrowIfNull(last);
        var residuals = Grid.Row(implied.Length, group =>
            implied[group].Zip(last.Values[group], (now, before) => now - before).ToArray()
        );
        var rho = Grid.Row(implied.Length, group =>
        {
            var brakes =
                options.Rho is null && last.Residuals is { } earlier && Oscillates(earlier[group], residuals[group]);
            return brakes ? Brake * last.Rho[group] : last.Rho[group];
        });

        // The first values are only a guess, so the first plan replaces them whole.
        var values = last.Residuals is null
            ? implied
            : Grid.Row(implied.Length, group =>
                last.Values[group]
                    .Zip(residuals[group], (before, residual) => Math.Max(0, before + rho[group] * residual))
                    .ToArray()
            );
        var movement = residuals.Select(
            (residual, group) =>
                Math.Max(1, rho[group])
                * residual.Max(Math.Abs)
                / Math.Max(1e-6, Math.Max(size(implied[group]), size(last.Values[group])))
        );
        return (new LoopState(values, residuals, rho), movement.DefaultIfEmpty().Max());
    }

    private static bool Oscillates(double[] earlier, double[] now) =>
        earlier.Zip(now, (before, after) => before * after).Sum() < -SlowDecay * earlier.Sum(before => before * before);
}

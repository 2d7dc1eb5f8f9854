using System.Diagnostics;
using System.Globalization;
using Planwright.Contracts;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

internal static class Measure
{
    private const int UsualRounds = 5;

    public static (T Result, Cost Cost) Time<T>(Func<T> work) => TimeAsync(() => Task.FromResult(work())).Result;

    public static async Task<(T Result, Cost Cost)> TimeAsync<T>(Func<Task<T>> work)
    {
        PeakMemory.Reset();
        var start = Stopwatch.GetTimestamp();
        var used = Environment.CpuUsage.TotalTime;
        var result = await work();
        var clock = Stopwatch.GetElapsedTime(start);
        var processor = Environment.CpuUsage.TotalTime - used;
        return (result, new Cost(clock.TotalSeconds, processor.TotalSeconds, PeakMemory.Bytes));
    }

    /// <summary>The median cost, after a run that compiles the code.</summary>
    public static (T Result, Cost Cost) Repeated<T>(Func<T> work, int rounds = UsualRounds) =>
        (work(), Cost.MedianOf(Grid.Row(rounds, _ => Time(work).Cost)));

    /// <summary>
    /// As <see cref="Repeated"/> for two ways, which take turns so that both meet the same load on the machine.
    /// </summary>
    public static ((T Result, Cost Cost) One, (T Result, Cost Cost) Other) InTurns<T>(
        Func<T> one,
        Func<T> other,
        int rounds = UsualRounds
    )
    {
        var results = (One: one(), Other: other());
        var costs = Grid.Row(rounds, _ => (One: Time(one).Cost, Other: Time(other).Cost));
        return (
            (results.One, Cost.MedianOf([.. costs.Select(round => round.One)])),
            (results.Other, Cost.MedianOf([.. costs.Select(round => round.Other)]))
        );
    }

    public static int Size(string[] arguments, int usual) =>
        arguments is [var size, ..] ? int.Parse(size, CultureInfo.InvariantCulture) : usual;

    public static Tables Dataset(string[] arguments) =>
        Tables.InFolder(arguments.FirstOrDefault() ?? Repository.Example("agrochemical"));

    /// <summary>The datasets in the folder that the first argument names, or else the generated ones.</summary>
    public static IEnumerable<(string Name, Tables Tables)> Datasets(
        string[] arguments,
        IEnumerable<Tables> generated
    ) =>
        arguments is [var folder, ..]
            ? Directory.GetDirectories(folder).Order().Select(path => (Path.GetFileName(path), Tables.InFolder(path)))
            : generated.Select((tables, index) => ($"generated-{index + 1}", tables));

    public static double Cap(string[] arguments, double usual) =>
        arguments is [_, var cap, ..] ? double.Parse(cap, CultureInfo.InvariantCulture) : usual;

    public static double Median(this IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.Median(values);

    public static double GeometricMean(this IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.GeometricMean(values);
}

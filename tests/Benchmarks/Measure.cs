using System.Diagnostics;
using System.Globalization;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

internal static class Measure
{
    public static (T Result, double Seconds) Time<T>(Func<T> work) => TimeAsync(() => Task.FromResult(work())).Result;

    public static async Task<(T Result, double Seconds)> TimeAsync<T>(Func<Task<T>> work)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        return (await work(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public static Tables Dataset(string[] arguments) => Tables.InFolder(arguments.FirstOrDefault() ?? Repository.Example("agrochemical"));

    /// <summary>The datasets in the folder that the first argument names, or else the generated ones.</summary>
    public static IEnumerable<(string Name, Tables Tables)> Datasets(string[] arguments, IEnumerable<Tables> generated) =>
        arguments is [var folder, ..]
            ? Directory.GetDirectories(folder).Order().Select(path => (Path.GetFileName(path), Tables.InFolder(path)))
            : generated.Select((tables, index) => ($"generated-{index + 1}", tables));

    public static double Cap(string[] arguments, double usual) =>
        arguments is [_, var cap, ..] ? double.Parse(cap, CultureInfo.InvariantCulture) : usual;

    public static double Median(this IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    public static double GeometricMean(this IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.GeometricMean(values);
}

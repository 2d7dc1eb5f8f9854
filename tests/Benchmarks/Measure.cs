using System.Diagnostics;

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

    public static double Median(this IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    public static double GeometricMean(this IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.GeometricMean(values);
}

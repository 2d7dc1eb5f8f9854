using Planwright.SafetyStock.Placement;

namespace Planwright.Tests.Unit.SafetyStock.Placement;

/// <summary>Seeded random networks.</summary>
internal static class Networks
{
    private static readonly double[] AwkwardTimes =
    [
        0,
        0.1,
        0.2,
        0.3,
        1.0 / 3,
        2.0 / 3,
        1,
        Math.Sqrt(2),
        Math.PI,
        1e-4,
        250,
    ];

    public static double Whole(Random random) => random.Next(5);

    public static double Decimal(Random random) => random.Next(500) / 100.0;

    public static double Awkward(Random random) => AwkwardTimes[random.Next(AwkwardTimes.Length)];

    public static double Arbitrary(Random random) => 5 * random.NextDouble();

    /// <summary>
    /// Any shape, in any order, with zero weights, promises in the middle, and last stages with no promise.
    /// </summary>
    public static ChainStage[] Small(int seed, Func<Random, double> time)
    {
        var random = new Random(seed);
        var ids = Enumerable.Range(0, random.Next(1, 7)).ToArray();
        random.Shuffle(ids);
        var density = random.NextDouble();
        var stages = new ChainStage[ids.Length];
        foreach (var (rank, id) in ids.Index())
        {
            stages[id] = new ChainStage(
                time(random),
                random.Next(8) == 0 ? 0 : 10 * random.NextDouble(),
                random.Next(ids.Length + 1) <= rank ? time(random) : null,
                [.. ids.Take(rank).Where(_ => random.NextDouble() < density)]
            );
        }

        return stages;
    }

    /// <summary>
    /// Layers that share parts at random and add value fast, which leaves the relaxation a gap to branch on.
    /// </summary>
    public static ChainStage[] Tangled(int seed, int layers, int width, Func<Random, double> time)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, layers * width)
                .Select(id =>
                    (id / width) switch
                    {
                        0 => new ChainStage(time(random), 1 + random.NextDouble(), null, []),
                        var layer => new ChainStage(
                            time(random),
                            Math.Pow(1.5, layer) * (1 + random.NextDouble()),
                            layer == layers - 1 ? random.Next(2) * time(random) : null,
                            [.. random.GetItems([.. Enumerable.Range((layer - 1) * width, width)], 2).Distinct()]
                        ),
                    }
                ),
        ];
    }

    /// <summary>One network made of several that do not touch.</summary>
    public static ChainStage[] SideBySide(IEnumerable<ChainStage[]> networks) =>
        networks.Aggregate(
            (all, next) =>
                [
                    .. all,
                    .. next.Select(stage =>
                        stage with
                        {
                            Suppliers = [.. stage.Suppliers.Select(supplier => supplier + all.Length)],
                        }
                    ),
                ]
        );
}

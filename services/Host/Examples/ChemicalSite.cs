using MathNet.Numerics.Distributions;
using Planwright.Contracts.Supply;

namespace Planwright.Host.Examples;

/// <summary>
/// A chemical site in the shape of the example of Calfa et al. (section 5.1): a cracker feeds six plants, and the more
/// a plant earns, the less reliable it is. A bad month at the cracker is felt downstream. Several sites share one
/// supply of naphtha.
/// </summary>
internal sealed class ChemicalSite(int seed, int sites = 1)
{
    private const int Months = 60;
    private const int Horizon = 12;

    private static readonly Period Now = Period.Parse("2027-01");
    private static readonly string[] Products = ["glycol", "amine", "ether", "acetate", "styrene", "solvent"];

    private readonly Random random = new(seed);

    public GeneratedDataset Generate()
    {
        var dataset = new GeneratedDataset();
        var setting = dataset.Settings(Now, Horizon);
        setting($"scenarios,20");

        var item = dataset.Table("items", "item,price");
        var stock = dataset.Table("stock", "item,on_hand,holding_cost");
        var operation = dataset.Table("operations", "operation,item,unit_cost,max_quantity");
        var bom = dataset.Table("bom", "operation,item");
        var forecast = dataset.Table("forecasts", "period,item,quantity");
        var history = dataset.Table("production_history", "period,operation,planned,actual");
        var resource = dataset.Table("resources", "resource,capacity");
        var load = dataset.Table("loads", "operation,resource");
        var naphtha = 0.0;
        foreach (var suffix in Enumerable.Range(1, sites).Select(site => sites == 1 ? "" : $"-{site}"))
        {
            var feed = $"ethylene{suffix}";
            var needed = 0.0;
            var upsets = Normal.Samples(random, 0, 1).Take(Months).ToList();
            foreach (var (rank, name) in Products.Select(product => product + suffix).Index())
            {
                var demand = random.Between(80, 200);
                var peak = random.Next(12);
                needed += demand;
                item($"{name},{900 - 90 * rank}");
                stock($"{name},{0.1 * demand:0},{18 - rank}");
                operation($"run-{name},{name},150,{1.7 * demand:0}");
                bom($"run-{name},{feed}");
                for (var month = 0; month < Horizon; month++)
                {
                    var season = 1 + 0.15 * Math.Cos(Math.Tau * (month - peak) / 12);
                    forecast($"{Now + month},{name},{demand * season:0}");
                }

                Report($"run-{name}", demand, unreliability: 0.16 - 0.025 * rank, linked: 0.5);
            }

            item($"{feed},");
            stock($"{feed},{0.4 * needed:0},6");
            operation($"crack{suffix},{feed},200,{1.1 * needed:0}");
            load($"crack{suffix},naphtha");
            Report($"crack{suffix}", 0.9 * needed, unreliability: 0.02, linked: 1);
            naphtha += 0.97 * needed;

            // Plants miss by more, and more often on the low side, the harder they are driven.
            void Report(string plant, double usual, double unreliability, double linked)
            {
                foreach (var (month, upset) in upsets.Index())
                {
                    var planned = usual * random.Between(0.6, 1.3);
                    var luck = linked * upset + Math.Sqrt(1 - linked * linked) * Normal.Sample(random, 0, 1);
                    var actual = Math.Max(0, planned * (1 - unreliability * planned / usual * (0.3 + luck)));
                    history($"{Now - Months + month},{plant},{planned:0.0},{actual:0.0}");
                }
            }
        }

        resource($"naphtha,{naphtha:0}");
        return dataset;
    }
}

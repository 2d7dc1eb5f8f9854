using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Host.Examples;

/// <summary>
/// Chip finishing, in the shape of the case of Tian, Willems and Kempf (section 4): ten semi-finished goods, each
/// limited by its own assembly and test capacity, can be finished into four products. The lesser grades cannot become
/// the best product.
/// </summary>
internal sealed class Semiconductor(int seed)
{
    private const int Grades = 10;
    private const int Horizon = 8;
    private const int AssemblyWeeks = 2;

    private static readonly Period Now = Period.Parse("2027-W02");
    private static readonly (string Name, double Price)[] Products =
    [
        ("mobile", 70),
        ("desktop", 90),
        ("server", 160),
        ("embedded", 60),
    ];
    private static readonly int[] UnfitForServers = [2, 5, 8, 9];

    private readonly Random random = new(seed);

    public GeneratedDataset Generate()
    {
        var dataset = new GeneratedDataset();
        var setting = dataset.Settings(Now, Horizon);
        setting($"method,prodinv");

        var item = dataset.Table("items", "item,price");
        var stock = dataset.Table("stock", "item,on_hand,holding_cost,below_target_cost,above_target_cost");
        var operation = dataset.Table("operations", "operation,item,lead_time,unit_cost,min_quantity");
        var bom = dataset.Table("bom", "operation,item");
        var resource = dataset.Table("resources", "resource,capacity");
        var load = dataset.Table("loads", "operation,resource");
        var receipt = dataset.Table("receipts", "period,item,quantity");
        var forecast = dataset.Table("forecasts", "period,item,quantity,std_dev");

        var demands = Grid.Row(Products.Length, _ => Math.Round(random.Between(60, 140)) * 100);
        var capacities = Grid.Row(Grades, _ => random.Between(0.6, 1.4));
        foreach (var ((name, price), demand) in Products.Zip(demands))
        {
            item($"{name},{price}");
            stock($"{name},{1.6 * demand:0},{0.01 * price:0.00},45,0.1");
            for (var week = 0; week < Horizon; week++)
            {
                forecast($"{Now + week},{name},{demand},{0.3 * demand:0}");
            }
        }

        for (var grade = 0; grade < Grades; grade++)
        {
            var name = $"semi-{grade + 1:00}";
            var cost = Math.Round(random.Between(14, 22), 1);
            var capacity = 1.3 * demands.Sum() * capacities[grade] / capacities.Sum();
            item($"{name},");
            stock($"{name},{0.7 * capacity:0},{0.008 * cost:0.00},30,0.1");
            operation($"assemble-{name},{name},{AssemblyWeeks},{cost},{0.1 * capacity:0}");
            resource($"test-{grade + 1:00},{capacity:0}");
            load($"assemble-{name},test-{grade + 1:00}");
            for (var week = 0; week < AssemblyWeeks; week++)
            {
                receipt($"{Now + week},{name},{0.8 * capacity:0}");
            }

            foreach (
                var (product, _) in Products.Where(product =>
                    product.Name != "server" || !UnfitForServers.Contains(grade)
                )
            )
            {
                operation($"{name}-to-{product},{product},1,{random.Between(2, 5):0.0},");
                bom($"{name}-to-{product},{name}");
            }
        }

        return dataset;
    }
}

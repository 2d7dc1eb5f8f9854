using Planwright.Benchmarks;

// Each benchmark times two ways of doing one job in the same run, since only their ratio carries over to another machine.
var benchmarks = new OrderedDictionary<string, (string Arguments, Func<string[], Task> Run)>
{
    ["overhead"] = ("[DATASET]", Overhead.RunAsync),
    ["lots"] = ("[FOLDER-OF-DATASETS [CAP-SECONDS]]", LotSizing.RunAsync),
    ["placement"] = ("[FOLDER-OF-DATASETS [CAP-SECONDS]]", Placements.RunAsync),
    ["recourse"] = ("[DATASET [CAP-SECONDS]]", Recourse.RunAsync),
    ["backtest"] = ("[DATASET]", Backtests.RunAsync),
    ["baseline"] = ("[DATASET]", BaselineAccuracy.RunAsync),
    ["terminal-value"] = ("[DATASET]", TerminalValues.RunAsync),
    ["industrial"] = ("[SITES]", Industrial.RunAsync),
};

if (args is [var name, .. var rest] && benchmarks.TryGetValue(name, out var benchmark))
{
    await benchmark.Run(rest);
    return 0;
}

Console.Error.WriteLine("Give one of:");
benchmarks.ToList().ForEach(each => Console.Error.WriteLine($"  {each.Key} {each.Value.Arguments}"));
return 2;

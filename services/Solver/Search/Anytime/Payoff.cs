namespace Planwright.Solver.Search.Anytime;

/// <summary>What a way of searching has lately gained for its work (Ropke and Pisinger 2006).</summary>
internal sealed class Payoff
{
    /// <summary>The weight that earlier attempts keep when another is made.</summary>
    private const double Memory = 0.8;

    /// <summary>The share of the draws that go to any option, however little it has gained.</summary>
    private const double Exploration = 0.3;

    private double gain;
    private double work;

    public double Rate => work > 0 ? gain / work : 0;

    /// <summary>Of all attempts.</summary>
    public double Work { get; private set; }

    /// <summary>One that has not been tried, and else the better ones more often.</summary>
    public static T Draw<T>(List<T> options, Func<T, Payoff> payoffOf, Random random)
    {
        var untried = options.FindAll(option => payoffOf(option).Work == 0);
        var total = options.Sum(option => payoffOf(option).Rate);
        if (untried.Count > 0 || total <= 0 || random.NextDouble() < Exploration)
        {
            var among = untried.Count > 0 ? untried : options;
            return among[random.Next(among.Count)];
        }

        var drawn = random.NextDouble() * total;
        return options.Find(option => (drawn -= payoffOf(option).Rate) < 0) ?? options[^1];
    }

    public void Record(double gained, double worked)
    {
        gain = Memory * gain + gained;
        work = Memory * work + worked;
        Work += worked;
    }
}

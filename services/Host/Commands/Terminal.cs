using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>Results go to <paramref name="Out"/>; progress, warnings and faults to <paramref name="Error"/>.</summary>
/// <param name="IsLive">Whether a person is watching, so that progress can rewrite one line.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive = false)
{
    private const int LineWidth = 79;

    private int progressLength;

    public void Say(string label, object text)
    {
        EndProgress();
        Error.WriteLine($"{label}: {$"{text}".Printable()}");
    }

    public void List(IEnumerable<Finding> faults, IEnumerable<Finding> warnings)
    {
        foreach (var warning in warnings)
        {
            Say("warning", warning);
        }

        // Faults come last, where they stay in sight.
        foreach (var fault in faults)
        {
            Say("fault", fault);
        }
    }

    public void Fail(Failure failure)
    {
        Say("error", failure.Cause);
        foreach (var detail in failure.Details)
        {
            Error.WriteLine($"  - {detail.Printable()}");
        }
    }

    public void Progress(string text)
    {
        if (!IsLive)
        {
            Error.WriteLine(text);
            return;
        }

        var line = text.Length > LineWidth ? text[..LineWidth] : text;
        Error.Write($"\r{line.PadRight(progressLength)}");
        progressLength = line.Length;
    }

    public void EndProgress()
    {
        if (progressLength > 0)
        {
            Error.Write($"\r{new string(' ', progressLength)}\r");
            progressLength = 0;
        }
    }
}

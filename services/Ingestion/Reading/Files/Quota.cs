using Planwright.Contracts.Api;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>
/// What is left of one of the <see cref="DatasetLimits"/>. Readers take from it before they do the work.
/// </summary>
internal sealed class Quota(long limit, string excess)
{
    private double taken;

    public double Left => limit - taken;

    /// <param name="amount">Not an integer, since a file may claim sizes whose sum would overflow one.</param>
    public void Take(double amount)
    {
        if ((taken += amount) > limit)
        {
            throw new LimitPassedException(excess);
        }
    }
}

/// <summary>The allowances of one dataset.</summary>
internal sealed class Quotas
{
    public Quota Bytes { get; } =
        new(DatasetLimits.Bytes, $"The dataset unpacks to more than {DatasetLimits.Megabytes} MB.");

    public Quota Files { get; } =
        new(DatasetLimits.Files, $"The dataset has more than {DatasetLimits.Files:N0} files and sheets.");

    public Quota Rows { get; } = new(DatasetLimits.Rows, $"The dataset has more than {DatasetLimits.Rows:N0} rows.");

    public Quota Cells { get; } =
        new(
            DatasetLimits.Cells,
            $"The dataset spans more than {DatasetLimits.Cells:N0} cells, counting the blanks between them."
        );
}

internal sealed class LimitPassedException(string cause) : Exception(cause);

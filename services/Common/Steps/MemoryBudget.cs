using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Common.Steps;

/// <summary>
/// The memory that the steps of a process, with their child processes, may take together. A step is admitted if its
/// estimate fits, waits its turn if it will fit later, and is refused if it never can.
/// </summary>
internal sealed class MemoryBudget(long total)
{
    public const string Variable = "PLANWRIGHT_MEMORY_MB";

    private readonly List<MemoryGrant> granted = [];
    private readonly List<(MemoryGrant Grant, TaskCompletionSource Admitted)> waiting = [];

    /// <summary>
    /// Raised when a step has to wait. Whoever keeps memory only in case it is useful should let it go.
    /// </summary>
    public event Action? Shortage;

    public long Total => total;

    public bool IsShort
    {
        get
        {
            lock (granted)
            {
                return waiting.Count > 0;
            }
        }
    }

    /// <summary>Small steps have this much besides, so that they never wait for a large one.</summary>
    private long SmallShare => total / 8;

    private long Used => granted.Sum(grant => grant.Bytes);

    /// <exception cref="PlanwrightException">It is more than the whole budget.</exception>
    public async Task<MemoryGrant> ReserveAsync(MemoryNeed need, CancellationToken cancellation)
    {
        if (need.Bytes > total)
        {
            throw PlanwrightException.BadInput(
                $"{need.Work} needs about {MemoryNeed.InWords(need.Bytes)} of memory, "
                    + $"and there is {MemoryNeed.InWords(total)}. "
                    + $"{need.Mend}, or give the program more memory ({Variable})."
            );
        }

        var grant = new MemoryGrant(this, need.Bytes);
        var admitted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (granted)
        {
            waiting.Add((grant, admitted));
            Admit();
        }

        try
        {
            if (!admitted.Task.IsCompleted)
            {
                Shortage?.Invoke();
            }

            await admitted.Task.WaitAsync(cancellation);
            return grant;
        }
        catch
        {
            grant.Dispose();
            throw;
        }
    }

    /// <summary>Raises a grant whose estimate proves too low, if that much is free or can be freed at once.</summary>
    public bool TryRaise(MemoryGrant grant, long bytes)
    {
        if (TryOnce())
        {
            return true;
        }

        Shortage?.Invoke();
        return TryOnce();

        bool TryOnce()
        {
            lock (granted)
            {
                // Small steps that come and go must not end a large one.
                var others = granted
                    .Where(other => other != grant && other.Bytes > SmallShare)
                    .Sum(other => other.Bytes);
                var fits = bytes <= grant.Bytes || others + bytes <= total;
                grant.Bytes = fits ? Math.Max(grant.Bytes, bytes) : grant.Bytes;
                return fits;
            }
        }
    }

    public void Release(MemoryGrant grant)
    {
        lock (granted)
        {
            granted.Remove(grant);
            waiting.RemoveAll(waiter => waiter.Grant == grant);
            Admit();
        }
    }

    /// <summary>Large steps are admitted in order, so that none starves. Small ones may pass them.</summary>
    private void Admit()
    {
        var isBlocked = false;
        foreach (var waiter in waiting.ToList())
        {
            var bytes = waiter.Grant.Bytes;
            var small = granted.Where(grant => grant.Bytes <= SmallShare).Sum(grant => grant.Bytes);
            if (small + bytes <= SmallShare || (!isBlocked && Used - Math.Min(small, SmallShare) + bytes <= total))
            {
                waiting.Remove(waiter);
                granted.Add(waiter.Grant);
                waiter.Admitted.SetResult();
            }
            else
            {
                isBlocked = true;
            }
        }
    }
}

/// <summary>A share of a <see cref="MemoryBudget"/>, until it is disposed of.</summary>
internal sealed class MemoryGrant(MemoryBudget budget, long bytes) : IDisposable
{
    public long Bytes { get; set; } = bytes;

    public void Dispose() => budget.Release(this);
}

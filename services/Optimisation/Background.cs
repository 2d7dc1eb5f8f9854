namespace Planwright.Optimisation;

internal static class Background
{
    /// <summary>On a thread of its own, since a solve would hold one of the pool's for too long.</summary>
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

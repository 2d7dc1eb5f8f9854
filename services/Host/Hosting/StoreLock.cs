using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Host.Hosting;

internal static class StoreLock
{
    /// <summary>
    /// Two embedded servers on one folder would each take the other's runs for lost. The lock ends with its process.
    /// </summary>
    public static IDisposable? Take(StoreAddress store)
    {
        if (store is not StoreAddress.Folder folder)
        {
            return null;
        }

        try
        {
            var path = Path.Combine(Directory.CreateDirectory(folder.Path).FullName, "lock");
            return File.Open(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlanwrightException(
                FailureKind.ServiceFailed,
                "The store cannot be opened. If another server is using it, stop that or give another --data.",
                error.Message.Printable()
            );
        }
    }
}

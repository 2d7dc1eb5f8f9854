using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

internal static class DatasetFiles
{
    /// <summary>
    /// The text files and workbooks of a folder, or the one file named. Nothing else in the folder leaves this machine.
    /// </summary>
    public static List<NamedFile> Read(string path)
    {
        try
        {
            var files = FilesAt(path);
            return files.Sum(file => file.Length) > DatasetLimits.Bytes
                ? throw PlanwrightException.BadInput(DatasetLimits.TooLarge)
                : [.. files.Select(file => new NamedFile(file.Name, ReadShared(file)))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw PlanwrightException.BadInput($"The dataset cannot be read: {error.Message}");
        }
    }

    /// <summary>
    /// The name that the dataset is stored under: its folder's or file's, in the characters that names may have.
    /// </summary>
    public static string NameOf(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return DatasetNames.From(
            Directory.Exists(full) ? Path.GetFileName(full) : Path.GetFileNameWithoutExtension(full)
        );
    }

    private static FileInfo[] FilesAt(string path)
    {
        if (Directory.Exists(path))
        {
            return [.. new DirectoryInfo(path).EnumerateFiles().Where(file => DatasetLimits.MayHoldTables(file.Name))];
        }

        return File.Exists(path)
            ? [new FileInfo(path)]
            : throw PlanwrightException.BadInput(
                $"There is no folder or file {path.Quoted()}. To try an example, run: planwright init example"
            );
    }

    // A spreadsheet program may still have the file open.
    private static byte[] ReadShared(FileInfo file)
    {
        using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}

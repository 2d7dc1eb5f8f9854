using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Optimisation.Highs;

/// <summary>A program as the text of an LP or MPS file.</summary>
internal static class ModelWriter
{
    public static string Write(
        LinearProgram program,
        IReadOnlyList<string> variables,
        IReadOnlyList<string> rows,
        ModelFormat format
    )
    {
        HighsLibrary.Require();

        // HiGHS writes only to files.
        var folder = Directory.CreateTempSubdirectory("planwright-model-");
        try
        {
            var file = Path.Combine(folder.FullName, $"model.{format.Spelt()}");
            using var highs = new HighsModel();
            highs.Load(program);
            highs.Write(file, variables, rows);
            return File.ReadAllText(file);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

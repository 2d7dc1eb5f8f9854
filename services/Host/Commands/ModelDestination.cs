using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>The file of <c>--write-model</c>.</summary>
internal sealed class ModelDestination
{
    private readonly string path;
    private readonly ModelFormat format;

    public ModelDestination(string path)
    {
        this.path = path;
        format =
            EnumNames.Find<ModelFormat>(Path.GetExtension(path).TrimStart('.')) is { } named && !Directory.Exists(path)
                ? named
                : throw PlanwrightException.BadInput(
                    $"--write-model needs a file that ends in .lp or .mps, and {path.Quoted()} is not one."
                );
    }

    /// <summary>What asks a run for its model.</summary>
    public Dictionary<string, string> Options => new() { ["model-format"] = format.Spelt() };

    public string ResultName => ModelFile.NameFor(format);

    public void Write(NamedFile model)
    {
        try
        {
            new FileInfo(path).Directory?.Create();
            File.WriteAllBytes(path, model.Content.Span);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlanwrightException(
                FailureKind.ServiceFailed,
                $"The model cannot be written to {path.Quoted()}: {error.Message}"
            );
        }
    }
}

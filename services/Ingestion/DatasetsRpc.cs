using Grpc.Core;
using Planwright.Common.Rpc;
using Planwright.Contracts.Api;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading;

namespace Planwright.Ingestion;

internal sealed class DatasetsRpc(VersionStore versions) : Datasets.DatasetsBase
{
    private const int LongestName = 100;

    public override async Task<UploadReply> Upload(IAsyncStreamReader<UploadPart> requestStream, ServerCallContext context)
    {
        var (name, files) = await ReceiveAsync(requestStream, context.CancellationToken);
        if (name is not null && (name.Length > LongestName || name.Trim('.').Length == 0 || !name.All(DatasetLimits.IsNameCharacter)))
        {
            throw RpcErrors.Invalid(
                $"A dataset cannot be named {name.Quoted()}. Use up to {LongestName} letters, digits, dots, dashes and underscores.");
        }

        var (dataset, report) = DatasetReader.Read(files);
        return new UploadReply
        {
            Faults = { report.Faults.Select(ToRecord) },
            Warnings = { report.Warnings.Select(ToRecord) },
            Rows = { report.Rows.ToDictionary() },
            Stored = name is null || dataset is null ? null : await versions.AddAsync(name, dataset, files, context.CancellationToken),
        };
    }

    public override async Task<VersionRecord> Find(FindVersionRequest request, ServerCallContext context) =>
        await versions.FindAsync(request.Name, request.HasVersion ? request.Version : null, context.CancellationToken)
        ?? throw RpcErrors.NotFound($"There is no {(request.HasVersion ? $"version {request.Version} of a " : "")}dataset {request.Name.Quoted()}.");

    public override async Task<VersionList> List(ListVersionsRequest request, ServerCallContext context) =>
        new() { Versions = { await versions.ListAsync(request.HasName ? request.Name : null, context.CancellationToken) } };

    private static async Task<(string? Name, List<NamedFile> Files)> ReceiveAsync(
        IAsyncStreamReader<UploadPart> parts, CancellationToken cancellation)
    {
        string? name = null;
        var files = new List<(string Name, MemoryStream Content)>();
        var size = 0L;
        await foreach (var part in parts.ReadAllAsync(cancellation))
        {
            if ((size += part.Content.Length) > DatasetLimits.Bytes || files.Count > DatasetLimits.Files)
            {
                throw RpcErrors.Invalid(
                    files.Count > DatasetLimits.Files ? $"A dataset has at most {DatasetLimits.Files} files." : DatasetLimits.TooLarge);
            }

            switch (part.PartCase)
            {
                case UploadPart.PartOneofCase.StoreAs:
                    name = part.StoreAs;
                    break;
                case UploadPart.PartOneofCase.FileName:
                    files.Add((part.FileName, new MemoryStream()));
                    break;
                case UploadPart.PartOneofCase.Content when files.Count > 0:
                    files[^1].Content.Write(part.Content.Span);
                    break;
                default:
                    throw RpcErrors.Invalid("Content must follow a file name.");
            }
        }

        return (name, [.. files.Select(file => new NamedFile(file.Name, file.Content.GetBuffer().AsMemory(0, (int)file.Content.Length)))]);
    }

    private static FindingRecord ToRecord(Finding finding)
    {
        var record = new FindingRecord { Table = finding.Table, Cause = finding.Cause, Mend = finding.Mend };
        if (finding.Row is { } row)
        {
            record.Row = row;
        }

        if (finding.Column is { } column)
        {
            record.Column = column;
        }

        return record;
    }
}

using System.IO.Compression;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Tests.Integration.Live;

public sealed class BackupTests : ServedTests
{
    [Fact]
    public async Task A_backup_with_one_changed_bit_is_refused_or_restores_the_same_rows()
    {
        using var scratch = new TempFolder();
        await Client.ReviewedAsync(Bolts);
        (await Cli.RunAsync("backup", scratch["good.zip"], "--data", Server.Folder)).Succeeded();
        var good = await File.ReadAllBytesAsync(scratch["good.zip"], Token);
        var random = new Random(1);
        var refused = 0;

        for (var trial = 0; trial < 60; trial++)
        {
            byte[] changed = [.. good];
            changed[random.Next(changed.Length)] ^= (byte)(1 << random.Next(8));
            await File.WriteAllBytesAsync(scratch["changed.zip"], changed, Token);

            var restore = await Cli.RunAsync("restore", scratch["changed.zip"], "--data", scratch[$"store{trial}"]);

            if (restore.Status == 0)
            {
                // The bit was in a field that says nothing of the content, such as a file's date.
                Assert.Equal(Contents(good), Contents(changed));
                continue;
            }

            refused++;
            Assert.Contains("is damaged", restore.Error);
        }

        Assert.InRange(refused, 30, 60);
    }

    [Fact]
    public async Task A_folder_that_is_named_goes_before_the_database_of_the_environment()
    {
        using var scratch = new TempFolder();
        var absent = $"Host=127.0.0.1;Port={Loopback.FreePort()};Username=nobody";

        Assert.Contains($"of the folder {Server.Folder}.", await RunAsync("backup", Server.Folder));
        Assert.Contains($"into the folder {scratch["store"]},", await RunAsync("restore", scratch["store"]));

        async Task<string> RunAsync(string command, string folder)
        {
            using var program = new ProgramProcess(
                [command, scratch["all.zip"], "--data", folder],
                [new("PLANWRIGHT_DATABASE", absent)]
            );
            Assert.True(await program.ExitAsync() == 0, program.Output);
            Assert.Contains("PLANWRIGHT_DATABASE is not used", program.Output);
            return program.Output;
        }
    }

    private static List<string> Contents(byte[] backup)
    {
        using var zip = new ZipArchive(new MemoryStream(backup));
        return [.. zip.Entries.Select(SourceFiles.Extract).Select(file => Convert.ToBase64String(file.Content.Span))];
    }
}

namespace CBLP.Tests.EndToEnd;

public sealed class FullDiskTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public FullDiskTests() => Assert.SkipUnless(File.Exists("/dev/full"), "These need a device that is always full.");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--help")]
    [InlineData("inspect radii.txt")]
    public void A_full_standard_output_is_an_error_with_its_cause(string command)
    {
        var (code, _, errors) = Run($"{command} >/dev/full");
        Assert.Equal((2, "error: standard output: cannot be written: No space left on device"), (code, errors.Trim()));
    }

    [Fact]
    public void The_other_outputs_are_written_though_neither_standard_stream_can_be()
    {
        var (code, _, _) = Run(
            "solve radii.txt --units 1 --threads 1 --store jobs.db --out - --out r.json >/dev/full 2>&1"
        );
        Assert.Equal(2, code);
        Assert.Contains("\"placements\"", File.ReadAllText(_scratch["r.json"]));
    }

    private (int Code, string Output, string Errors) Run(string command)
    {
        _scratch.Write("radii.txt", "1\n2\n");
        return Shell.Try(
            "",
            "bash",
            "-c",
            $"cd \"$1\" && \"$2\" {command}",
            "bash",
            _scratch.Folder,
            CblpProcess.Program
        );
    }
}

using CBLP.Tests.EndToEnd;

namespace CBLP.Tests.Manual;

/// <summary>
/// A home folder with a copy of the examples, in which a line of the manual runs as it is typed. Both `cblp` and
/// `./cblp` are the program under test.
/// </summary>
internal sealed class ReadersTerminal : IDisposable
{
    /// <summary>In place of 10 s on all cores, so that a search is short and ends the same on a busy machine.</summary>
    private const string ShortSearch = "--units 12 --seed 1 --threads 1";

    private readonly Scratch _home = new();

    public ReadersTerminal()
    {
        Directory.CreateDirectory(_home["data"]);
        Shell.Run("cp", "-r", Shell.InRepository("examples"), _home.Folder);
        var launcher = _home.Write(
            "cblp",
            $"""
            #!/bin/sh
            case "$1" in solve | explain | fit) set -- "$@" {ShortSearch} ;; esac
            exec '{CblpProcess.Program}' "$@"
            """
        );
        Shell.Run("chmod", "+x", launcher);
    }

    public string this[string name] => _home[name];

    public void Dispose() => _home.Dispose();

    /// <summary>Runs a line that must end with this code, and gives its standard output.</summary>
    public string Type(string line, string folder = ".", int exitCode = 0)
    {
        var (code, output, errors) = Shell.Try(
            "",
            "env",
            "-C",
            _home[folder],
            $"PATH={_home.Folder}:{Environment.GetEnvironmentVariable("PATH")}",
            $"HOME={_home.Folder}",
            $"DOTNET_CLI_HOME={_home.Folder}",
            $"XDG_DATA_HOME={_home["data"]}",
            "bash",
            "-c",
            line
        );
        Assert.True(code == exitCode, $"{line} ended with {code}:\n{output}{errors}");
        return output;
    }
}

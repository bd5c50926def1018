using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Benchmarks.Race;

/// <summary>One entrant on one problem with one seed. With a value to stop at, it ends once it has one as good.</summary>
internal sealed partial record Heat(string Path, Problem Problem, Entrant Entrant, int Seed, double? StopAt = null)
{
    private static readonly TimeSpan MemoryInterval = TimeSpan.FromSeconds(0.2);

    /// <summary>The share of a reference by which a value is worse.</summary>
    public double Gap(double value, double reference) =>
        value == 0 && reference == 0 ? 0 : Problem.Aim.Loss(value / reference - 1);

    /// <param name="cores">On Linux the process and all its children are held to these.</param>
    public async Task<Finish> RunAsync(int[] cores)
    {
        var folder = Directory.CreateTempSubdirectory("cblp-race-");
        var (result, store) = ($"{folder.FullName}/result.json", $"{folder.FullName}/jobs.db");
        string[] words =
        [
            .. OperatingSystem.IsLinux() ? ["taskset", "-c", string.Join(',', cores)] : (string[])[],
            .. Entrant.Command.Select(word =>
                word switch
                {
                    "{problem}" => Path,
                    "{seed}" => $"{Seed}",
                    "{result}" => result,
                    "{store}" => store,
                    "{stop}" => $"{StopAt ?? (Problem.Aim.IsMaximized ? double.MaxValue : 0):R}",
                    _ => word,
                }
            ),
        ];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var printed = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = await PeakMemoryAsync(process);
        var seconds = clock.Elapsed.TotalSeconds;

        static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);
        (double Seconds, double Value)[] curve =
        [
            .. Improvement()
                .Matches(string.Join('\n', await printed))
                .Select(line => (Number(line.Groups[1]), Number(line.Groups[2]))),
        ];
        var finish = new Finish(this, Problem.Aim.Loss(double.PositiveInfinity), "failed", seconds, peak / 1e6, curve);
        if (File.Exists(result))
            finish = Judged(finish, result);
        else if (curve is [.., var last])
            finish = finish with { Value = last.Value, Status = "unverified" };
        folder.Delete(recursive: true);
        return finish;
    }

    private static async Task<long> PeakMemoryAsync(Process process)
    {
        var peak = 0L;
        for (var exit = process.WaitForExitAsync(); await Task.WhenAny(exit, Task.Delay(MemoryInterval)) != exit; )
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        return peak;
    }

    private Finish Judged(Finish finish, string path)
    {
        var status = Status().Match(File.ReadAllText(path)) is { Success: true } stated
            ? stated.Groups[1].Value
            : "feasible";
        if (ResultReader.Read(path) is not { } claimed)
            return finish with { Status = status, ResultText = File.ReadAllText(path) };
        if (claimed.Check(Problem).Any())
            return finish with { Status = "invalid" };
        var layout = claimed.ToLayout(Problem);
        return finish with
        {
            Value = new MeasuredLayout(Problem, layout).Value,
            Status = status,
            Layout = layout,
            Bound = Problem.Aim.IsMaximized ? claimed.UpperBound : claimed.LowerBound,
            ResultText = File.ReadAllText(path),
        };
    }

    /// <summary>"SECONDS VALUE", or cblp's own progress line.</summary>
    [GeneratedRegex(@"^ *([\d.]+) (?:s  [a-z]+ )?([\d.e+-]+)(?=$|(?: \S+)?  after)", RegexOptions.Multiline)]
    private static partial Regex Improvement();

    [GeneratedRegex("\"status\": *\"([a-z]+)\"")]
    private static partial Regex Status();
}

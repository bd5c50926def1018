using CBLP.Benchmarks.Race;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Benchmarks.Changes;

/// <summary>One row of the table: some runs, and how they are judged.</summary>
/// <param name="Name">What is run, with its limits.</param>
/// <param name="Target">What it has to reach.</param>
/// <param name="Heats">The runs.</param>
/// <param name="Judge">Says what they reached, and whether that is enough.</param>
internal sealed record Case(
    string Name,
    string Target,
    Heat[] Heats,
    Func<Finish[], (string Reached, bool IsMet)> Judge
);

/// <summary>Makes the runs of the cases.</summary>
/// <param name="Program">The cblp to run.</param>
/// <param name="Folder">Where problems are written.</param>
/// <param name="Seeds">Each problem is run with so many.</param>
internal sealed record Runs(string Program, string Folder, int Seeds)
{
    /// <param name="problem">What the result is checked against.</param>
    /// <param name="limits">TIME/THREADS</param>
    /// <param name="stopAt">A value that ends the run.</param>
    public Heat Solve(Problem problem, string limits, double? stopAt = null) =>
        new(Write(problem), problem, Entrant.Cblp(Program, limits), Seed: 1, stopAt);

    /// <summary>With <c>--from</c> and <c>--least-change</c>.</summary>
    public Heat Change(Problem problem, string earlier, string limits)
    {
        var heat = Solve(problem, limits);
        return heat with
        {
            Problem = problem.WithLeastChangeFrom(ResultReader.Read(earlier)!.Placements),
            Entrant = heat.Entrant with { Command = [.. heat.Entrant.Command, "--from", earlier, "--least-change"] },
        };
    }

    /// <summary>On one core, from the file as it is written.</summary>
    public Heat Explain(string path, string time)
    {
        string[] command =
        [
            Program,
            "explain",
            "{problem}",
            "--time",
            time,
            "--threads",
            "1",
            "--seed",
            "{seed}",
            "--out",
            "{result}",
        ];
        return new Heat(path, ProblemReader.Read(path), new Entrant("cblp explain", 1, command), Seed: 1);
    }

    public Heat[] WithEachSeed(Heat heat) => [.. Enumerable.Range(1, Seeds).Select(seed => heat with { Seed = seed })];

    public string Write(Problem problem)
    {
        var path = Path.Combine(Folder, $"{problem.Name}.json");
        File.WriteAllBytes(path, ProblemWriter.ToUtf8(problem));
        return path;
    }
}

using CBLP.Cli.Display;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver;

namespace CBLP.Cli.Commands;

/// <summary>For a problem with no layout, tries for a moment whether lifting one rule would give it one.</summary>
internal sealed class Remedies(Result result, Partition? partition, bool isFromFlags)
{
    /// <summary>The command may overrun its time by a second, and a trial of more objects might take that.</summary>
    private const int MostObjects = 1_000;

    private const int MostUnits = 2;
    private static readonly TimeSpan LongestTrial = TimeSpan.FromSeconds(0.4);

    private readonly Problem _problem = result.Problem;

    /// <summary>Lines for the summary.</summary>
    public async Task<List<string>> FindAsync()
    {
        if (result.Best is not null)
            return [];
        var lines = await Task.WhenAll(OfSizeAsync(), OfMassOrderAsync());
        return [.. lines.OfType<string>()];
    }

    private async Task<string?> OfSizeAsync()
    {
        if (_problem.Container is not Cylinder { Radius: { } radius })
            return null;
        var trial = await TryAsync(Containment.WithOpenSize);
        var least = _problem.Aim.MovesWall
            ? Math.Max(result.LowerBound, trial?.LowerBound ?? 0)
            : trial?.LowerBound ?? 0;
        return trial?.Status == ResultStatus.Infeasible
            ? null
            : Sizes.Misfit(result, radius, least, trial?.Best?.Value);
    }

    private async Task<string?> OfMassOrderAsync()
    {
        if (!OrderedLoads.Binds(_problem.Rules, _problem.ShelfCount))
            return null;
        var trial = await TryAsync(problem => problem.With(OrderedLoads.IsOn, false));
        var advice =
            "the mass order, by which no shelf carries more than the one below; "
            + $"{(isFromFlags ? OrderedLoads.OffAsFlag : OrderedLoads.OffInFile)} lifts it";
        if (trial?.Best is not null)
            return $"there is a layout without {advice}";
        var isBlamed = result.Reason!.Contains("mass order", StringComparison.Ordinal);
        return isBlamed && trial?.Reason != result.Reason && trial?.Status != ResultStatus.Infeasible
            ? $"there may be a layout without {advice}"
            : null;
    }

    private async Task<Result?> TryAsync(Func<Problem, Problem> lift)
    {
        var options = new SolveOptions
        {
            Time = LongestTrial,
            Units = MostUnits,
            Threads = 1,
            Seed = result.Seed,
            Partition = partition,
        };
        return _problem.Objects.Length > MostObjects ? null : await LayoutSolver.SolveAsync(lift(_problem), options);
    }
}

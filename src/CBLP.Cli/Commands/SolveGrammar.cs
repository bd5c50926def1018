using System.CommandLine;
using CBLP.Cluster.Hosting;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Exports;
using CBLP.Model;
using CBLP.Node.Api;
using CBLP.Solver;

namespace CBLP.Cli.Commands;

/// <summary>The grammar of <c>cblp solve</c>.</summary>
internal sealed class SolveGrammar
{
    public const string MoreName = "MORE";

    /// <summary>
    /// The search ends this much earlier for each object, which leaves time to verify, store and write a large layout,
    /// and to fetch it from a cluster.
    /// </summary>
    private static readonly TimeSpan ClosingPerObject = TimeSpan.FromMicroseconds(5),
        FetchingPerObject = TimeSpan.FromMicroseconds(50);

    /// <summary>Likewise for each report, drawing or table.</summary>
    private static readonly TimeSpan DrawingPerObject = TimeSpan.FromMicroseconds(40);

    /// <summary>And this much earlier on a cluster, whose end has to be noticed first.</summary>
    private static readonly TimeSpan Fetching = TimeSpan.FromSeconds(0.2);

    public ProblemInput Problem { get; } = new();

    public Argument<string[]> More { get; } =
        new(MoreName)
        {
            Description = "With --detach: more problems, each a job of its own.",
            Arity = ArgumentArity.ZeroOrMore,
        };

    public Option<string[]> Out { get; } =
        new("--out")
        {
            HelpName = "FILE",
            Description =
                $"Write the result here, by its extension: {Exporter.Extensions}, or else JSON. "
                + "May be repeated; - is standard output.",
        };

    public Option<string> Report { get; } =
        new("--report") { HelpName = "PAGE.html", Description = "Write a report that works offline." };

    public Option<string> From { get; } =
        new("--from")
        {
            HelpName = "RESULT.json",
            Description = "Go on from this layout, also if the objects have changed since.",
        };

    public Option<bool> LeastChange { get; } =
        new("--least-change")
        {
            Description = "With --from: move as few objects as can be. The problem's objective breaks ties.",
        };

    public Option<TimeSpan?> Time { get; } =
        Values.Parsed(
            "--time",
            "10s",
            "The wall clock of the whole command. 10s by default, or no limit with --units.",
            Quantities.DurationForm,
            text => Quantities.Duration(text, JobLimits.LongestTime)
        );

    public Option<long?> Seed { get; } =
        Values.Parsed("--seed", "N", "The random seed; a new one by default.", "a whole number", text =>
            Quantities.Number(text, long.MinValue, long.MaxValue)
        );

    public Option<int?> Threads { get; } = Values.Threads();

    public Option<Strategy?> Strategy { get; } =
        Values.Choice<Strategy>("--strategy", "The method; search by default.");

    public Option<string> Partition { get; } =
        new("--partition")
        {
            HelpName = "1,4,7|3,5,8|2,6",
            Description = "Try only this tuple: the objects' positions in the list, shelf by shelf from the bottom.",
        };

    public Option<double?> StopAt { get; } =
        Values.Parsed(
            "--stop-at",
            "VALUE",
            "End as soon as the value is this low, or under worth and spacing this high.",
            "a number that is not negative",
            text => Quantities.Number(text, 0, double.MaxValue)
        );

    public Option<long?> Units { get; } =
        Values.Parsed(
            "--units",
            "N",
            "End after this many work units. With --threads 1 and a seed, the run repeats exactly.",
            "a whole number of at least 1",
            text => Quantities.Number(text, 1, JobLimits.MostUnits)
        );

    public Option<string> Store { get; } =
        new("--store")
        {
            HelpName = "FILE|postgres://…",
            Description = "Where jobs are kept; a SQLite file in your data folder by default.",
        };

    public Option<bool> Resume { get; } =
        new("--resume") { Description = "Go on with the latest job for this problem, for --time more." };

    public Option<bool> Verbose { get; } = new("--verbose") { Description = "Show the logs of Akka.NET and IPOPT." };

    public Option<string> Cluster { get; } =
        new("--cluster")
        {
            HelpName = "HOST:PORT",
            Description = "Run on a cluster: a node's --api address, or several with commas between.",
        };

    public Option<bool> Detach { get; } =
        new("--detach") { Description = "Print the id of the cluster's job, and return." };

    public Option<int?> Alternatives { get; } =
        Values.Parsed(
            "--alternatives",
            "N",
            "Find this many good layouts that really differ, with the best. RESULT.json#2 names the second.",
            $"a whole number from 1 to {SolveOptions.MostAlternatives}",
            text => Quantities.Number(text, 1, SolveOptions.MostAlternatives)
        );

    public Option<string> Id { get; } =
        new("--id")
        {
            HelpName = "ID",
            Description =
                "The id of the cluster's job; a random one by default. Several jobs get ID-1, ID-2 and so on.",
        };

    public Option<int?> Priority { get; } =
        Values.Parsed(
            "--priority",
            "N",
            "In the cluster's queue, higher goes first; 0 by default.",
            "a whole number",
            text => Quantities.Number(text, int.MinValue, int.MaxValue)
        );

    public Option<string[]> Tag { get; } =
        new("--tag") { HelpName = "TAG", Description = "A name to find the cluster's job by. May be repeated." };

    public ClientOptions Client { get; } = new();

    public Option[] All =>
        [
            Out,
            Report,
            From,
            LeastChange,
            Alternatives,
            Time,
            Seed,
            Threads,
            Strategy,
            Partition,
            StopAt,
            Units,
            Store,
            Resume,
            Verbose,
            Cluster,
            Detach,
            Id,
            Priority,
            Tag,
            Client.TokenFile,
            Client.Authority,
        ];

    /// <exception cref="BadInputException">An option would have no effect beside another.</exception>
    public void RefuseClashes(ParseResult parsed)
    {
        if (!parsed.Has(Cluster))
            parsed.Refuse([Detach, Id, Priority, Tag], "needs --cluster");
        if (!parsed.Has(Detach) && parsed.GetResult(More)?.Tokens is [var second, ..])
        {
            throw new BadInputException(
                second.Value,
                "",
                "is not understood; several problems need --cluster and --detach"
            );
        }
        if (parsed.Has(Detach))
        {
            parsed.Refuse(
                [Out, Report],
                "does not go with --detach; `job result` in the console gets the result later"
            );
        }

        if (!parsed.Has(From))
            parsed.Refuse([LeastChange], "needs --from, with the result that is to be changed");
        if (parsed.Has(Resume) && !parsed.Has(LeastChange))
            parsed.Refuse([From], "does not go with --resume, which starts from the job's own layout");
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="number">Of the job, where there are several.</param>
    public Filing FilingOf(ParseResult parsed, int? number = null) =>
        new(
            parsed.GetValue(Id) is { } id ? (number is null ? id : $"{id}-{number}") : null,
            parsed.GetValue(Priority) ?? 0,
            [.. (parsed.GetValue(Tag) ?? []).SelectMany(tags => tags.Split(',', StringSplitOptions.TrimEntries))]
        );

    /// <summary>The limits leave time to write so many exports.</summary>
    public LocalSettings SettingsOf(ParseResult parsed, Problem problem, DateTimeOffset started, int exports)
    {
        var units = parsed.GetValue(Units);
        var time = parsed.GetValue(Time) ?? (units is null ? JobLimits.DefaultTime : null);
        var closing =
            parsed.GetValue(Cluster) is null ? ClosingPerObject * problem.Objects.Length
            : parsed.GetValue(Detach) ? TimeSpan.Zero
            : Fetching + FetchingPerObject * problem.Objects.Length;
        closing += DrawingPerObject * problem.Objects.Length * exports;
        return new LocalSettings(
            parsed.GetValue(Strategy) ?? Solver.Strategy.Search,
            new JobLimits(started + time - closing, units, parsed.GetValue(StopAt))
            {
                HeldSince = parsed.GetValue(Detach) ? started : null,
            },
            parsed.GetValue(Threads) ?? Environment.ProcessorCount,
            parsed.GetValue(Resume),
            parsed.GetValue(Verbose)
        );
    }

    /// <summary>The options that were given, and that a cluster's nodes settle for themselves.</summary>
    public IEnumerable<string> LeftToNodes(ParseResult parsed) =>
        ((Option[])[Threads, Store]).Where(parsed.Has).Select(option => option.Name);
}

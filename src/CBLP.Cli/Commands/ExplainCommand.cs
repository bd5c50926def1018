using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Solver;
using CBLP.Solver.Explaining;

namespace CBLP.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    /// <summary>
    /// The search ends this much earlier for each object, which leaves time to ease the rules and to write.
    /// </summary>
    private static readonly TimeSpan ClosingPerObject = TimeSpan.FromMicroseconds(50);

    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(0.1);

    /// <summary>Some of those of <c>solve</c>, which mean the same here.</summary>
    private readonly SolveGrammar _options = new();

    private readonly Option<TimeSpan?> _time = Values.Parsed(
        "--time",
        "30s",
        "The most wall clock for the whole command; 30s by default.",
        Quantities.DurationForm,
        text => Quantities.Duration(text, JobLimits.LongestTime)
    );

    private readonly Option<long?> _units = Values.Parsed(
        "--units",
        "N",
        "Bound each search by this many work units, with no limit on the time unless --time is given.",
        "a whole number of at least 1",
        text => Quantities.Number(text, 1, JobLimits.MostUnits)
    );

    public ExplainCommand()
        : base("explain", "Say which rules keep a problem from having a layout, and how far each would have to give.")
    {
        Array.ForEach<Option>([_options.Out, _options.Report, _time, _units, _options.Seed, _options.Threads], Add);
        _options.Problem.AddTo(this);
        SetAction(async (parsed, _) => (int)await RunAsync(parsed));
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed)
    {
        var started = SolveCommand.StartOfCommand();
        var given = _options.Problem.ReadAloud(parsed);
        var outputs = new Outputs(
            parsed.GetValue(_options.Out) ?? [],
            parsed.GetValue(_options.Report),
            design: null,
            _options.Problem.Files(parsed)
        );
        var units = parsed.GetValue(_units);
        var time = parsed.GetValue(_time) ?? (units is null ? Explainer.DefaultTime : null);
        var left = time - (DateTimeOffset.Now - started) - ClosingPerObject * given.Problem.Objects.Length;
        var options = new SolveOptions
        {
            Time = left < LeastTime ? LeastTime : left,
            Units = units,
            Seed = parsed.GetValue(_options.Seed),
            Threads = parsed.GetValue(_options.Threads) ?? Environment.ProcessorCount,
        };

        using var stop = new CancellationTokenSource();
        using var signals = new StopSignals(stop.Cancel);
        var provenance = Provenances.OfProblem(parsed, _options.Problem, _time, _units, _options.Threads).Dated() with
        {
            StandIns = RunRecord.StandInsOf(given.Problem, given.Table),
        };
        var result = (await Explainer.ExplainAsync(given.Problem, options, stop.Token)).With(provenance);
        var written = outputs.Write(result, DateTimeOffset.Now - started);

        var writer = outputs.Terminal;
        var amounts = new Amounts(result.Problem);
        var finding = result.Best is { } best
            ? $"there is a layout, with {amounts.NamedValue(best.Value)}; `cblp solve` seeks the best"
            : amounts.Reason(result);
        writer.WriteLine(
            Messages.Printable($"{result.Problem.Name}: {ResultWriter.Spelled(result.Status)}: {finding}")
        );
        ExplanationDisplay.Write(writer, result, given.IsFromFlags, isShortForm: false);
        WorthAdvice.Write(writer, parsed, _options.Problem, given.Problem, result);
        if (written.Count > 0)
            writer.WriteLine(Messages.Printable($"written to {string.Join(", ", written)}"));
        return result.Best is null ? ExitCode.NoLayout : ExitCode.Success;
    }
}

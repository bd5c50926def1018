using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Hosting;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Cli.Commands;

internal sealed class StudyCommand : Command
{
    private static readonly string[] Extensions = [".csv", ".html", ".json"];

    /// <summary>The search ends this much earlier for each object of each case, which leaves time to store and draw them.</summary>
    private static readonly TimeSpan ClosingPerObject = TimeSpan.FromMicroseconds(50);

    private readonly SolveGrammar _options = new();

    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "KEY=V1,V2,…",
        Required = true,
        Description =
            "A key of the problem with the values to try, such as clearance=0,1,2. Repeat it for all combinations.",
    };

    public StudyCommand()
        : base("study", "Solve a problem for several values of its keys, and compare the layouts.")
    {
        _options.Out.Description = "Write a table (.csv), a page (.html) or all results (.json). May be repeated.";
        _options.Time.Description = "The time for each case. 10s by default, or no limit with --units.";
        _options.Units.Description = "The work units for each case.";
        Option[] unsuited =
        [
            _options.Report,
            _options.From,
            _options.LeastChange,
            _options.Alternatives,
            _options.Strategy,
            _options.Partition,
            _options.StopAt,
        ];
        Array.ForEach([_vary, .. _options.All.Except(unsuited)], Add);
        _options.Problem.AddTo(this);
        SetAction(async (parsed, _) => (int)await RunAsync(parsed));
    }

    private static ExitCode Finish(JobRun run, Outputs outputs, JobEnded ended)
    {
        var (result, elapsed) = (ended.Result.With(run.Spec.Provenance), DateTimeOffset.Now - run.Started);
        var written = outputs.Write(result, elapsed);
        StudyDisplay.Write(outputs.Terminal, result, elapsed, written);
        return result.Cases.Any(found => found.Best is not null) ? ExitCode.Success : ExitCode.NoLayout;
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed)
    {
        var started = SolveCommand.StartOfCommand();
        _options.RefuseClashes(parsed);
        var paths = parsed.GetValue(_options.Out) ?? [];
        if (
            Array.Find(paths, path =>
                path != "-" && !Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
            ) is
            { } other
        )
        {
            throw new BadInputException(
                other,
                "",
                $"must end in one of {string.Join(", ", Extensions)}; export a case from STUDY.json#N"
            );
        }

        KeyEdit[] varied = [.. parsed.GetRequiredValue(_vary).Select(text => KeyEdit.Parse(text, _vary.Name))];
        var study = _options.Problem.ReadAloud(parsed).Vary(varied);
        var spec = new JobSpec(
            study.Cases[0].Problem,
            Partition: null,
            parsed.GetValue(_options.Seed) ?? Random.Shared.Next()
        )
        {
            Study = study,
            Provenance = Provenances.OfProblem(parsed, _options.Problem, _vary, _options.Time, _options.Units).Dated(),
        };
        var run = new JobRun(_options.Problem.Path(parsed), spec, ReadSettings(parsed, study, started), started);
        if (parsed.GetValue(_options.Detach))
        {
            await JobRun.DetachAsync(parsed, _options, [run]);
            return ExitCode.Success;
        }

        var store = parsed.GetValue(_options.Store) ?? JobStore.DefaultAddress;
        var outputs = new Outputs(paths, report: null, design: null, [store, .. _options.Problem.Files(parsed)]);
        return await run.FollowAsync(parsed, _options, ended => Task.FromResult(Finish(run, outputs, ended)));
    }

    private LocalSettings ReadSettings(ParseResult parsed, Study study, DateTimeOffset started)
    {
        var (cases, units) = (study.Cases.Length, parsed.GetValue(_options.Units));
        var time = (parsed.GetValue(_options.Time) ?? (units is null ? JobLimits.DefaultTime : null)) * cases;
        if (time > JobLimits.LongestTime)
        {
            throw new BadInputException(
                _options.Time.Name,
                "",
                $"for {cases} cases it comes to over {JobLimits.LongestTime.Days} days"
            );
        }
        var isDetached = parsed.GetValue(_options.Detach);
        var closing = isDetached
            ? TimeSpan.Zero
            : ClosingPerObject * study.Cases.Sum(one => one.Problem.Objects.Length);
        var limits = new JobLimits(
            started + time - closing,
            units is { } each ? Math.Min(each * cases, JobLimits.MostUnits) : null,
            StopAt: null
        )
        {
            HeldSince = isDetached ? started : null,
        };
        return new LocalSettings(
            Strategy.Search,
            limits,
            parsed.GetValue(_options.Threads) ?? Environment.ProcessorCount,
            parsed.GetValue(_options.Resume),
            parsed.GetValue(_options.Verbose)
        );
    }
}

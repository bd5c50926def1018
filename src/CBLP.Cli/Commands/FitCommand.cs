using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Cli.Commands;

internal sealed class FitCommand : Command
{
    private readonly SolveGrammar _options = new();
    private readonly FrameFlags _frame = new();
    private readonly ItemFlags _item = new();

    public FitCommand()
        : base("fit", "Find how many copies of one object fit, as in: cblp fit --item 300x200 --box 1200x800")
    {
        _options.StopAt.Description = "End as soon as this many fit.";
        Option[] unsuited =
        [
            _options.From,
            _options.LeastChange,
            _options.Alternatives,
            _options.Strategy,
            _options.Partition,
        ];
        Array.ForEach([.. _item.All, .. _frame.ForCopies, .. _options.All.Except(unsuited)], Add);
        SetAction(async (parsed, _) => (int)await RunAsync(parsed));
    }

    private static ExitCode Finish(JobRun run, Outputs outputs, JobEnded ended)
    {
        ended = ended with { Result = ended.Result.With(run.Spec.Provenance) };
        var elapsed = DateTimeOffset.Now - run.Started;
        var written = outputs.Write(ended.Result, elapsed);
        FitDisplay.Write(outputs.Terminal, ended, elapsed, outputs.Kept(written));
        return ended.Result.Best is null ? ExitCode.NoLayout : ExitCode.Success;
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed)
    {
        var started = SolveCommand.StartOfCommand();
        _options.RefuseClashes(parsed);
        var problem = ReadProblem(parsed);
        var provenance = Provenances.OfFlags(
            parsed,
            [.. _item.All, .. _frame.All, _options.Time, _options.Units, _options.Threads, _options.StopAt]
        );
        var spec = new JobSpec(problem, Partition: null, parsed.GetValue(_options.Seed) ?? Random.Shared.Next())
        {
            Provenance = provenance.Dated() with { StandIns = _item.StandInsOf(parsed) },
        };
        var outputs = new Outputs(
            parsed.GetValue(_options.Out) ?? [],
            parsed.GetValue(_options.Report),
            design: null,
            [parsed.GetValue(_options.Store) ?? JobStore.DefaultAddress]
        );
        var run = new JobRun(Name, spec, _options.SettingsOf(parsed, problem, started, outputs.Exports), started);
        if (!parsed.GetValue(_options.Detach))
            return await run.FollowAsync(parsed, _options, ended => Task.FromResult(Finish(run, outputs, ended)));

        await JobRun.DetachAsync(parsed, _options, [run]);
        return ExitCode.Success;
    }

    private Problem ReadProblem(ParseResult parsed)
    {
        (IReadOnlyList<LayoutObject>, Units) ReadItem(ProblemFrame frame) =>
            double.IsFinite(frame.Container.Size)
                ? ([_item.Read(parsed, frame)], frame.Units)
                : throw new BadInputException(
                    Name,
                    "",
                    "needs the container's size, such as --box 1200x800, --diameter 500 or --sides 6 --diameter 500"
                );

        var single = _frame.Around(parsed, Name, ReadItem, Objective.Worth);
        foreach (var note in _frame.Notes(parsed))
            Messages.Note(note);
        try
        {
            return Capacity.ProblemOf(single);
        }
        catch (InvalidProblemException fault)
        {
            throw new BadInputException(_item.Name, "", fault.Cause);
        }
    }
}

using CBLP.Client;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Node.Operations;

namespace CBLP.Node.Palettes;

internal static class JobPalette
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(0.5);

    public static readonly CommandArgument Id = new("--id", "-i", "ID", "The job.", IsRequired: true)
    {
        Suggest = async (cluster, cancellation) =>
            (await cluster.FindJobsAsync(new JobQuery(), cancellation)).Select(job => job.Id),
    };

    private static readonly CommandArgument Time = new("--time", "-t", "5m", "This much more time."),
        Units = new("--units", "-u", "N", "This many more work units."),
        Key = new("--key", "-k", "TEXT", "Names this extension, so that repeating the command adds nothing more.");

    public static Palette Job =>
        field ??= new(
            "job",
            "Watch and steer jobs.",
            [
                QueueCommands.List,
                OperatorCommand.Once(
                    "show",
                    "Show where a job stands.",
                    async call => Details(await call.Cluster.JobAsync(call[Id]!, call.Cancellation)),
                    Id
                ),
                new("watch", "Print a line for each better layout, until the job ends.", [Id], WatchAsync),
                OperatorCommand.Once(
                    "result",
                    "Print the best result so far, as a result file.",
                    async call => new(await call.Cluster.ResultAsync(call[Id]!, call.Cancellation), null),
                    Id
                ),
                Steering("pause", "Stop a job's work and its clock.", JobAction.Pause),
                Steering("resume", "Go on with a paused job.", JobAction.Resume),
                OperatorCommand.Once(
                    "extend",
                    "Give a job more time or units; one that has ended runs again.",
                    ExtendAsync,
                    Id,
                    Time,
                    Units,
                    Key
                ),
                QueueCommands.Set,
                QueueCommands.Steering(
                    "cancel",
                    "End a job or all of a filter, and keep their results.",
                    JobAction.Cancel
                ),
                QueueCommands.Steering(
                    "delete",
                    "Remove a job that has ended or all of a filter, with their results.",
                    JobAction.Delete
                ),
            ]
        );

    private static OperatorCommand Steering(string name, string help, JobAction action) =>
        OperatorCommand.Once(
            name,
            help,
            async call => Line(await call.Cluster.SteerAsync(call[Id]!, action, null, call.Cancellation)),
            Id
        );

    private static async Task<Reply> ExtendAsync(Invocation call)
    {
        TimeSpan? time = call[Time] is { } duration
            ? Quantities.Duration(duration, JobLimits.LongestTime)
                ?? throw Time.Refuse(Quantities.DurationForm, duration)
            : null;
        long? units = call[Units] is { } count
            ? Quantities.Number(count, 1, JobLimits.MostUnits)
                ?? throw Units.Refuse("a whole number of at least 1", count)
            : null;
        var key = call[Key] ?? $"{Guid.NewGuid():N}";
        if (!key.All(letter => letter is > ' ' and <= '~'))
            throw Key.Refuse("ASCII characters with no space", key);
        var more = new Extension(time?.TotalSeconds, units) { IdempotencyKey = key };
        try
        {
            return Line(await call.Cluster.SteerAsync(call[Id]!, JobAction.Extend, more, call.Cancellation));
        }
        catch (RefusedException refused) when (refused.Refusal.Kind == RefusalKind.Unavailable)
        {
            var advice = $"It may have been extended all the same; with {Key.Name} {key} it is safe to repeat";
            throw new RefusedException(RefusalKind.Unavailable, $"{refused.Message}. {advice}");
        }
    }

    private static async IAsyncEnumerable<Reply> WatchAsync(Invocation call)
    {
        var job = await call.Cluster.JobAsync(call[Id]!, call.Cancellation);
        yield return Line(job);
        while (job.State is JobPhase.Running or JobPhase.Queued or JobPhase.Paused)
        {
            await Task.Delay(WatchInterval, call.Cancellation);
            var before = job;
            job = await Retry.WhileAsync(
                () => call.Cluster.JobAsync(before.Id, call.Cancellation),
                fault => fault is RefusedException { Refusal.Kind: RefusalKind.Unavailable },
                failed: null,
                call.Cancellation
            );
            if ((job.Value, job.State) != (before.Value, before.State))
                yield return Line(job);
        }
    }

    public static Reply Line(JobView job) =>
        new(
            job,
            [
                [
                    job.Id,
                    job.State,
                    job.Value ?? (object)"no layout",
                    $"after {job.UnitsDone} units",
                    Cooled(job) is { } cooled ? $"{cooled} cooled" : null,
                    Left(job) is { } left ? $"{left} left" : null,
                ],
            ]
        );

    public static Reply Details(JobView job) =>
        new(
            job,
            new object?[][]
            {
                ["Name", job.Name],
                ["State", job.State],
                ["Place in the queue", job.Place],
                ["Priority", job.Priority == 0 ? null : job.Priority],
                ["Tags", job.Tags.IsEmpty ? null : string.Join(", ", job.Tags)],
                ["Cases", job.Cases],
                ["Status", job.Status],
                ["Value", job.Value],
                job.UpperBound is { } most ? ["Upper bound", most] : ["Lower bound", job.LowerBound],
                ["Units done", job.UnitsDone],
                ["Run cooled", Cooled(job)],
                ["Workers", job.Workers],
                ["Left", Left(job)],
                ["Submitted", job.Submitted],
                ["Begun", job.Begun],
                ["Ended", job.Ended],
                ["Note", job.Note],
            }.Where(row => row[1] is not null),
            ["Job", job.Id]
        );

    private static string? Cooled(JobView job) => job.Cooled is { } share ? $"{Math.Floor(100 * share)}%" : null;

    public static string? Left(JobView job) =>
        job.SecondsLeft is { } seconds ? Quantities.Clock(TimeSpan.FromSeconds(seconds))
        : job.UnitsLeft is { } units ? $"{units} units"
        : null;
}

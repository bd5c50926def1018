using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Node.Operations;

namespace CBLP.Node.Palettes;

/// <summary>The commands of the palette <c>job</c> that find jobs by a filter, or change their order.</summary>
internal static class QueueCommands
{
    private static readonly CommandArgument Tag = new("--tag", "-g", "TAG,…", "Only jobs that have all of these tags."),
        State = new("--state", "-s", "STATE,…", $"Only jobs in one of these states: {JobQuery.StateNames}."),
        Name = new("--name", "-n", "TEXT", "Only jobs whose name has this in it."),
        OlderThan = new("--older-than", "-o", "30d", "Only jobs that ended this long ago at least."),
        Limit = new("--limit", "-l", "N", "List no more than this many."),
        After = new("--after", "-a", "TIME", "Go on after the job that was submitted then."),
        Newest = new("--newest", "-w", null, "List the newest first."),
        DryRun = new("--dry-run", "-d", null, "Only list the jobs that it would take."),
        Priority = new("--priority", "-p", "N", "Higher goes first; 0 is usual."),
        NewTags = new("--tag", "-g", "TAG,…", "Its tags from now on; \"\" for none.");

    private static readonly CommandArgument OneJob = JobPalette.Id with { IsRequired = false };
    private static readonly ImmutableArray<CommandArgument> Filters = [Tag, State, Name, OlderThan];

    public static OperatorCommand List { get; } =
        OperatorCommand.Once("list", "List the jobs, oldest first.", ListAsync, [.. Filters, Limit, After, Newest]);

    public static OperatorCommand Set { get; } =
        OperatorCommand.Once("set", "Set a job's priority or its tags.", SetAsync, JobPalette.Id, Priority, NewTags);

    /// <summary>For one job, or for all that meet a filter.</summary>
    public static OperatorCommand Steering(string name, string help, JobAction action) =>
        OperatorCommand.Once(name, help, call => SteerAsync(call, action), [OneJob, .. Filters, DryRun]);

    private static JobQuery QueryOf(Invocation call) =>
        new(
            call[Tag] is { } tags ? [tags] : null,
            call[State] is { } states ? [states] : null,
            call[Name],
            call[OlderThan],
            call[Limit],
            call[After],
            call[Newest] is null ? null : "newest"
        );

    private static async Task<Reply> ListAsync(Invocation call)
    {
        var query = QueryOf(call);
        var jobs = await call.Cluster.FindJobsAsync(query, call.Cancellation);
        var mayHaveMore = jobs.Length == query.Checked().Limit;
        return Table(jobs) with
        {
            Footer = mayHaveMore ? $"The next page: {After.Name} {query.Following(jobs[^1]).After}" : null,
        };
    }

    private static async Task<Reply> SteerAsync(Invocation call, JobAction action)
    {
        var (hasFilter, isDryRun) = (Filters.Any(filter => call[filter] is not null), call[DryRun] is not null);
        if (call[OneJob] is { } id && !hasFilter && !isDryRun)
            return JobPalette.Line(await call.Cluster.SteerAsync(id, action, null, call.Cancellation));
        if (call[OneJob] is not null || !hasFilter)
        {
            var names = string.Join(", ", Filters.Select(filter => filter.Name));
            throw new RefusedException(RefusalKind.Invalid, $"give {OneJob.Name} alone, or a filter: {names}");
        }

        var jobs = await call.Cluster.SteerAllAsync(QueryOf(call), action, isDryRun, call.Cancellation);
        var done = action == JobAction.Cancel ? "cancelled" : "deleted";
        return Table(jobs) with { Footer = $"{jobs.Length:N0} {(isDryRun ? "would be " : "")}{done}" };
    }

    private static async Task<Reply> SetAsync(Invocation call)
    {
        int? priority = call[Priority] is { } text
            ? Quantities.Number(text, int.MinValue, int.MaxValue) ?? throw Priority.Refuse("a whole number", text)
            : null;
        var tags = call[NewTags]?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (priority is null && tags is null)
            throw new RefusedException(RefusalKind.Invalid, $"give {Priority.Name} or {NewTags.Name}");
        return JobPalette.Details(
            await call.Cluster.LabelAsync(call[JobPalette.Id]!, new QueueLabels(priority, tags), call.Cancellation)
        );
    }

    /// <summary>It has columns for the priority and the tags only if some job has them.</summary>
    private static Reply Table(ImmutableArray<JobView> jobs)
    {
        List<(string Title, Func<JobView, object?> Cell)> columns =
        [
            ("Id", job => job.Id),
            ("Name", job => job.Name),
            ("State", job => job.Place is { } place ? $"queued, {place}." : job.State),
            ("Value", job => job.Value),
            ("Units", job => job.UnitsDone),
            ("Workers", job => job.Workers),
            ("Left", JobPalette.Left),
        ];
        if (jobs.Any(job => job.Priority != 0))
            columns.Add(("Priority", job => job.Priority));
        if (jobs.Any(job => !job.Tags.IsEmpty))
            columns.Add(("Tags", job => string.Join(", ", job.Tags)));
        return new Reply(
            jobs,
            jobs.Select(job => columns.Select(column => column.Cell(job)).ToArray()),
            [.. columns.Select(column => column.Title)]
        );
    }
}

using System.Globalization;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Json;
using Microsoft.AspNetCore.Mvc;

namespace CBLP.Node.Operations;

/// <summary>A filter and a page of jobs, as they are typed in a URL or in the console.</summary>
/// <param name="Tag">Only jobs that have all of these.</param>
/// <param name="State">Only jobs in one of these states.</param>
/// <param name="Name">Only jobs whose name has this in it.</param>
/// <param name="OlderThan">Only jobs that ended this long ago at least, such as 12h or 30d.</param>
/// <param name="Limit">The most jobs to give; all by default.</param>
/// <param name="After">Where the last page ended: the time at which its last job was submitted.</param>
/// <param name="Order">oldest, which is the default, or newest.</param>
internal sealed record JobQuery(
    [FromQuery(Name = "tag")] string[]? Tag = null,
    [FromQuery(Name = "state")] string[]? State = null,
    [FromQuery(Name = "name")] string? Name = null,
    [FromQuery(Name = "olderThan")] string? OlderThan = null,
    [FromQuery(Name = "limit")] string? Limit = null,
    [FromQuery(Name = "after")] string? After = null,
    [FromQuery(Name = "order")] string? Order = null
)
{
    private static readonly JobPhase[] States =
    [
        JobPhase.Queued,
        JobPhase.Running,
        JobPhase.Paused,
        JobPhase.Finished,
        JobPhase.Cancelled,
        JobPhase.Failed,
    ];

    public static string StateNames => string.Join(", ", States.Select(state => ResultWriter.Spelled(state)));

    /// <summary>As the query of a URL, with its question mark.</summary>
    public string ToUrl(params (string Key, string? Value)[] others)
    {
        (string Key, string? Value)[] pairs =
        [
            .. (Tag ?? []).Select(tag => ("tag", tag)),
            .. (State ?? []).Select(state => ("state", state)),
            ("name", Name),
            ("olderThan", OlderThan),
            ("limit", Limit),
            ("after", After),
            ("order", Order),
            .. others,
        ];
        var given = pairs.Where(pair => pair.Value is not null).ToList();
        return given.Count == 0
            ? ""
            : "?" + string.Join('&', given.Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value!)}"));
    }

    /// <summary>The query for the page that follows one with this job at its end.</summary>
    public JobQuery Following(JobView last) =>
        this with
        {
            After = last.Submitted.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
        };

    /// <exception cref="RefusedException">A part makes no sense.</exception>
    public ListJobs Checked() =>
        new(After is null ? null : TimeOf(After))
        {
            Filter = new JobFilter
            {
                Tags = [.. Words(Tag, "tag")],
                States = [.. Words(State, "state").Select(StateOf)],
                Name = string.IsNullOrEmpty(Name) ? null : Name,
                OlderThan = OlderThan is null
                    ? null
                    : Quantities.Age(OlderThan) ?? throw Refuse("olderThan", Quantities.AgeForm, OlderThan),
            },
            Limit = Limit is null
                ? int.MaxValue
                : Quantities.Number(Limit, 1, int.MaxValue)
                    ?? throw Refuse("limit", "a whole number of at least 1", Limit),
            NewestFirst = Order switch
            {
                null or "oldest" => false,
                "newest" => true,
                _ => throw Refuse("order", "oldest or newest", Order),
            },
        };

    /// <summary>An empty one, as from a variable that is not set, must not stand for all jobs.</summary>
    private static IEnumerable<string> Words(string[]? given, string key) =>
        from text in given ?? []
        from word in (text ?? "").Split(',', StringSplitOptions.TrimEntries)
        select word.Length > 0 ? word : throw Refuse(key, "a word", word);

    private static JobPhase StateOf(string word) =>
        States
            .Where(state => word.Equals($"{state}", StringComparison.OrdinalIgnoreCase))
            .Cast<JobPhase?>()
            .FirstOrDefault()
        ?? throw Refuse("state", $"one of {StateNames}", word);

    /// <summary>In a URL, a plus that is not escaped arrives as a space.</summary>
    private static DateTimeOffset TimeOf(string text) =>
        DateTimeOffset.TryParse(
            text.Replace(' ', '+'),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time
            : throw Refuse("after", "the time at which a job was submitted", text);

    private static RefusedException Refuse(string key, string expected, string given) =>
        new(RefusalKind.Invalid, $"{key}: must be {expected}, but is {Quote.Of(given)}");
}

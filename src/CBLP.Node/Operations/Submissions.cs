using System.Text.RegularExpressions;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Wire;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Node.Operations;

/// <summary>Checks what a caller sends, before any of it reaches an actor.</summary>
internal static partial class Submissions
{
    /// <summary>With the largest layout beside it, and in base 64, this still fits one message between nodes.</summary>
    private const int MostPackedMegabytes = 40;

    private const int LongestIdempotencyKey = 128;

    public static SubmitJob Checked(string id, Submission submission) =>
        Checked(id, submission, () => SpecOf(submission));

    /// <summary>The same for a problem that is read in another way, once all else is found in order.</summary>
    public static SubmitJob Checked(string id, Submission submission, Func<JobSpec> readSpec)
    {
        if (!IdForm().IsMatch(id))
            throw Invalid("a job's id must be 1 to 40 small letters, digits and hyphens");
        if (submission.StopAt is { } stopAt && !(stopAt >= 0 && double.IsFinite(stopAt)))
            throw Invalid("stopAt must be a number that is not negative");
        var seconds = submission.Seconds ?? (submission.Units is null ? JobLimits.DefaultTime.TotalSeconds : null);
        var (time, units) = Checked(new Extension(seconds, submission.Units));
        if (submission.Alternatives is < 1 or > SolveOptions.MostAlternatives)
            throw Invalid($"alternatives: must be from 1 to {SolveOptions.MostAlternatives}");
        var spec = readSpec() with { Alternatives = submission.Alternatives ?? 1 };
        var isPlain = spec is { Alternatives: 1, Partition: null, Design: null } && submission.StopAt is null;
        if (spec.Study is not null && !isPlain)
            throw Invalid("a study does not go with alternatives, partition, from or stopAt");
        if (spec.RefusalOf(submission.Strategy) is { } refusal)
            throw Invalid($"strategy: {refusal}");
        if (JobCodec.Encode(spec).CalculateSize() > MostPackedMegabytes << 20)
            throw Invalid($"the problem is over the limit of {MostPackedMegabytes} MB when packed; shorten its names");
        return new SubmitJob(id, spec, submission.Strategy, time, units, submission.StopAt, submission.Resume)
        {
            CanWait = !submission.IsAwaited,
            Priority = submission.Priority ?? 0,
            Tags = Checked(submission.Tags ?? []),
        };
    }

    public static (TimeSpan? Time, long? Units) Checked(Extension? more) =>
        more switch
        {
            null or { Seconds: null, Units: null } => throw Invalid("a time or a number of units is needed"),
            { Seconds: { } seconds } when !(seconds > 0 && seconds <= JobLimits.LongestTime.TotalSeconds) =>
                throw Invalid("the time must be positive, and 30 days at most"),
            { Units: < 1 or > JobLimits.MostUnits } => throw Invalid("the number of units must be from 1 to 10¹⁵"),
            { IdempotencyKey.Length: 0 or > LongestIdempotencyKey } => throw Invalid(
                $"an idempotency key must have 1 to {LongestIdempotencyKey} characters"
            ),
            _ => (more.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null, more.Units),
        };

    public static ImmutableArray<string> Checked(string?[] tags)
    {
        static bool IsName(string? tag) =>
            tag is { Length: > 0 and <= Labels.LongestTag }
            && tag == tag.Trim()
            && !tag.Any(letter => letter == ',' || char.IsControl(letter));
        if (!tags.All(IsName))
        {
            throw Invalid(
                $"tags: each must have 1 to {Labels.LongestTag} characters, with no comma and no space at an end"
            );
        }
        return tags.Length <= Labels.MostTags
            ? [.. tags.OfType<string>().Distinct()]
            : throw Invalid($"tags: a job has {Labels.MostTags} at most");
    }

    private static Study StudyOf(SubmittedStudy given)
    {
        static ImmutableArray<string> Texts(string?[]? texts, string what) =>
            texts is [_, ..] && texts.All(text => text?.Length <= Labels.LongestName)
                ? [.. texts.OfType<string>()]
                : throw Invalid($"study: {what} must be texts of up to {Labels.LongestName} characters");

        var keys = Texts(given.Keys, "its keys");
        if (
            given.Cases is not { Length: > 0 and <= Study.MostCases } cases
            || cases.Any(one => one?.Values?.Length != keys.Length)
        )
        {
            throw Invalid($"study: it must have 1 to {Study.MostCases} cases, each with a value for each key");
        }
        return new Study(
            keys,
            cases.Select(
                (one, index) =>
                    new StudyCase(
                        Texts(one!.Values, "its values"),
                        ProblemReader.Parse(one.Problem.GetRawText(), $"study.cases[{index}].problem")
                    )
            )
        );
    }

    private static JobSpec SpecOf(Submission submission)
    {
        if (submission.Partition?.Length > JsonLimits.MostTextMegabytes << 20)
            throw Invalid($"partition: is over the limit of {JsonLimits.MostTextMegabytes} MB for a text");
        try
        {
            var study = submission.Study is { } cases ? StudyOf(cases) : null;
            var problem = study?.Cases[0].Problem ?? ProblemReader.Parse(submission.Problem.GetRawText(), "problem");
            var partition = submission.Partition is { } text ? Partition.Parse(text, problem) : null;
            var design = submission.From is { IsDefault: false } placements
                ? Design.Of(problem, placements.Where(placement => placement?.Id is not null))
                : null;
            return new JobSpec(problem, partition, submission.Seed ?? Random.Shared.Next(), design)
            {
                Provenance = new Provenance([], []).Dated(),
                Study = study,
            };
        }
        catch (Exception fault) when (fault is BadInputException or FormatException or InvalidProblemException)
        {
            throw Invalid(fault is FormatException ? $"partition: {fault.Message}" : fault.Message);
        }
    }

    private static RefusedException Invalid(string cause) => new(RefusalKind.Invalid, cause);

    [GeneratedRegex(@"\A[a-z0-9-]{1,40}\z")]
    private static partial Regex IdForm();
}

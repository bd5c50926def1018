using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;
using CBLP.Node.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace CBLP.Node.Api;

/// <summary>The route by which a job's problem becomes a study or a search for alternatives, or one of its layouts goes on.</summary>
internal static class VariantRoutes
{
    public static void Map(RouteGroupBuilder api, NodeOperations node)
    {
        async Task<JobView> SubmitAsync(string id, Variants body, CancellationToken cancellation)
        {
            var from = body.From ?? throw new RefusedException(RefusalKind.Invalid, "from: must be the id of a job");
            var spec = SpecOf(from, (await node.StoredResultAsync(from, cancellation)).Result, body);
            var seconds = (body.Seconds ?? JobLimits.DefaultTime.TotalSeconds) * (spec.Study?.Cases.Length ?? 1);
            var submit = Submissions.Checked(
                id,
                new Submission(default, seconds, Alternatives: body.Alternatives),
                () => spec
            );
            return await node.Node.AskAsync<JobView>(submit, cancellation);
        }

        api.MapPut("/jobs/{id}/variants", SubmitAsync)
            .WithTags("jobs")
            .WithSummary(
                "Submits a study of another job's problem, a search for alternatives, or a run from one of its layouts."
            );
    }

    /// <summary>One of a result's alternatives or cases, counted from 1. With no number it is the whole result.</summary>
    /// <exception cref="RefusedException">There is none with that number.</exception>
    public static Result Pick(Result result, int? number) =>
        number is null ? result
        : number >= 1 && number <= result.Variants.Length ? result.Variants[number.Value - 1]
        : throw new RefusedException(
            RefusalKind.NotFound,
            $"layout: the job has those from 1 to {result.Variants.Length}"
        );

    private static JobSpec SpecOf(string parentId, Result parent, Variants body)
    {
        var picked = Pick(parent, body.Layout);
        var study = body.Vary is [_, ..] keys ? StudyOf(picked.Problem, keys) : null;
        var design =
            study is null && body.Layout is not null && picked.Best is { } best
                ? Design.Of(picked.Problem, best.Placements)
                : null;
        var change =
            study is not null ? $"A study of {string.Join(" and ", study.Keys)}"
            : design is not null ? $"Goes on from layout #{body.Layout}"
            : "Alternatives";
        return new JobSpec(study?.Cases[0].Problem ?? picked.Problem, Partition: null, Random.Shared.Next(), design)
        {
            Study = study,
            Provenance = parent.Provenance?.Dated(),
            Parent = new ParentJob(parentId, Labels.Name(parent.Problem.Name), [change]),
        };
    }

    private static Study StudyOf(Problem problem, string?[] keys)
    {
        try
        {
            KeyEdit[] varied = [.. keys.Select(key => KeyEdit.Parse(key ?? "", "vary"))];
            return EditableProblem.Of(problem, "the problem").Vary(varied, common: []);
        }
        catch (BadInputException fault)
        {
            throw new RefusedException(RefusalKind.Invalid, fault.Message);
        }
    }
}

/// <param name="From">The id of the job whose problem it takes.</param>
/// <param name="Layout">The number of one of that job's alternatives or cases, to go on from.</param>
/// <param name="Vary">For a study, each key with its values, such as clearance=0,1,2.</param>
/// <param name="Alternatives">How many layouts that differ are wanted, in all.</param>
/// <param name="Seconds">The time for each case; 10 by default.</param>
internal sealed record Variants(
    string? From,
    int? Layout = null,
    string?[]? Vary = null,
    int? Alternatives = null,
    double? Seconds = null
);

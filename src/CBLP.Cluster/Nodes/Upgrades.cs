using CBLP.Cluster.Messages;
using CBLP.Model;

namespace CBLP.Cluster.Nodes;

/// <summary>What a cluster cannot do while its nodes are being upgraded.</summary>
internal static class Upgrades
{
    /// <summary>An older board would drop a request that it does not know, and never answer.</summary>
    public static Refusal? Refusal(IBoardRequest request, BoardStatus? board) =>
        request switch
        {
            _ when board?.EngineRevision < Engine.Revision && NewIn(request) is { } feature => new Refusal(
                RefusalKind.Conflict,
                $"the coordinator {board.Coordinator} runs an older release, which does not know {feature}; "
                    + "upgrade the coordinators first"
            ),
            SubmitJob submit => Refusal(submit.Spec, board),
            RenameJob when board is { CanRename: false } => new Refusal(
                RefusalKind.Conflict,
                $"the coordinator {board.Coordinator} runs an older release, which cannot rename a job; "
                    + "upgrade the coordinators first"
            ),
            _ => null,
        };

    /// <summary>An older board would drop a job that it cannot read, and never answer.</summary>
    public static Refusal? Refusal(JobSpec spec, BoardStatus? board)
    {
        if (board is null)
            return null;
        var unknown = Catalog.RevisionsOf(spec.Problem).Where(use => use.Revision > board.EngineRevision).ToList();
        return unknown.Count == 0
            ? null
            : new Refusal(
                RefusalKind.Conflict,
                $"the coordinator {board.Coordinator} runs an older release, which does not know what this problem has "
                    + $"under {string.Join(", ", unknown.Select(use => use.Path))}; upgrade the coordinators first"
            );
    }

    private static string? NewIn(IBoardRequest request) =>
        request switch
        {
            SubmitJob { Spec.Study: not null } => "studies",
            SubmitJob { Spec.Alternatives: > 1 } => "alternatives",
            SubmitJob { Priority: not 0 } or SubmitJob { Tags.IsEmpty: false } or LabelJob => "priorities and tags",
            SteerJobs or ListJobs { Filter.IsEmpty: false } or ListJobs { NewestFirst: true } => "filters",
            _ => null,
        };
}

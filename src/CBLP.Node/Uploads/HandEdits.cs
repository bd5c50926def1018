using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>Where an object has been put by hand.</summary>
/// <param name="Id">Which object.</param>
/// <param name="Shelf">From 1.</param>
/// <param name="X">Of its middle.</param>
/// <param name="Y">Likewise.</param>
/// <param name="Angle">In degrees.</param>
/// <param name="Hangs">It counts only for an object that may have either mount.</param>
internal sealed record Edit(string Id, int Shelf, double X, double Y, double Angle = 0, bool Hangs = false);

/// <summary>What an edited layout breaks.</summary>
/// <param name="Broken">The first hundred breaches.</param>
/// <param name="Figure">The objective's name and value.</param>
internal sealed record EditCheck(ImmutableArray<Breach> Broken, string Figure);

/// <param name="Rule">Its name.</param>
/// <param name="Message">What breaks it, and by how much.</param>
/// <param name="Objects">The ids of those that do; none for a rule on a shelf or on the whole.</param>
internal sealed record Breach(string Rule, string Message, ImmutableArray<string> Objects);

/// <summary>A job's layout with some objects moved by hand.</summary>
internal sealed class HandEdits
{
    private const int MostBreaches = 100;

    private readonly Result _result;
    private readonly Dictionary<string, Placement> _edited = [];

    /// <exception cref="RefusedException">The job has no layout, or an edit makes no sense.</exception>
    public HandEdits(Result result, IEnumerable<Edit?>? edits)
    {
        _result = result;
        var objects = LayoutOf(result).Problem.Objects.ToDictionary(item => item.Id);
        var wanted = result.Problem.Aim.Chooses ? "an object that is placed" : "an object";
        foreach (var edit in edits ?? [])
        {
            if (edit?.Id is null || !objects.TryGetValue(edit.Id, out var item))
                throw Invalid($"{Quote.Of(edit?.Id ?? "")} is not the id of {wanted}");
            if (edit.Shelf < 1 || edit.Shelf > result.Problem.ShelfCount)
            {
                throw Invalid(
                    $"{Quote.Of(edit.Id)} is on shelf {edit.Shelf}, "
                        + $"but the shelves are 1 to {result.Problem.ShelfCount}"
                );
            }
            if (!(double.Hypot(edit.X, edit.Y) <= Limits.MaxMagnitude && Math.Abs(edit.Angle) <= 360))
                throw Invalid($"{Quote.Of(edit.Id)} needs a finite position, and an angle from -360 to 360 degrees");

            var hangs = item.Mount == Mount.Either ? edit.Hangs : item.Mount == Mount.Ceiling;
            _edited[edit.Id] = new Placement(edit.Id, edit.Shelf, new Point3(edit.X, edit.Y, 0))
            {
                Angle = item.HasAngle ? edit.Angle : null,
                Mount = hangs ? Mount.Ceiling : Mount.Floor,
            };
        }
    }

    private ImmutableArray<Placement> Placements =>
        [.. _result.Best!.Placements.Select(placement => _edited.GetValueOrDefault(placement.Id, placement))];

    /// <exception cref="RefusedException">It has none.</exception>
    public static MeasuredLayout LayoutOf(Result result) =>
        result.Best ?? throw new RefusedException(RefusalKind.Conflict, $"the job has no layout: {result.Reason}");

    public EditCheck Check()
    {
        var problem = _result.Best!.Problem;
        var edited = new MeasuredLayout(problem, new ClaimedResult(Placements, null, null).ToLayout(problem));
        var broken = Verifier
            .Check(problem, edited.Layout)
            .Take(MostBreaches)
            .Select(breach => new Breach(breach.Rule, breach.Message, breach.Objects));
        var aim = problem.TieAim ?? problem.Aim;
        return new EditCheck([.. broken], $"{aim.Name} {new Figures(_result).Of(aim.ValueOf(edited), aim.Quantity)}");
    }

    /// <summary>The job that pins the edited objects where they are, and moves as few others as can be.</summary>
    /// <param name="parentId">That of the job which was edited.</param>
    public JobSpec ToSpec(string parentId)
    {
        var changing = _result.Problem.WithLeastChangeFrom(Placements);
        var pinned = changing.WithObjects([
            .. changing.Objects.Select(item => _edited.ContainsKey(item.Id) ? item.PinnedAt(item.Was!) : item),
        ]);
        var spec = new JobSpec(pinned, null, Random.Shared.Next())
        {
            Provenance = new Provenance([], []).Dated() with { StandIns = _result.Provenance?.StandIns },
        };
        return spec with
        {
            Parent = new ParentJob(
                parentId,
                Labels.Name(_result.Problem.Name),
                JobDraft.ChangesFrom(_result, spec).List()
            ),
        };
    }

    private static RefusedException Invalid(string cause) => new(RefusalKind.Invalid, $"moved: {cause}");
}

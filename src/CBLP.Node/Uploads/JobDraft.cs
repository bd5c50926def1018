using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>The job that an upload would become, with what it takes from earlier jobs.</summary>
internal sealed class JobDraft
{
    private readonly Upload _upload;
    private readonly UploadReading _reading;
    private readonly Result? _parent;
    private readonly Design? _design;
    private readonly Placement[] _earlier = [];

    /// <param name="upload">The files and the choices.</param>
    /// <param name="from">The result of the job whose layout the search goes on from.</param>
    /// <param name="parent">That of the job which this one is a change of.</param>
    public JobDraft(Upload upload, Result? from, Result? parent)
    {
        _upload = upload;
        _reading = new UploadReading(upload);
        _parent = parent;
        if (from is null || _reading.Problem is not { } problem)
            return;
        _earlier = from.Best is { } layout ? [.. UnitChange.PlacementsOf(layout, problem)] : [];
        _design = Design.Of(problem, _earlier);
    }

    private ImmutableArray<Remark> Faults =>
        _design is { Known: 0 }
            ?
            [
                .. _reading.Faults,
                new("that job places no object of this problem; objects are matched by name", Upload.FromField),
            ]
            : [.. _reading.Faults];

    public ReadingView View()
    {
        var view = _reading.View() with { Faults = Faults };
        return _reading.Problem is { } problem
            ? view with
            {
                Warnings = [.. view.Warnings, .. WarningsOnStandIns(problem)],
                Obstacles = Obstacles.Of(problem),
            }
            : view;
    }

    /// <exception cref="RefusedException">It has faults.</exception>
    public JobSpec ToSpec()
    {
        if (!Faults.IsEmpty || _reading.Problem is not { } problem)
            throw new RefusedException(RefusalKind.Invalid, string.Join('\n', Faults));
        var provenance = _reading.Provenance();
        if (StandInsOfParent(problem) is { } inherited)
        {
            var (masses, heights) = InUse(inherited, problem);
            provenance = provenance with { StandIns = new(inherited.Masses && !masses, inherited.Heights && !heights) };
        }

        var (asked, design) = _upload.IsLeastChange
            ? (problem.WithLeastChangeFrom(_earlier), null)
            : (problem, _design);
        var spec = new JobSpec(asked, null, _upload.Seed ?? Random.Shared.Next(), design) { Provenance = provenance };
        if (_parent is null)
            return spec;
        var changes = ChangesFrom(_parent, spec).List();
        return spec with { Parent = new ParentJob(_upload.Parent!, Labels.Name(_parent.Problem.Name), changes) };
    }

    public static JobChanges ChangesFrom(Result parent, JobSpec spec) =>
        new(parent, JobState.Apply(null, new JobCreated(spec)).ToResult(obstacle: null));

    /// <summary>Those of the stand-ins that the problem's layout depends on.</summary>
    private static StandIns InUse(StandIns standIns, Problem problem)
    {
        var frame = ProblemFrame.Of(problem);
        return new StandIns(standIns.Masses && frame.NeedsMasses, standIns.Heights && frame.NeedsHeights);
    }

    /// <summary>A problem file cannot say which of its values only stand in, but its job knows.</summary>
    private StandIns? StandInsOfParent(Problem problem) =>
        _parent is { Provenance.StandIns: { } standIns }
        && !_reading.HasTable
        && ChangesFrom(_parent, new JobSpec(problem, null, 0)).KeepsObjects()
            ? standIns
            : null;

    private IEnumerable<Remark> WarningsOnStandIns(Problem problem)
    {
        static Remark Lacking(string values) =>
            new(
                $"these rules need {values}, which the job did not have, so they are all taken as equal; "
                    + "drop a table that has them",
                Upload.RulesField
            );
        if (StandInsOfParent(problem) is not { } inherited)
            yield break;
        var (masses, heights) = InUse(inherited, problem);
        if (masses)
            yield return Lacking("masses");
        if (heights)
            yield return Lacking("heights");
    }
}

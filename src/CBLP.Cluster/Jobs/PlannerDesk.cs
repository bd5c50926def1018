using System.Runtime.ExceptionServices;
using Akka.Actor;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Workers;
using CBLP.Solver.Planning;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>The units that a coordinator wants planned.</summary>
/// <param name="Count">How many workers are free.</param>
/// <param name="UnitsLeft">Of the job's limit.</param>
/// <param name="Limits">The job's.</param>
/// <param name="Workers">How many it has.</param>
/// <param name="MeanWorkers">How many it has over time, where jobs take turns.</param>
internal sealed record Vacancies(int Count, long UnitsLeft, JobLimits Limits, int Workers, double MeanWorkers);

/// <summary>
/// Keeps a job's planner out of the coordinator's message handler. To cut, merge and verify a large layout takes up to a
/// second, so that is done on another thread, in steps. A step takes all outcomes that have come in, and then plans.
/// </summary>
/// <param name="create">Makes the planner, in the first step.</param>
/// <param name="start">Where the job stood before.</param>
/// <param name="coordinator">Gets each <see cref="Planned"/> unit and each <see cref="JobWarning"/>, and then a <see cref="StepDone"/>.</param>
/// <param name="clock">The time.</param>
internal sealed class PlannerDesk(Func<IPlanner> create, Checkpoint start, IActorRef coordinator, ITimeProvider clock)
    : IDisposable
{
    // Only the steps touch these two.
    private readonly Lazy<IPlanner> _planner = new(create);
    private readonly Pace _pace = new();

    private List<(UnitDone Done, WorkUnit? Unit)> _inbox = [];
    private ComputeThread? _thread;
    private bool _isDue = true;
    private bool _isBusy;
    private bool _saves;
    private bool _windsUp;

    /// <summary>As of the last step.</summary>
    public Checkpoint Checkpoint { get; private set; } = start;

    /// <inheritdoc cref="IPlanner.Obstacle"/>
    public string? Obstacle { get; private set; }

    /// <summary>Whether the first step is done. Until then, a design that is valid as it stands is not the incumbent.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Whether it has dealt with all that it was given.</summary>
    public bool IsIdle => !_isBusy && !_isDue;

    /// <param name="done">What came back.</param>
    /// <param name="unit">The unit, if its duration is to count.</param>
    public void Post(UnitDone done, WorkUnit? unit)
    {
        _inbox.Add((done, unit));
        _isDue = true;
    }

    /// <summary>Something has changed that may let it plan a unit.</summary>
    public void Nudge() => _isDue = true;

    /// <inheritdoc cref="IPlanner.SaveRun"/>
    public void SaveRun() => _saves = _isDue = true;

    /// <inheritdoc cref="IPlanner.WindUp"/>
    public void WindUp() => _windsUp = _isDue = true;

    /// <summary>Begins a step, if one is due and none is under way.</summary>
    public void Work(Vacancies vacancies)
    {
        if (_isBusy || !_isDue)
            return;
        if (IsOpen && _inbox.Count == 0 && vacancies.Count == 0 && !_saves && !_windsUp)
        {
            _isDue = false;
            return;
        }

        var step = new Step(_inbox, IsOpen ? vacancies : vacancies with { Count = 0 }, _saves, _windsUp);
        (_inbox, _saves, _windsUp) = ([], false, false);
        (_isBusy, _isDue) = (true, !IsOpen);
        (_thread ??= new ComputeThread("cblp planner")).Post(() => coordinator.Tell(Run(step)));
    }

    /// <summary>Throws what the step threw.</summary>
    public void Finish(StepDone done)
    {
        done.Failure?.Throw();
        (Checkpoint, Obstacle) = (done.Checkpoint, done.Obstacle);
        (_isBusy, IsOpen) = (false, true);
    }

    /// <summary>Lets its thread go until there is work again, as most jobs of a long queue have none.</summary>
    public void Rest()
    {
        if (!_isBusy)
            Dispose();
    }

    public void Dispose()
    {
        _thread?.Dispose();
        _thread = null;
    }

    private StepDone Run(Step step)
    {
        try
        {
            var planner = _planner.Value;
            step.Outcomes.ForEach(back => Take(planner, back.Done, back.Unit));
            if (step.Saves)
                planner.SaveRun();
            var givesUp = step.WindsUp && !planner.WindUp(HorizonOf(step.Vacancies, planned: 0));
            if (!givesUp)
                Plan(planner, step.Vacancies);
            return new StepDone(planner.Checkpoint, planner.Obstacle) { GivesUp = givesUp };
        }
        catch (Exception failure)
        {
            return new StepDone(Checkpoint.Start, Obstacle: null) { Failure = ExceptionDispatchInfo.Capture(failure) };
        }
    }

    private void Take(IPlanner planner, UnitDone done, WorkUnit? unit)
    {
        if (unit is not null)
            _pace.Record(unit, done.Duration);
        var refusedBefore = planner.RefusedLayouts;
        if (planner.Take(done.Outcome) && done.Failure is { } failure)
            coordinator.Tell(new JobWarning($"a work unit failed: {failure}"));
        if (planner.RefusedLayouts > refusedBefore)
            coordinator.Tell(new JobWarning($"a layout from {done.Worker} breaks a rule, and was refused"));
    }

    private void Plan(IPlanner planner, Vacancies vacancies)
    {
        if (vacancies.Limits.AreMetBy(planner.Checkpoint))
            return;
        for (var planned = 0; planned < Math.Min(vacancies.Count, vacancies.UnitsLeft); planned++)
        {
            if (planner.Next(HorizonOf(vacancies, planned)) is not { } unit)
                return;
            coordinator.Tell(new Planned(unit));
        }
    }

    private Horizon HorizonOf(Vacancies vacancies, int planned) =>
        _pace.Ahead(
            vacancies.UnitsLeft - planned,
            vacancies.Limits.TimeLeft(clock.Now),
            Math.Max(1, vacancies.Workers),
            vacancies.MeanWorkers
        );

    public sealed record Planned(WorkUnit Unit);

    public sealed record StepDone(Checkpoint Checkpoint, string? Obstacle)
    {
        /// <summary>Whether it was to wind up, and has nothing that it could harden in time.</summary>
        public bool GivesUp { get; init; }

        public ExceptionDispatchInfo? Failure { get; init; }
    }

    private sealed record Step(
        List<(UnitDone Done, WorkUnit? Unit)> Outcomes,
        Vacancies Vacancies,
        bool Saves,
        bool WindsUp
    );
}

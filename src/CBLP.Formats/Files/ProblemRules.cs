using CBLP.Formats.Tables.Readings;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Files;

/// <summary>All of a problem but the objects, which a table gives. The defaults are the command line's.</summary>
public sealed class ProblemRules
{
    private readonly RuleSet _rules = RuleSet.Defaults;

    /// <summary>By default, the table's file name.</summary>
    public string? Name { get; init; }

    /// <summary>By default, a cylinder of any radius with one compartment as tall as the tallest object.</summary>
    public Container? Container { get; init; }

    /// <summary>Whether the container's one compartment is made as tall as the tallest object.</summary>
    public bool FitHeight { get; init; }

    /// <summary>By default the radius for a cylinder or a regular prism, the length for a box, and else the deviation.</summary>
    public Objective? Objective { get; init; }

    /// <summary>By default the target is on the axis, and any distance from it is allowed.</summary>
    public Balance Balance
    {
        get => BalanceTolerance.Of(_rules);
        init => _rules = BalanceTolerance.Put(_rules, value);
    }

    /// <summary>Whether shelf loads must not grow upward. It is on by default.</summary>
    public bool MassOrder
    {
        get => _rules.Get(OrderedLoads.IsOn);
        init => _rules = _rules.With(OrderedLoads.IsOn, value);
    }

    /// <summary>Whether a shelf may have no object.</summary>
    public bool AllowEmptyShelves
    {
        get => _rules.Get(NoEmptyShelf.IsWaived);
        init => _rules = _rules.With(NoEmptyShelf.IsWaived, value);
    }

    /// <summary>None by default.</summary>
    public Clearance Clearance
    {
        get => Gaps.Of(_rules);
        init => _rules = Gaps.Put(_rules, value);
    }

    /// <summary>None by default.</summary>
    public InertiaLimits InertiaLimits
    {
        get => LimitedInertia.Of(_rules);
        init => _rules = LimitedInertia.Put(_rules, value);
    }

    /// <summary>The most degrees between z and the principal axis that is nearest to it; any by default.</summary>
    public double? MaxTilt
    {
        get => _rules.Get(LimitedTilt.Most);
        init => _rules = _rules.With(LimitedTilt.Most, value);
    }

    /// <summary>The pitch that each x and y is a multiple of; none by default.</summary>
    public double? Grid
    {
        get => _rules.Get(OnGrid.Pitch);
        init => _rules = _rules.With(OnGrid.Pitch, value);
    }

    /// <summary>Limits on the distances between objects, by their names in the table; none by default.</summary>
    public ImmutableArray<DistanceLimit> Distances
    {
        get => _rules.Get(LimitedDistance.Pairs);
        init => _rules = _rules.With(LimitedDistance.Pairs, value);
    }

    /// <summary>The unit of the lengths here, to which the table is converted; by default the table's own.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>Likewise for the masses.</summary>
    public string? MassUnit { get; init; }

    /// <exception cref="InvalidProblemException">The parts do not go together.</exception>
    internal static Problem Around(ProblemFrame frame, TableReading table)
    {
        var container = frame.Container;
        if (frame.TakesAnyHeight)
        {
            var fitted = ContainerPlan.Of(container) with { Shelves = [table.Objects.Max(item => item.Height)] };
            container = fitted.Build();
        }

        return (frame with { Container = container, Units = table.Units }).Around(table.Objects);
    }

    /// <exception cref="InvalidProblemException">A unit is unknown, or several compartments are to fit.</exception>
    internal ProblemFrame ToFrame(string defaultName)
    {
        var container = Container ?? new Cylinder([1]);
        Require.That(
            !FitHeight || container.Shelves.Length == 1,
            "container.shelves",
            $"must list one compartment for {nameof(FitHeight)}, but lists {container.Shelves.Length}"
        );
        var objective = Objective ?? Aim.DefaultFor(container);
        return new ProblemFrame(Name ?? defaultName, container, objective)
        {
            TakesAnyHeight = FitHeight || Container is null,
            Rules = _rules,
            Units = Units.Checked(LengthUnit, MassUnit),
        };
    }
}

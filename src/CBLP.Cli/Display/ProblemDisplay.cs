using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Cli.Display;

/// <summary>A problem's objects, their totals and the rules in force, for <c>inspect</c>.</summary>
internal sealed class ProblemDisplay(Problem problem, TableReading? table)
{
    private const int MostKinds = 50;
    private const int MostShelves = 30;

    private readonly Amounts _amounts = new(problem);
    private readonly bool _hasHeights = table?.GivesHeights ?? true;
    private readonly bool _hasMasses = table?.GivesMasses ?? true;

    public static void Write(Problem problem, TableReading? table)
    {
        var display = new ProblemDisplay(problem, table);
        display.WriteObjects();
        Messages.Print(display.Totals());
        Messages.Print("rules in force:");
        foreach (var rule in display.Rules().OfType<string>())
            Messages.Print($"  {rule}");
    }

    private static string Listed(IReadOnlyCollection<double> numbers) =>
        string.Join(", ", numbers.Take(MostShelves).Select(Amounts.Short)) + (numbers.Count > MostShelves ? ", …" : "");

    private static string? Axes(params (string Name, double? Value)[] axes) =>
        axes.Where(axis => axis.Value is not null)
            .Select(axis => $"{axis.Name} {Amounts.Short(axis.Value!.Value)}")
            .ToList()
            is [_, ..] given
            ? string.Join(", ", given)
            : null;

    private void WriteObjects()
    {
        var kinds = problem
            .Objects.GroupBy(item =>
                (
                    Copies.NameOf(item.Id),
                    (item.Radius, item.Length, item.Width, item.Height, item.Mass),
                    (item.Shelves, item.Position, item.Angles, item.Mount)
                )
            )
            .Select(copies => (Item: copies.First(), Count: copies.Count()))
            .ToList();
        var counts = table is null ? Amounts.Counted(problem.Objects.Length, "object") : ReadingDisplay.Counts(table);
        Messages.Print($"{problem.Name}: {counts}{(kinds.Count > MostKinds ? $"; the first {MostKinds} kinds" : "")}");
        Messages.PrintTable(
            ["Name", "Copies", "Diameter", "Length × width", "Height", "Mass of one", "Held to"],
            kinds
                .Take(MostKinds)
                .Select(kind =>
                    (string[])
                        [
                            Quote.Shortened(kind.Count > 1 ? Copies.NameOf(kind.Item.Id) : kind.Item.Id),
                            $"{kind.Count}",
                            kind.Item.IsBox ? "" : _amounts.Length(2 * kind.Item.Radius),
                            Sides(kind.Item.Length, kind.Item.Width),
                            _hasHeights ? _amounts.Length(kind.Item.Height) : "",
                            _hasMasses ? _amounts.Mass(kind.Item.Mass) : "",
                            string.Join("; ", RulesOf(kind.Item).OfType<string>()),
                        ]
                )
        );
    }

    /// <summary>Empty for what is round.</summary>
    private string Sides(double? length, double? width) =>
        (length, width) is ({ } along, { } across)
            ? _amounts.Lengths($"{Amounts.Short(along)} × {Amounts.Short(across)}")
            : "";

    private string?[] RulesOf(LayoutObject item) =>
        [
            item.Shelves.IsEmpty ? null : $"shelf {Listed([.. item.Shelves.Select(shelf => shelf + 1.0)])}",
            item.Position is var (x, y) ? _amounts.Lengths(Axes(("x", x), ("y", y))!) : null,
            item.Angles.IsEmpty ? null : $"{Listed(item.Angles)} degrees",
            item.Mount switch
            {
                Mount.Ceiling => "the ceiling",
                Mount.Either => "the floor or the ceiling",
                _ => null,
            },
        ];

    private string Totals()
    {
        var area = problem.Objects.Sum(item => item.Area);
        var unit = problem.Units.Length is { } length ? $"{length}²" : null;
        var mass = _hasMasses ? $", mass {_amounts.Mass(problem.TotalMass)}" : "";
        return $"in total: cross-section {Amounts.With(Amounts.Short(area), unit)}{mass}";
    }

    private string?[] Rules()
    {
        var (container, balance, clearance) = (problem.Container, problem.Balance, problem.Clearance);
        var tolerance = Axes(
            ("x", balance.ToleranceX),
            ("y", balance.ToleranceY),
            ("radial", balance.ToleranceRadial),
            ("z", balance.ToleranceZ)
        );
        var target = _amounts.Lengths(Axes(("x", balance.TargetX), ("y", balance.TargetY), ("z", balance.TargetZ))!);
        var inertia = Axes([.. Inertia.Names.Zip(problem.InertiaLimits.Components)]);
        var hasShelves = problem.ShelfCount > 1;
        return
        [
            $"objective: the least {problem.Aim.Name}",
            $"container: {Shape(ContainerPlan.Of(container))}",
            hasShelves || _hasHeights
                ? $"compartments, from the bottom: {_amounts.Lengths(Listed(container.Shelves))} high"
                : "one shelf",
            container.HubRadius > 0 ? $"hub: radius {_amounts.Length(container.HubRadius)}" : null,
            .. container.KeepOut.Select((zone, index) => $"keep-out zone {index + 1}: {Zone(zone)}"),
            container.Structure.Mass > 0
                ? $"the container's own mass: {_amounts.Mass(container.Structure.Mass)}"
                : null,
            clearance is { Objects: 0, Wall: 0 }
                ? null
                : $"clearance: {_amounts.Length(clearance.Objects)} between objects, "
                    + $"{_amounts.Length(clearance.Wall)} at the wall",
            tolerance is not null ? $"balance: the center of mass within {_amounts.Lengths(tolerance)} of {target}"
            : problem.Aim.SeeksTarget ? $"balance: the target is {target}"
            : "balance: the center of mass may be anywhere",
            container.MaxLoads.IsEmpty ? null : $"load limits: {_amounts.Masses(Listed(container.MaxLoads))}",
            inertia is null ? null : $"inertia limits: {Amounts.With(inertia, _amounts.InertiaUnit)}",
            problem.MaxTilt is { } tilt ? $"tilt: the principal axis within {Amounts.Short(tilt)}° of z" : null,
            .. problem.Distances.Select(pair => $"distance: {Amounts.Ends(pair)} {_amounts.Range(pair)} apart"),
            hasShelves && problem.MassOrder ? "mass order: no shelf carries more than the one below" : null,
            hasShelves && !problem.AllowEmptyShelves ? "no shelf may be empty" : null,
        ];
    }

    private string Zone(KeepOutZone zone)
    {
        var size = zone.Radius is { } radius
            ? $"radius {_amounts.Length(radius)}"
            : $"{Sides(zone.Length, zone.Width)}, turned by {Amounts.Short(zone.Angle)}°";
        var shelves = zone.ShelfNumbers.IsEmpty
            ? "every shelf"
            : $"shelf {Listed([.. zone.ShelfNumbers.Select(number => (double)number)])}";
        return $"{size}, at {_amounts.Lengths(Axes(("x", zone.X), ("y", zone.Y))!)}, on {shelves}";
    }

    private string Shape(ContainerPlan plan)
    {
        var shape = $"a {ResultWriter.Spelled(plan.Shape)}";
        if (plan.Radius is not { } radius)
            return $"{shape} of any diameter";
        var limit = problem.Aim.MovesWall ? "at most " : "";
        var top = plan.TopRadius is { } narrowed
            ? $" at the bottom and {_amounts.Length(2 * narrowed)} at the top"
            : "";
        return $"{shape} with a diameter of {limit}{_amounts.Length(2 * radius)}{top}";
    }
}

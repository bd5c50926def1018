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

    private readonly Amounts _amounts = new(problem);
    private readonly bool _hasHeights = table?.GivesHeights ?? true;
    private readonly bool _hasMasses = table?.GivesMasses ?? true;

    private Wording Words => _amounts.Words;

    public static void Write(Problem problem, TableReading? table)
    {
        var display = new ProblemDisplay(problem, table);
        display.WriteObjects();
        Messages.Print(display.Totals());
        Messages.Print("rules in force:");
        foreach (var rule in display.Rules())
            Messages.Print($"  {rule}");
    }

    private void WriteObjects()
    {
        var kinds = problem
            .Objects.GroupBy(item => item.Renamed(Copies.NameOf(item.Id)))
            .Select(copies => (Item: copies.First(), Count: copies.Count()))
            .ToList();
        var counts = table is null ? Amounts.Counted(problem.Objects.Length, "object") : ReadingDisplay.Counts(table);
        Messages.Print($"{problem.Name}: {counts}{(kinds.Count > MostKinds ? $"; the first {MostKinds} kinds" : "")}");
        var keys = Catalog.Amounts.Where(key => key.IsGivenIn(problem)).ToList();
        Messages.PrintTable(
            [
                "Name",
                "Copies",
                "Diameter",
                "Length × width",
                "Height",
                "Mass of one",
                .. keys.Select(key => $"{key.Label} of one"),
                "Worth of one",
                "Held to",
            ],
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
                            .. keys.Select(key => Amounts.Short(key.Of(kind.Item))),
                            problem.Aim.Chooses ? Messages.Number(kind.Item.Worth) : "",
                            string.Join("; ", RulesOf(kind.Item).OfType<string>()),
                        ]
                )
        );
    }

    /// <summary>Empty for what is round.</summary>
    private string Sides(double? length, double? width) =>
        (length, width) is ({ } along, { } across) ? Words.Sides(along, across) : "";

    private string?[] RulesOf(LayoutObject item) =>
        [
            item.IsRequired && problem.Aim.Chooses ? "required" : null,
            item.Shelves.IsEmpty ? null : $"shelf {Words.Listed([.. item.ShelfNumbers])}",
            item.Position is var (x, y) ? Words.Given(Quantity.Width, ("x", x), ("y", y)) : null,
            item.Angles.IsEmpty ? null : $"{Words.Listed(item.Angles)} degrees",
            item.Mount switch
            {
                Mount.Ceiling => "the ceiling",
                Mount.Either => "the floor or the ceiling",
                _ => null,
            },
            item.KeepClear.IsNone ? null : $"keeps clear {KeptClear.Describe(item.KeepClear, Words)}",
            item.CenterOfMass is var (dx, dy, dz) && item.CenterOfMass != default
                ? $"own center of mass {Words.Given(Quantity.Width, ("x", dx), ("y", dy), ("z", dz))}"
                : null,
            item.MassMargin > 0 ? $"mass ± {Amounts.Short(100 * item.MassMargin)}%" : null,
            item.MoveCost == 1 ? null : $"move cost {Amounts.Short(item.MoveCost)}",
        ];

    private string Totals()
    {
        var area = problem.Objects.Sum(item => item.Area);
        var unit = problem.Units.Length is { } length ? $"{length}²" : null;
        var mass = _hasMasses ? $", mass {_amounts.Mass(problem.TotalMass)}" : "";
        var worth = problem.Aim.Chooses ? $", worth {Messages.Number(problem.Objects.Sum(item => item.Worth))}" : "";
        return $"in total: cross-section {Amounts.With(Amounts.Short(area), unit)}{mass}{worth}";
    }

    private string[] Rules() =>
        [
            $"objective: the {(problem.Aim.IsMaximized ? "greatest" : "least")} {problem.Aim.Name}",
            $"container: {Shape(ContainerPlan.Of(problem.Container))}",
            problem.ShelfCount > 1 || _hasHeights
                ? $"compartments, from the bottom: {Words.Listed(problem.Container.Shelves, Quantity.Height)} high"
                : "one shelf",
            .. Catalog.Settings.SelectMany(setting => setting.Statements(problem, Words)),
        ];

    private string Shape(ContainerPlan plan)
    {
        var limit = problem.HasOpenWall ? "at most " : "";
        string Sized(string shape, string article, string measure, double? size) =>
            size is { } given
                ? $"{shape} with {article} {measure} of {limit}{_amounts.Length(given)}"
                : $"{shape} of any {measure}";

        var top = plan.TopRadius is { } narrowed
            ? $" at the bottom and {_amounts.Length(2 * narrowed)} at the top"
            : "";
        return problem.Container switch
        {
            Box { Width: { } width } => Sized($"a box, {_amounts.Length(width)} wide,", "a", "length", plan.Length),
            Box => Sized("a square box", "a", "side", plan.Length),
            Prism { Corners.IsEmpty: true } => Sized(
                $"a prism of {plan.Sides} sides,",
                "an",
                "inner diameter",
                2 * plan.Radius
            ),
            Prism => "a prism with the corners "
                + _amounts.Lengths(
                    string.Join(", ", plan.Corners.Select(at => $"({Amounts.Short(at.X)}, {Amounts.Short(at.Y)})"))
                ),
            _ => Sized($"a {ResultWriter.Spelled(plan.Shape)}", "a", "diameter", 2 * plan.Radius) + top,
        };
    }
}

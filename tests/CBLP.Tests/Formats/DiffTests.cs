using CBLP.Formats.Files;

namespace CBLP.Tests.Formats;

public sealed class DiffTests : IDisposable
{
    private const string Markup = "=<b>new</b>";

    private static readonly Result Before = Tray(
            "mm",
            Disc("kept"),
            Disc("gone"),
            Disc("grown"),
            Disc("heavier"),
            Box(1)
        )
        .Turned([0, 0, 0, 0, 0], (0, 0, 0), (0, 30, 0), (0, -30, 0), (0, 0, 30), (0, 0, -30));

    private static readonly Result After = Tray(
            "mm",
            Box(1),
            Disc("kept"),
            Disc("grown", radius: 12),
            Disc("heavier", mass: 2),
            Disc(Markup)
        )
        .Turned([90, 0, 0, 0, 0], (0, 0, -30), (0, 0, 0), (0, -33, 4), (0, 0, 30), (0, 30, 0));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Parts_are_matched_by_id_in_any_order()
    {
        var diff = new ResultDiff(Before, After);

        Assert.Equal<string>([Markup], diff.Added);
        Assert.Equal<string>(["gone"], diff.Removed);
        Assert.Equal<string>(["grown"], diff.Resized);
        Assert.Equal(["grown", "heavier"], diff.Changed.Order());
        Assert.Equal(["box", "grown"], diff.Moved.Order());
        Assert.Empty(diff.RuleChanges);
    }

    [Fact]
    public void The_same_layout_in_other_units_is_no_change()
    {
        var inCentimeters = Tray("cm", Box(0.1)).Turned([30], (0, 1.23, -0.7));

        var diff = new ResultDiff(Tray("mm", Box(1)).Turned([30], (0, 12.3, -7)), inCentimeters);

        Assert.Empty(diff.Moved.Concat(diff.Changed));
        Assert.Equal<string>(["Unit of length: mm → cm"], diff.RuleChanges);
    }

    [Fact]
    public void The_table_has_the_move_and_the_mass_before_and_after()
    {
        new ResultDiff(Before, After).Write(_scratch["d.csv"]);

        var rows = File.ReadAllLines(_scratch["d.csv"]);
        Assert.EndsWith(
            ",1,-30,0,,1,-33,4,,5",
            rows.Single(row => row.StartsWith("part,grown,", StringComparison.Ordinal))
        );
        Assert.Contains(rows, row => row.StartsWith("property,\"Total mass\",,kg,5,6,", StringComparison.Ordinal));
        Assert.Contains(rows, row => row.Contains($"'{Markup}"));
    }

    [Fact]
    public void The_page_draws_a_ghost_for_each_part_that_moved_or_is_gone_and_names_stay_text()
    {
        var report = ReportText.Body(After.With(earlier: Before));

        Assert.Equal(3, ReportText.OfClass(report, "ghost").Count());
        Assert.Contains(ReportText.Rows(report, "changed"), row =>
            row.StartsWith($"{Markup} | added", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(report.Descendants("b"), bold => bold.Value == "new");
    }

    [Fact]
    public void A_result_with_no_layout_is_refused() =>
        Assert.Throws<ArgumentException>(() =>
            new ResultDiff(Before, new Result(Before.Problem, null, Proof.Trivial, 1))
        );

    private static LayoutObject Disc(string id, double radius = 10, double mass = 1) => new(id, radius, 10, mass);

    private static LayoutObject Box(double scale) => LayoutObject.Box("box", 20 * scale, 10 * scale, 10 * scale, 1);

    private static Problem Tray(string unit, params LayoutObject[] objects) =>
        new(unit == "mm" ? new Cylinder([20], 50) : new Cylinder([2], 5), Objective.Inertia, objects)
        {
            Units = new Units(unit, "kg"),
        };
}

using CBLP.Formats.Exports;
using CBLP.Tests.Formats.Tables;
using static CBLP.Tests.Formats.ProblemText;

namespace CBLP.Tests.Formats;

/// <summary>Limits on heat, and a container whose own mass is off the axis.</summary>
public sealed class HeatTests
{
    private const string Limited = "--max-heat 50";

    private static readonly string Text = Quoted(
        """
        {'container': {'shape': 'cylinder', 'shelves': [2, 2], 'maxHeat': [null, 10],
                       'structure': {'mass': 4, 'x': 2, 'y': -4, 'z': 1}},
         'objective': 'radius', 'massOrder': false,
         'objects': [{'id': 'amp', 'radius': 1, 'height': 2, 'mass': 1, 'heat': 6, 'count': 3},
                     {'id': 'can', 'radius': 1, 'height': 2, 'mass': 1}]}
        """
    );

    private static readonly Problem Problem = Parse(Text);
    private static readonly MeasuredLayout Measured = new(
        Problem,
        Problem.Place("1,2|3,4", (-1, 0), (1, 0), (-1, 0), (1, 0))
    );

    [Fact]
    public void Each_copy_gives_off_its_heat_and_only_a_shelf_with_a_limit_is_held_to_it()
    {
        Assert.Equal((12, 6), (Measured.HeatOn(1), Measured.HeatOn(2)));
        Assert.Equal((null, 10), (Problem.Container.MaxHeatOn(1), Problem.Container.MaxHeatOn(2)));
        Assert.Empty(Verifier.Check(Problem, Measured.Layout));
        var broken = Assert.Single(Verifier.Check(Problem, Problem.Place("3,4|1,2", (-1, 0), (1, 0), (-1, 0), (1, 0))));
        Assert.Equal(("heat limit", "shelf 2 has a heat of 12, over its limit of 10"), (broken.Rule, broken.Message));
    }

    [Fact]
    public void The_structure_counts_where_its_center_is()
    {
        // Half of the mass is at (2, −4, 1), and half around (0, 0, 2). Two such halves add 2 d dᵀ to the products.
        Assert.Equal(new Point3(1, -2, 1.5), Measured.CenterOfMass);
        Assert.Equal(
            (2 * 2 * -4, 2 * 2 * -1, 2 * -4 * -1),
            (Measured.Inertia.Xy, Measured.Inertia.Xz, Measured.Inertia.Yz)
        );
        Assert.Equal(4 * (0.5 + 1) + 2 * (4 + 16), Measured.Inertia.Zz);
    }

    [Theory]
    [InlineData("'heat': 6", "'heat': -6", "objects[0].heat (object 'amp'): must not be negative")]
    [InlineData("[null, 10]", "[10]", "container.maxHeat: must have one limit for each of the 2 shelves")]
    [InlineData("[null, 10]", "[null, -1]", "container.maxHeat[1]: must not be negative")]
    [InlineData("'heat'", "'power'", "the nearest known key is 'heat'")]
    [InlineData("'x': 2", "'x': 1e31", "container.structure.x: 1E+31 is over the limit")]
    public void A_fault_is_named_with_its_place(string part, string replacement, string message) =>
        Assert.Contains(Quoted(message), Refusal(Text.Replace(Quoted(part), Quoted(replacement))));

    [Fact]
    public void The_report_and_the_table_have_the_heat()
    {
        // Masses that are all 1 only stand in, so there are no loads beside the heat.
        var report = ReportText.Body(new Result(Problem, Measured, Proof.Trivial, 1));
        Assert.Contains("heat limit | shelf 2 | heat ≤ 10 | 6 | 4", ReportText.Rows(report, "rules"));
        Assert.Equal(["2 |  | 6 of 10", "1 |  | 12"], ReportText.Rows(report, "loads"));
        Assert.Equal("none; 10, from the bottom", ReportText.Terms(report)["Heat limits"]);
        Assert.StartsWith("mass 4 at x = 2, y = −4, z = 1;", ReportText.Terms(report)["Structure"]);

        using var csv = new MemoryStream();
        PlacementTable.WriteCsv(csv, Measured);
        var exported = TypedTable.Read(csv.ToArray(), "--shelves 2,2 --max-heat none,10");
        Assert.Equal([6, 6, 6, 0], exported.Problem!.Objects.Select(item => item.Heat));
    }

    [Theory]
    [InlineData("Heat", "4.5", "", Limited, 4.5)]
    [InlineData("Power (W)", "4.5", "-", Limited, 4.5)]
    [InlineData("Power (W)", "4.5 W", "0", Limited, 4.5)]
    [InlineData("Power [kW]", "4.5", "0", Limited, 4.5)]
    [InlineData("Dissipation", "4.5 W", "0 W", Limited, 4.5)]
    [InlineData("Power,Heat load (W)", "9,4.5", "9,0", Limited, 4.5)]
    [InlineData("Power (W)", "500 mW", "0", Limited, 0.5)]
    [InlineData("Heat_W", "0.0045 kW", "0 mW", Limited, 4.5)]
    [InlineData("Power [kW]", "4500 W", "", Limited, 4.5)]
    [InlineData("Heat (W),Unit", "4500,mW", "0,W", Limited, 4.5)]
    [InlineData("Waste", "4.5", "", "--column heat=Waste", 4.5)]
    [InlineData("Power (W)", "4.5", "0", "", 0)]
    [InlineData("Heat", "4.5", "0", $"{Limited} --column heat=none", 0)]
    public void A_column_gives_the_heat_where_it_is_limited_or_chosen(
        string title,
        string first,
        string second,
        string flags,
        double heat
    )
    {
        var table = TypedTable.Read($"Name,Qty,Diameter,{title}\namp,2,20,{first}\ncan,1,30,{second}", flags);
        Assert.Equal("2 amp d20; 1 can d30", table.Objects);
        Assert.Equal([heat, heat, 0], table.Problem!.Objects.Select(item => item.Heat));
    }

    [Fact]
    public void A_column_of_mixed_units_needs_one_in_the_title() =>
        TypedTable.AssertRefused("Name,Dia,Heat,Unit\na,5,500,mW\nb,6,2,W", Limited, "is in mW, and others are not");

    [Fact]
    public void The_first_of_two_tables_gives_the_unit()
    {
        var table = TypedTable.Read("Name,Dia,Heat (W)\na,5,2\n\nName,OD,Heat (kW)\nb,6,0.003", $"{Limited} --rows 2-");
        Assert.Equal([2, 3], table.Problem!.Objects.Select(item => item.Heat));
    }

    [Fact]
    public void A_power_in_watts_is_no_width_of_a_box()
    {
        var table = TypedTable.Read("Name,L,W,H,Power (W)\nradio,12,8,4,25", Limited);
        Assert.Equal(("1 radio 12x8 h4", 25), (table.Objects, table.Problem!.Objects[0].Heat));
    }

    [Theory]
    [InlineData("Heat no.", "4711", "has no column of heat, which container.maxHeat needs; give --column heat=TITLE")]
    [InlineData("Total power", "5", "has no column of heat")]
    [InlineData("Power", "500 mW", "is in mW, and others are not; put the limits' unit in the title")]
    [InlineData("Power (W)", "5 MW", "is in MW, and others are not")]
    [InlineData("Heat", "-1", "must not be negative, but is -1")]
    [InlineData("Heat", "hot", "must be a number")]
    public void A_table_whose_heat_is_missing_or_in_doubt_is_refused(string title, string cell, string message) =>
        TypedTable.AssertRefused($"Name,Diameter,{title}\namp,20,{cell}\ncan,30,2", Limited, message);
}

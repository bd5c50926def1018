namespace CBLP.Tests.Formats.Tables;

/// <summary>
/// The columns of an object's own center of mass, its mass margin, its clear ground and the cost of moving it.
/// </summary>
public sealed class DetailColumnTests
{
    [Theory]
    [InlineData("CoG x (mm),CoG y (mm),CoG z (mm)", "4,-2,1")]
    [InlineData("C.G. x (mm),C of G y (mm),C.o.G. z (mm)", "4,-2,1")]
    [InlineData("CG X,CG Y,CG Z", "4,−2,+1")]
    [InlineData("x CoG (cm),y CoG (cm),z CoG (cm)", "0.4,-0.2,0.1")]
    [InlineData("Centre of gravity x,Center of mass y,CoM offset z", "4 mm,-0.2 cm,1")]
    public void A_center_of_mass_is_read_and_pins_nothing(string titles, string cells)
    {
        var radio = Radio(titles, cells);

        Assert.Equal(new Point3(4, -2, 1), radio.CenterOfMass);
        Assert.Null(radio.Position);
    }

    [Theory]
    [InlineData("Mass margin (%)", "5", 0.05)]
    [InlineData("Mass margin (%)", "0.5", 0.005)]
    [InlineData("Mass margin", "5%", 0.05)]
    [InlineData("Mass margin [%]", "±5", 0.05)]
    [InlineData("Weight contingency %", "5 %", 0.05)]
    [InlineData("Mass margin (%)", "", 0)]
    public void A_margin_is_a_share_and_not_the_mass(string title, string cell, double share)
    {
        var radio = Radio(title, cell);

        Assert.Equal((2, share), (radio.Mass, radio.MassMargin));
    }

    [Fact]
    public void A_margin_with_no_percent_sign_is_a_share_and_a_warning_says_so()
    {
        var table = TypedTable.Read(Table("Mass margin", "0.05"));

        Assert.Equal(0.05, table.Problem!.Objects[0].MassMargin);
        Assert.Contains("is read as shares", table.Said);
    }

    [Fact]
    public void A_side_replaces_the_ground_all_around() =>
        Assert.Equal(new KeepClear(30, 5, 5, 5), Radio("Keep clear (mm),Keep clear front (cm)", "5,3").KeepClear);

    [Fact]
    public void A_move_cost_is_read() => Assert.Equal(7, Radio("Move cost", "7").MoveCost);

    [Theory]
    [InlineData("CoG x (mm)", "250", "CoG x")]
    [InlineData("Mass margin (kg)", "0.1", "give the margin in percent")]
    public void A_column_that_means_something_else_is_left_out_with_a_warning(string title, string cell, string warning)
    {
        var table = TypedTable.Read(Table(title, cell));
        var radio = table.Problem!.Objects[0];

        Assert.Equal((default, 0), (radio.CenterOfMass, radio.MassMargin));
        Assert.Contains(table.Reading!.Warnings, finding => finding.ToString().Contains(warning));
    }

    [Fact]
    public void Negative_clear_ground_is_refused() =>
        TypedTable.AssertRefused(Table("Keep clear (mm)", "-5"), "", "Keep clear");

    private static string Table(string titles, string cells) =>
        $"Part,Length (mm),Width (mm),Height (mm),Mass (kg),{titles}\nradio,40,20,10,2,{cells}\n";

    private static LayoutObject Radio(string titles, string cells)
    {
        var table = TypedTable.Read(Table(titles, cells));
        Assert.True(table.Reading?.Warnings is [], table.Said);
        return Assert.Single(table.Problem!.Objects);
    }
}

namespace CBLP.Tests.Formats.Tables;

public sealed class WorthColumnTests
{
    private const string Flags = "--box 100x80 --objective worth";

    [Theory]
    [InlineData("Worth", "1200.5", "3")]
    [InlineData("Value (€)", "1.200,50", "3,00")]
    [InlineData("Unit value USD", "$1,200.50", "$3")]
    [InlineData("unitValue", "US$ 1200.5", "US$ 3.00")]
    [InlineData("Profit per piece", "1 200,50 €", "3,- €")]
    [InlineData("Wert", "EUR 1200,5", "3 eur")]
    [InlineData("SCORE", "1200.5 pts", "3 pts")]
    public void Worth_is_read_as_people_title_and_type_it(string title, string first, string second)
    {
        var table = Read(title, first, second);
        Assert.Equal(
            [1200.5, 1200.5, 3],
            table.Problem?.Objects.Select(item => item.Worth) ?? throw new InvalidOperationException(table.Said)
        );
        Assert.Empty(table.Reading!.Warnings);
    }

    [Theory]
    [InlineData("--column worth=Weight", 4, 4)]
    [InlineData("--column worth=Weight --column mass=Weight", 4, 4)]
    [InlineData("--column worth=Weight --mass-unit g", 4_000, 4_000)]
    [InlineData("--column worth=Weight --column total-mass=Weight", 2, 2)]
    [InlineData("--column worth=Weight --column mass=Value", 7, 4)]
    public void The_masses_can_be_the_worth_too(string flags, double mass, double worth)
    {
        var table = TypedTable.Read(
            "Diameter,Height,Qty,Weight (kg),Value\n2,1,2,4,7",
            $"{Flags} --max-loads 9000 {flags}"
        );
        var item = (table.Problem ?? throw new InvalidOperationException(table.Said)).Objects[0];
        Assert.Equal((mass, worth), (item.Mass, item.Worth));
    }

    [Fact]
    public void Another_amount_in_its_column_settles_a_comma() =>
        Assert.Equal(1200, Read("Value", "$1,200", "$3.50").Problem!.Objects[0].Worth);

    [Theory]
    [InlineData("Required", "yes", "no")]
    [InlineData("Required?", "x", "")]
    [InlineData("Mandatory (Y/N)", "Y", "N")]
    [InlineData("Must ship", "TRUE", "FALSE")]
    [InlineData("isRequired", "1", "0")]
    [InlineData("Pflicht", "ja", "-")]
    [InlineData("Optional", "", "x")]
    [InlineData("Required / optional", "Required", "optional")]
    public void Required_objects_are_read_likewise(string title, string first, string second)
    {
        var table = Read(title, first, second);
        Assert.Equal(
            [true, true, false],
            table.Problem?.Objects.Select(item => item.IsRequired) ?? throw new InvalidOperationException(table.Said)
        );
        Assert.Empty(table.Reading!.Warnings);
    }

    [Theory]
    [InlineData("Value", "high", "3", "must be a number, but is \"high\"")]
    [InlineData("Value", "-4", "3", "must be 0 or more")]
    [InlineData("Value", "5k", "3", "must be a plain number or an amount of money")]
    [InlineData("Value", "$5", "3 €", "is in €, and others are in $")]
    [InlineData("Value", "$1,200", "$3", "could be 1.2 or 1200")]
    [InlineData("Required", "yes", "maybe", "must be yes or no, but is \"maybe\"")]
    public void A_bad_cell_is_refused(string title, string first, string second, string message) =>
        TypedTable.AssertRefused(Text(title, first, second), Flags, message);

    [Theory]
    [InlineData("Price", "5", "give --column worth=Price")]
    [InlineData("Priority", "5", "with more being better, give --column worth=Priority")]
    [InlineData("Total value", "5", "the worth of one copy")]
    [InlineData("Required", "5", "does not say yes or no")]
    [InlineData("Value", "", "where each object is then worth 1")]
    public void What_may_mean_something_else_gets_a_warning(string title, string first, string warning)
    {
        var table = Read(title, first, "1");
        Assert.Contains(table.Reading!.Warnings, finding => finding.ToString().Contains(warning));
        Assert.All(table.Problem!.Objects, item => Assert.Equal((1, false), (item.Worth, item.IsRequired)));
    }

    [Fact]
    public void Any_column_can_be_chosen() =>
        Assert.Equal(
            [5, 5, 2],
            TypedTable
                .Read(Text("Price", "5", "2"), $"{Flags} --column worth=Price")
                .Problem!.Objects.Select(item => item.Worth)
        );

    [Theory]
    [InlineData("Value", "10k", "4.7 uF")]
    [InlineData("Value", "5", "3")]
    [InlineData("Required", "yes", "maybe")]
    public void Under_another_objective_they_are_not_used(string title, string first, string second)
    {
        var table = TypedTable.Read(Text(title, first, second), "--box 100x80");
        Assert.Empty(table.Reading!.Warnings);
        Assert.All(table.Problem!.Objects, item => Assert.Equal((1, false), (item.Worth, item.IsRequired)));
    }

    private static string Text(string title, string first, string second) =>
        $"Part\tQty\tDiameter\t{title}\ndrum\t2\t30\t{first}\ncan\t1\t10\t{second}\n";

    private static TypedTable Read(string title, string first, string second) =>
        TypedTable.Read(Text(title, first, second), Flags);
}

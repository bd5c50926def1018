using System.Text;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Node.Uploads;
using CBLP.Tests.Formats;

namespace CBLP.Tests.Serve;

/// <summary>What the page's routes make of straight walls, and of objects that may be left out.</summary>
public sealed class WorthUploadTests
{
    private const string Titles = "Part,Length,Width,Height,Qty,Required\n";

    /// <summary>By area, the pallet of 120 by 80 takes eight of 40 by 30, whatever the table's quantity.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    public void A_count_has_as_many_copies_as_the_area_allows(int quantity)
    {
        var problem = Draft($"crate,40,30,10,{quantity},yes", "worth", fit: true).ToSpec().Problem;

        Assert.Equal(Enumerable.Range(1, 8).Select(copy => $"crate#{copy}"), problem.Objects.Select(item => item.Id));
        Assert.DoesNotContain(problem.Objects, item => item.IsRequired);
    }

    [Theory]
    [InlineData("crate,40,30,10,1,no", "length", "needs the objective \"worth\"")]
    [InlineData("crate,40,30,10,1,no\ncase,20,30,10,1,no", "worth", "one kind of object")]
    [InlineData("chip,0.1,0.1,10,1,no", "worth", "over the limit of 200,000")]
    public void A_count_that_cannot_be_made_says_why(string rows, string objective, string cause)
    {
        var fault = Assert.Single(Draft(rows, objective, fit: true).View().Faults);

        Assert.Equal("fit", fault.Field);
        Assert.Contains(cause, fault.Text);
    }

    [Theory]
    [InlineData("crate,40,30,10,20,no", null)]
    [InlineData("crate,40,30,10,20,yes", "the objects need")]
    [InlineData("crate,40,30,10,1,no\nmast,5,5,99,1,no", null)]
    [InlineData("crate,40,30,10,1,no\nmast,5,5,99,1,yes", "\"mast\" is taller than every shelf")]
    public void Only_required_objects_rule_a_layout_out(string rows, string? cause)
    {
        var view = Draft(rows, "worth").View();

        Assert.Empty(view.Faults);
        if (cause is null)
            Assert.Empty(view.Obstacles);
        else
            Assert.Contains(cause, Assert.Single(view.Obstacles).Text);
    }

    [Fact]
    public void An_edit_is_of_the_placed_objects_and_what_is_left_out_stays_out()
    {
        var edits = new HandEdits(WalledModules.Loaded, [new Edit("tools", 1, 45, 0)]);
        var refusal = Assert.Throws<RefusedException>(() =>
            new HandEdits(WalledModules.Loaded, [new Edit("drum", 1, 0, 0)])
        );

        Assert.Equal("tools crosses the wall by 5", Assert.Single(edits.Check().Broken).Message);
        Assert.Equal(["crate#1", "crate#3", "tools"], edits.ToSpec("parent").Problem.Objects.Select(item => item.Id));
        Assert.Contains("is not the id of an object that is placed", refusal.Message);
    }

    [Fact]
    public void The_editor_looks_at_a_polygon_where_it_is()
    {
        var plan = EditablePlan.Of(WalledModules.Wedge);
        var (left, top, width, height) = (plan.View[0], plan.View[1], plan.View[2], plan.View[3]);

        Assert.Equal(260, (left + width / 2) / plan.Scale, 1e-9);
        Assert.Equal(145, -(top + height / 2) / plan.Scale, 1e-9);
        Assert.InRange(width / plan.Scale, 120, 132);
        Assert.Equal(3, plan.Shelves[0].Floor.Split('L').Length);
    }

    private static JobDraft Draft(string rows, string objective, bool fit = false)
    {
        var table = new InputFile("parts.csv", Encoding.UTF8.GetBytes(Titles + rows));
        const string Pallet = """{"shape": "box", "length": 120, "width": 80, "shelves": [20]}""";
        var rules = $$"""{"container": {{Pallet}}, "objective": "{{objective}}"}""";
        return new JobDraft(new Upload([table], [("rules", rules), ("fit", $"{fit}")]), from: null, parent: null);
    }
}

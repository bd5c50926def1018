using System.Xml.Linq;
using CBLP.Formats.Report;
using static CBLP.Tests.Formats.ReportText;
using static CBLP.Tests.Formats.WalledModules;

namespace CBLP.Tests.Formats;

/// <summary>What a report says where more is better, and where objects are left out.</summary>
public sealed class WorthReportTests
{
    /// <summary>The three cover 2,400 + 2,400 + 2,000 of 7,200.</summary>
    [Fact]
    public void The_figures_are_of_what_is_placed()
    {
        var report = Body(Loaded);
        var terms = Terms(report);
        string[] names = ["Worth", "Upper bound", "Short of the bound by", "Objects placed", "Fill", "Total mass"];

        Assert.Equal(["15", "20", "25.00%", "3 of 5", "94.4%", "13 kg"], names.Select(name => terms[name]));
        Assert.Contains("3 of 5 objects on 1 shelf", report.Element("header")!.Value);
        Assert.DoesNotContain("Lower bound", report.Value);
        Assert.Equal(
            ["crate#1", "crate#3", "tools"],
            OfClass(report, "object").Select(part => part.Value.Split('\n')[0])
        );
    }

    [Fact]
    public void What_is_left_out_is_listed_by_type_and_has_no_place_among_the_parts()
    {
        var report = Body(Loaded);

        Assert.Equal(
            ["drum | Ø\u00a040 | 1 of 1 | 9 | 2", "crate | 40 × 60 | 1 of 3 | 5 | 7"],
            Rows(report, "left-out")
        );
        Assert.Equal(
            [
                "drum | 40 |  |  | 40 | 9 | 2 | no | no |  |  |  |  | ",
                "crate#1 |  | 40 | 60 | 30 | 5 | 7 | no | yes | 1 | −40 | 0 | 15 | 0",
                "crate#2 |  | 40 | 60 | 30 | 5 | 7 | no | no |  |  |  |  | ",
                "crate#3 |  | 40 | 60 | 30 | 5 | 7 | no | yes | 1 | 0 | 0 | 15 | 0",
                "tools |  | 40 | 50 | 20 | 3 | 1 | yes | yes | 1 | 40 | 0 | 10 | 0",
            ],
            Rows(report, "parts")
        );
    }

    [Fact]
    public void Cables_with_no_worths_are_counted_and_keep_the_colors_of_their_types()
    {
        string[] ids = ["thick", "thin#1", "thin#2", "thin#3", "thin#4"];
        var cables = ids.Select(id => new LayoutObject(id, id == "thick" ? 3 : 1, 1, 1));
        var result = Choosing(new Problem(new Cylinder([1], 3), Objective.Worth, cables), [0, 4], -2, 0, 2);
        var report = Body(result);
        var key = OfClass(report, "types").Descendants("i").Last().Attribute("style")!.Value;

        Assert.Equal(("Objects placed", "3 of 5"), new Headlines(new Subject(result)).Leading);
        Assert.Equal(["thick | 6 | 0 of 1", "thin | 2 | 3 of 4"], Rows(report, "types"));
        Assert.All(OfClass(report, "object"), cable => Assert.EndsWith(cable.Attribute("fill")!.Value, key));
    }

    /// <summary>Each can is 3 from its end of the tray, 4 from its sides and 10 from the other.</summary>
    [Fact]
    public void A_spacing_claims_no_bound_that_is_not_proved()
    {
        var problem = new Problem(new Box([5], 24, 12), Objective.Spacing, Problems.Objects((2, 5, 2), (2, 5, 2)));
        var terms = Terms(Body(problem.At((0, -7, 0), (0, 7, 0))));

        Assert.Equal(("3", "none proved"), (terms["Spacing"], terms["Upper bound"]));
        Assert.Empty(terms.Keys.Intersect(["Lower bound", "Gap", "Short of the bound by"]));
    }

    [Fact]
    public void A_comparison_tells_what_is_left_out_from_what_is_removed()
    {
        var comparison = Comparison.Between(Loaded, LoadedWithDrum);

        Assert.Equal(
            ["drum: taken in", "crate#3: left out"],
            comparison.Parts.Select(part => $"{part.Id}: {part.Kinds.Single()}")
        );
        Assert.Contains(("Worth", Quantity.Number, 15, 10), comparison.MassProperties());
    }

    [Fact]
    public void An_alternative_has_less_worth_and_other_objects()
    {
        var result = new Result(Pallet, Loaded.Best, Loaded.Proof, 7) { Alternatives = [LoadedWithDrum] };

        Assert.Equal("#2 | 10 | −33.33% | 1 object taken in, 1 object left out", Rows(Body(result), "variants")[1]);
    }

    [Fact]
    public void A_study_has_the_upper_bound_of_each_case()
    {
        var study = new Study(["name"], [new StudyCase(["a"], Pallet), new StudyCase(["b"], Pallet)]);
        var report = Body(
            new Result(Pallet, Loaded.Best, Loaded.Proof, 7) { Study = study, Cases = [Loaded, LoadedWithDrum] }
        );

        Assert.Equal("Upper bound", report.Descendants("th").Last().Value);
        Assert.Equal(["#1 | a | feasible | 15 | 20", "#2 | b | feasible | 10 | 20"], Rows(report, "variants"));
    }

    [Theory]
    [InlineData(Objective.Inertia, true)]
    [InlineData(Objective.Worth, false)]
    public void With_no_layout_it_points_to_the_most_that_fits(Objective objective, bool points)
    {
        var problem = new Problem(Pallet.Container, objective, Pallet.Objects);
        var report = Body(new Result(problem, null, new Proof(0, "there is too little room"), 7));

        Assert.Equal(points, report.Value.Contains("finds the most that fits"));
    }
}

using System.Xml.Linq;
using CBLP.Formats.Report;
using static CBLP.Tests.Formats.ReportText;
using static CBLP.Tests.Formats.WalledModules;

namespace CBLP.Tests.Formats;

/// <summary>What a report says and draws of boxes and prisms.</summary>
public sealed class WallReportTests
{
    /// <summary>The hexagon's area is 2·√3·50², of which the can covers 400·π.</summary>
    [Fact]
    public void A_regular_prism_has_its_inner_radius_and_the_fill_of_its_polygon()
    {
        var report = Body(Hexagon);
        var terms = Terms(report);

        Assert.Equal("50 mm", terms["Inner radius"]);
        Assert.Equal("6 sides, inner diameter 100 mm", terms["Container size"]);
        Assert.Equal("14.5%", terms["Fill"]);
        Assert.Equal("regular 6-sided prism, inner radius at most 60 mm", terms["Container"]);
        Assert.Contains("size limit | container | inner diameter ≤ 120 mm | 100 mm | 20 mm", Rows(report, "rules"));
    }

    /// <summary>The tank covers 225·π of 5,400.</summary>
    [Fact]
    public void A_polygon_is_described_by_its_corners()
    {
        var report = Body(Wedge);
        var terms = Terms(report);

        Assert.Equal("3 sides, within 120 × 90 mm", terms["Container size"]);
        Assert.Equal("13.1%", terms["Fill of the fullest shelf"]);
        Assert.Equal("prism with the corners (200; 100 mm), (200; 190 mm), (320; 100 mm)", terms["Container"]);
        Assert.Contains("from the same origin as the container's corners", report.Value);
    }

    [Theory]
    [InlineData("plan", 120 / 90.0)]
    [InlineData("side", 120 / 100.0)]
    public void A_polygon_that_is_far_from_the_axis_fills_its_drawing(string view, double aspect)
    {
        var drawing = OfClass(Body(Wedge), view).First();
        var (frame, wall) = (NumbersIn(drawing, "viewBox"), drawing.Elements().First());
        var corners = NumbersIn(wall, "points").Chunk(2).ToArray();
        double[] lengths =
        [
            .. Enumerable.Range(0, 2).Select(axis => corners.Max(at => at[axis]) - corners.Min(at => at[axis])),
        ];

        Assert.Equal(aspect, lengths[0] / lengths[1], 1e-3);
        foreach (var axis in (int[])[0, 1])
        {
            Assert.All(corners, at => Assert.InRange(at[axis], frame[axis], frame[axis] + frame[axis + 2]));
            Assert.InRange(lengths[axis] / frame[axis + 2], 0.9, 1);
        }
        Assert.Empty(OfClass(drawing, "target"));
    }

    [Fact]
    public void A_zone_has_its_name_on_the_part_that_is_inside_the_wall()
    {
        var plan = OfClass(Body(Wedge), "plan").First();
        var zone = OfClass(plan, "zone").Single();

        Assert.NotEmpty(OfClass(plan, "zones").Elements());
        Assert.All(OfClass(plan, "zones").Elements(), line =>
        {
            Assert.True((double)line.Attribute("x")! > (double)zone.Attribute("cx")!);
            Assert.True((double)line.Attribute("y")! < (double)zone.Attribute("cy")!);
        });
    }

    /// <summary>Discs in squares cover π / 4.</summary>
    [Theory]
    [InlineData(false, "400", "400 × 10")]
    [InlineData(true, "10", "10 × 400")]
    public void A_long_strip_is_drawn_in_pieces_that_have_each_object_once(bool isAlongY, string length, string size)
    {
        var report = Body(Strip(isAlongY));
        var (terms, plan) = (Terms(report), OfClass(report, "plan").Single());
        var frame = NumbersIn(plan, "viewBox");

        Assert.Equal((length, size, "78.5%"), (terms["Length"], terms["Container size"], terms["Fill"]));
        Assert.InRange(frame[2] / frame[3], 0.7, 3);
        Assert.Equal(40, OfClass(plan, "object").Select(disc => disc.Value).Distinct().Count());
        Assert.Equal(40, OfClass(plan, "object").Count());
        Assert.All(OfClass(plan, "object"), disc =>
        {
            var move = NumbersIn(disc.Parent!.Parent!, "transform");
            Assert.InRange((double)disc.Attribute("cx")! + move[0], frame[0], frame[0] + frame[2]);
            Assert.InRange((double)disc.Attribute("cy")! + move[1], frame[1], frame[1] + frame[3]);
        });
        Assert.Empty(OfClass(report, "solid"));
    }

    [Fact]
    public void Thousands_of_boxes_that_touch_keep_their_outlines()
    {
        var places = Enumerable
            .Range(0, 60 * 60)
            .Select(cell => (0, cell % 60 - 29.5, Math.Floor(cell / 60.0) - 29.5))
            .ToArray();
        var tiles = places.Select((_, index) => LayoutObject.Box($"tile#{index + 1}", 1, 1, 1, 1));
        var tile = OfClass(Body(new Problem(new Box([1]), Objective.Length, tiles).At(places)), "object").First();
        var side = NumbersIn(tile, "points")[0] - NumbersIn(tile, "points")[2];

        Assert.InRange((double)tile.AncestorsAndSelf().Attributes("stroke-width").First() / side, 0.01, 0.1);
    }

    [Fact]
    public void A_square_has_a_side_and_no_diameter()
    {
        var problem = new Problem(new Box([5], 9), Objective.Length, [LayoutObject.Box("a", 6, 4, 2, 3)]);
        var report = Body(problem.At((0, 0, 0)));

        Assert.Equal("6", Terms(report)["Side"]);
        Assert.Equal("square box, side at most 9", Terms(report)["Container"]);
        Assert.Contains("size limit | container | side ≤ 9 | 6 | 3", Rows(report, "rules"));
        Assert.DoesNotMatch("(?i)diameter|radius|cylinder", report.Value);
    }

    [Fact]
    public void A_comparison_has_a_size_only_where_both_containers_have_it()
    {
        static Result Around(Container container, double x) =>
            new Problem(container, Objective.Inertia, [new LayoutObject("can", 2, 1, 3)]).At((0, x, 0));
        var box = Around(new Box([1], 20, 6), 5);

        Assert.Equal(
            ("Length needed", Quantity.Width, 6, 14),
            Comparison.Between(Around(new Box([1], 20, 6), 1), box).MassProperties().First()
        );
        Assert.Equal(
            "Total mass",
            Comparison.Between(Around(new Cylinder([1], 9), 1), box).MassProperties().First().Name
        );
    }

    private static double[] NumbersIn(XElement element, string attribute) =>
        [
            .. element
                .Attribute(attribute)!
                .Value.Replace("translate", "")
                .Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
                .Select(double.Parse),
        ];
}

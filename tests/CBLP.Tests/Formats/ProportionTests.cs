using static CBLP.Tests.Formats.ProblemText;

namespace CBLP.Tests.Formats;

/// <summary>Texts and zones that are out of all proportion.</summary>
public sealed class ProportionTests
{
    private const string Box = "'objects': [{'length': 2, 'width': 1, 'height': 1, 'mass': 1}], 'objective': 'radius'";

    [Theory]
    [InlineData("'name': 'TEXT'")]
    [InlineData("'TEXT': 1")]
    [InlineData("'distances': [{'between': ['1', 'TEXT'], 'min': 1}]")]
    [InlineData("'units': {'length': 'TEXT'}")]
    public void Every_text_has_a_limit(string member)
    {
        var text = $"{{'container': {{'shape': 'cylinder', 'shelves': [1]}}, {Box},\n{member}}}";
        var refusal = Refusal(Quoted(text.Replace("TEXT", new string('я', 1_100_000))));
        Assert.Matches("^p.json: line 2: \"я{60}…\" is over the limit of 2 MB for a text$", refusal);
    }

    [Theory]
    [InlineData("'x': 1e17, 'y': 0, 'length': 2e17, 'width': 2e17")]
    [InlineData("'x': 0, 'y': 1e12, 'radius': 1e12")]
    public void A_zone_whose_edge_is_lost_in_rounding_is_refused(string zone) =>
        Assert.Contains("container.keepOut[0]: is out of all proportion", Refusal(WithZone(zone)));

    [Theory]
    [InlineData("'x': 1e6, 'y': 0, 'length': 2e6, 'width': 2e6")]
    [InlineData("'x': 1e17, 'y': 0, 'radius': 1")]
    public void A_zone_may_stand_for_half_the_plane_or_be_far_away(string zone)
    {
        var problem = Parse(WithZone(zone));
        Assert.Empty(Verifier.Check(problem, BoxAt(-1)));
    }

    [Fact]
    public void The_verifier_passes_no_box_inside_a_huge_zone_that_a_program_made()
    {
        var container = new Cylinder([1]) { KeepOut = [KeepOutZone.Rectangular(1e17, 0, 2e17, 2e17)] };
        var problem = new Problem(container, Objective.Radius, [LayoutObject.Box("a", 2, 1, 1, 1)]);
        Assert.Equal("keep-out zone", Assert.Single(Verifier.Check(problem, BoxAt(2))).Rule);
    }

    private static Layout BoxAt(double x) => new(new Partition([0], 1), [x], [0], [0]);

    private static string WithZone(string zone) =>
        Quoted($"{{'container': {{'shape': 'cylinder', 'shelves': [1], 'keepOut': [{{{zone}}}]}}, {Box}}}");
}

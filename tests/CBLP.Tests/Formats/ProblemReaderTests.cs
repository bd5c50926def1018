using System.Text;
using CBLP.Formats.Json;
using static CBLP.Tests.Formats.ProblemText;

namespace CBLP.Tests.Formats;

public sealed class ProblemReaderTests
{
    private const string Good = """
        {"container": {"shape": "cylinder", "shelves": [2, 2]}, "objective": "radius", "objects": [
         {"id": "Бак", "radius": 1, "height": 1.5, "mass": 3, "count": 2}, {"radius": 0.5, "height": 1, "mass": 1}]}
        """;

    [Fact]
    public void Defaults_and_copies_are_filled_in()
    {
        var problem = ProblemReader.Parse(Good, "parts/rack.json");
        Assert.Equal(["Бак#1", "Бак#2", "2"], problem.Objects.Select(item => item.Id));
        Assert.Equal(("rack", true, new Balance()), (problem.Name, problem.MassOrder, problem.Balance));
    }

    [Fact]
    public void A_paraboloid_has_the_papers_radius_by_default() =>
        Assert.Equal(
            2,
            ProblemReader
                .Parse(Good.Replace("cylinder", "paraboloid").Replace("\"radius\",", "\"deviation\","), "p.json")
                .Container.WidestRadius
        );

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Any_Unicode_file_with_comments_and_trailing_commas_is_read(string name, bool marked)
    {
        using var scratch = new Scratch();
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(
            scratch["p.json"],
            [
                .. marked ? encoding.Preamble : [],
                .. encoding.GetBytes($"// A rack.\r\n{Good.Replace("}]}", "},], /* end */}")}"),
            ]
        );
        Assert.Equal(Parse(Good).Objects, ProblemReader.Read(scratch["p.json"]).Objects);
    }

    [Theory]
    [InlineData("}]}", "}]", "line 2, column 111: is not valid JSON")]
    [InlineData("\"mass\": 1", "\"mass\": NaN", "a number must be finite")]
    [InlineData("\"mass\": 1", "\"mass\": 1e999", "objects[1].mass: must be a finite number")]
    [InlineData("\"mass\": 1", "\"mass\": -1", "objects[1].mass (object \"2\"): must be positive, but is -1")]
    [InlineData("\"mass\": 1", "\"mass\": \"1\"", "objects[1].mass: must be a number")]
    [InlineData("\"mass\": 1", "\"mass\": 1, \"mass\": 2", "objects[1]: the key \"mass\" is given twice")]
    [InlineData(", \"mass\": 1", "", "objects[1]: the key \"mass\" is missing")]
    [InlineData(
        "\"mass\": 1",
        "\"mas\": 1",
        "objects[1]: the key \"mas\" is unknown; the nearest known key is \"mass\""
    )]
    [InlineData(
        "\"mass\": 1",
        "\"mass\": 1, \"id\": \"Бак#2\"",
        "objects[1].id: the id \"Бак#2\" is already used by objects[0]"
    )]
    [InlineData("\"count\": 2", "\"count\": 0", "objects[0].count: must be at least 1")]
    [InlineData("\"count\": 2", "\"count\": 2.5", "objects[0].count: must be a whole number")]
    [InlineData(
        "\"count\": 2",
        "\"count\": 1e15",
        "objects[0].count: brings the number of objects over the limit of 200,000"
    )]
    [InlineData("[2, 2]", "[]", "container.shelves: must list at least one")]
    [InlineData("[2, 2]", "[2, 0]", "container.shelves[1]: must be positive")]
    [InlineData("cylinder", "sphere", "container.shape: must be \"cylinder\" or")]
    [InlineData("cylinder", "paraboloid", "objective: \"radius\" needs a cylinder")]
    [InlineData("[2, 2]", "[2], \"topRadius\": 1", "container.topRadius: does not go with a cylinder")]
    [InlineData("\"radius\",", "\"deviation\",", "container.radius: is needed")]
    [InlineData(
        "\"radius\",",
        "\"radius\", \"balance\": {\"tolerance\": {\"z\": 1}},",
        "balance.tolerance.z: needs a target height"
    )]
    [InlineData(
        "\"radius\",",
        "\"radius\", \"balance\": {\"tolerance\": {\"x\": -1}},",
        "balance.tolerance.x: must not be negative"
    )]
    [InlineData("\"radius\",", "\"radius\", \"format\": 2,", "format: this version reads formats up to 1")]
    [InlineData("\"radius\",", "\"inertia\",", "container.radius: is needed")]
    public void A_fault_is_named_with_its_file_place_and_cause(string part, string replacement, string message)
    {
        var refusal = Refusal(Good.Replace(part, replacement));
        Assert.StartsWith("p.json: ", refusal);
        Assert.Contains(message, refusal);
    }

    [Theory]
    [InlineData("objective", "\"allowEmptyShelves\": 1", "allowEmptyShelves: must be true or false")]
    [InlineData("objective", "\"clearance\": {\"objects\": -1}", "clearance.objects: must not be negative")]
    [InlineData("objective", "\"inertiaLimits\": {\"zx\": 1}", "inertiaLimits: the key \"zx\" is unknown")]
    [InlineData("objective", "\"inertiaLimits\": {\"xy\": -1}", "inertiaLimits.xy: must be from 0")]
    [InlineData("objective", "\"units\": {\"length\": \"kg\"}", "units.length: must be \"um\" or")]
    [InlineData("shape", "\"hubRadius\": -1", "container.hubRadius: must not be negative")]
    [InlineData(
        "shape",
        "\"maxLoads\": [1]",
        "container.maxLoads: must have one limit for each of the 2 shelves, but has 1"
    )]
    [InlineData("shape", "\"maxLoads\": []", "container.maxLoads: must have one limit for each shelf")]
    [InlineData(
        "shape",
        "\"structure\": {\"inertia\": {\"zz\": -1}}",
        "container.structure.inertia.zz: must be from 0"
    )]
    [InlineData("count", "\"shelves\": [3]", "objects[0].shelves[0]: must be a shelf from 1 to 2, but is 3")]
    [InlineData("count", "\"shelves\": []", "objects[0].shelves: must list at least one shelf")]
    [InlineData("count", "\"position\": {\"x\": 1}", "objects[0].position: the key \"y\" is missing")]
    [InlineData("count", "\"mount\": \"wall\"", "objects[0].mount: must be \"floor\" or \"ceiling\"")]
    public void A_rule_that_makes_no_sense_is_refused_with_its_place(string beside, string rule, string message) =>
        Assert.Contains(message, Refusal(Good.Replace($"\"{beside}\"", $"{rule}, \"{beside}\"")));

    [Fact]
    public void A_diameter_is_twice_a_radius()
    {
        var problem = Parse(
            Good.Replace("\"radius\": 0.5", "\"diameter\": 3").Replace("[2, 2]", "[2, 2], \"diameter\": 9")
        );
        Assert.Equal((1.5, 4.5), (problem.Objects[^1].Radius, problem.Container.WidestRadius));
    }

    [Theory]
    [InlineData("count", "weight", "the nearest known key is \"mass\"")]
    [InlineData("count", "wieght", "the nearest known key is \"mass\"")]
    [InlineData("count", "hieght", "the nearest known key is \"height\"")]
    [InlineData("count", "qty", "the nearest known key is \"count\"")]
    [InlineData("count", "name", "the nearest known key is \"id\"")]
    [InlineData("count", "OD", "the nearest known key is \"diameter\"")]
    [InlineData("count", "radius_mm", "the nearest known key is \"radius\"")]
    [InlineData("count", "color", "the keys here are id, radius, diameter, length, width, height")]
    [InlineData("shape", "hubDiameter", "\"hubRadius\", which takes half of it")]
    [InlineData("shape", "height", "the nearest known key is \"shelves\"")]
    [InlineData("objective", "parts", "the nearest known key is \"objects\"")]
    [InlineData("objective", "mass_order", "the nearest known key is \"massOrder\"")]
    [InlineData("objective", "hubRadius", "\"hubRadius\", which belongs in \"container\"")]
    [InlineData("shape", "gap", "\"clearance\", which belongs at the top level")]
    public void An_unknown_key_gets_a_suggestion_by_its_meaning_before_its_spelling(
        string beside,
        string key,
        string advice
    ) => A_rule_that_makes_no_sense_is_refused_with_its_place(beside, $"\"{key}\": 1", advice);

    [Theory]
    [InlineData("{\"objects\": [", "{},", 200_001, "objects: has more objects than the limit of 200,000")]
    [InlineData("{\"placements\": [", "[],", 200_001, "placements: has more placements than the limit")]
    [InlineData("[", "1,", JsonLimits.MostTokens, "is over the limit of 15,000,000 keys, values and brackets")]
    public void Too_long_a_list_is_refused_before_its_end_is_read(string start, string item, int count, string message)
    {
        var unfinished = new StringBuilder(start).Insert(start.Length, item, count).ToString();
        Assert.Contains(message, Refusal(unfinished));
    }

    [Fact]
    public void The_limits_themselves_are_accepted()
    {
        string WithShelves(int count) =>
            Good.Replace("[2, 2]", $"[{string.Join(',', Enumerable.Repeat(2, count))}]")
                .Replace("\"count\": 2", "\"count\": 199999");
        var problem = Parse(WithShelves(2_000));
        Assert.Equal((200_000, 2_000), (problem.Objects.Length, problem.ShelfCount));
        Assert.Contains("2,001 shelves are over the limit", Refusal(WithShelves(2_001)));
    }

    [Fact]
    public void A_problem_of_format_1_opens_whole()
    {
        var problem = ProblemReader.Read(Problems.FixturePath("problem-1.json"));
        var cone = Assert.IsType<Cone>(problem.Container);
        Assert.Equal(
            ("sample", Objective.Deviation, false, 2.6, 2.2),
            (problem.Name, problem.Objective, problem.MassOrder, cone.BottomRadius, cone.TopRadius)
        );
        Assert.Equal([2, 1.5], cone.Shelves);
        Assert.Equal(new Balance(2, -0.5, 1, 2.5, 1, 0.9), problem.Balance);
        Assert.Equal(
            [
                new("tank", 1, 1.8, 9),
                new("cell#1", 0.6, 1, 2),
                new("cell#2", 0.6, 1, 2),
                new("cell#3", 0.6, 1, 2),
                new LayoutObject("3", 0.8, 1.2, 4),
            ],
            problem.Objects
        );
    }
}

using CBLP.Formats;
using CBLP.Formats.Json;

namespace CBLP.Tests.Formats;

public sealed class KeyEditTests
{
    private const string File =
        "{ // A comment\n 'objective': 'radius', 'container': {'shape': 'cylinder', 'diameter': 90, 'shelves': [5, 6]}, "
        + "'objects': [{'id': 'a.b', 'radius': 1, 'height': 1, 'mass': 1, 'count': 2}, {'id': 'c', 'radius': 2, 'height': 1, 'mass': 1},]}";

    private static EditableProblem Editable =>
        new(new InputFile("p.json", System.Text.Encoding.UTF8.GetBytes(ProblemText.Quoted(File))), file =>
            ProblemReader.Read(file)
        );

    private static Problem With(params string[] edits) =>
        Editable.With([.. edits.Select(edit => KeyEdit.Parse(edit, "--set"))]);

    [Fact]
    public void A_path_reaches_keys_that_the_file_has_and_those_that_it_lacks()
    {
        var problem = With("container.shelves[1]=7", "clearance.wall = .5", "massOrder=false", "name=1e3");
        Assert.Equal([5, 7], problem.Container.Shelves);
        Assert.Equal((0, 0.5), GapsOf(problem));
        Assert.False(problem.MassOrder);
        Assert.Equal("1e3", problem.Name);
    }

    [Fact]
    public void An_entry_is_named_by_its_place_or_its_id_and_a_star_is_all()
    {
        var problem = With("objects[*].mass=4", "objects[a.b].diameter=3", "objects[1].height=2");
        Assert.Equal(
            [(1.5, 1, 4), (1.5, 1, 4), (2, 2, 4)],
            problem.Objects.Select(item => (item.Radius, item.Height, item.Mass))
        );
    }

    [Fact]
    public void One_number_for_the_clearance_sets_both_gaps_and_null_takes_a_key_away()
    {
        Assert.Equal((2, 2), GapsOf(With("clearance=2")));
        Assert.Equal((0, 0), GapsOf(With("clearance=2", "clearance=null")));
        Assert.Equal(2, With("objects[c]=null").Objects.Length);
    }

    [Theory]
    [InlineData("clearance", "must be a key and a value")]
    [InlineData("clearance=", "must be a key and a value")]
    [InlineData("clerance.wall=1", "p.json with clerance.wall=1: the key \"clerance\" is unknown")]
    [InlineData("clearance.wall=-1", "p.json with clearance.wall=-1")]
    [InlineData("container.shelves[2]=1", "has 2 entries, which count from 0")]
    [InlineData("objects[x].mass=1", "nothing in the list has the id \"x\"")]
    [InlineData("container.maxLoads[0]=1", "set the whole list")]
    [InlineData("objective.x=1", "where there are no keys")]
    [InlineData("container..radius=1", "is not the path of a key")]
    [InlineData("container.shelves=[1,", "is not valid JSON")]
    public void A_bad_edit_is_refused_with_its_cause(string edit, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => With(edit)).Message);

    [Fact]
    public void A_study_has_each_combination_in_the_order_given()
    {
        var study = Editable.Vary(
            [new KeyEdit("clearance", "1, 0"), new KeyEdit("container.shelves", "[5,6],[9]")],
            common: []
        );
        Assert.Equal(
            [(1, 2), (1, 1), (0, 2), (0, 1)],
            study.Cases.Select(one => (one.Problem.Clearance.Wall, one.Problem.ShelfCount))
        );
        Assert.Equal("clearance = 0, container.shelves = [5,6]", study.NameOf(2));
        Assert.Equal([0, 3], study.NeighborsOf(2));
    }

    [Fact]
    public void Too_many_cases_are_refused_before_any_is_read()
    {
        var values = string.Join(',', Enumerable.Range(0, 17));
        var fault = Assert.Throws<BadInputException>(() =>
            Editable.Vary([new KeyEdit("no", values), new KeyEdit("such", values)], common: [])
        );
        Assert.Contains("289 cases are over the limit of 256", fault.Message);
    }

    private static (double, double) GapsOf(Problem problem) => (problem.Clearance.Objects, problem.Clearance.Wall);
}

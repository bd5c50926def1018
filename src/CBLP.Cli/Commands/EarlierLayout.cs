using CBLP.Cli.Display;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>The result that <c>--least-change</c> keeps to.</summary>
internal static class EarlierLayout
{
    /// <summary>Fills in where each object was, and says what came of that.</summary>
    /// <returns>The problem of the least change, and the earlier result if it holds its own problem.</returns>
    /// <exception cref="BadInputException">
    /// The file cannot be read, or places none of the problem's objects.
    /// </exception>
    public static (Problem Problem, Result? Earlier) Apply(string path, Problem problem)
    {
        var file = ResultReader.Open(path);
        var claimed = ResultReader.Read(file) ?? throw new BadInputException(path, "", "holds no layout to start from");
        var solved = ResultInput.SolvedProblem(file);
        var earlier =
            solved is not null && claimed.PlacesAll(solved) ? ResultReader.ReadUnverified(file, solved) : null;
        var placements = earlier?.Best is { } layout
            ? UnitChange.PlacementsOf(layout, problem)
            : WithMounts(claimed, problem);

        var changing = problem.WithLeastChangeFrom(placements);
        var known = changing.Objects.Count(item => item.Was is not null);
        if (known == 0)
            throw new BadInputException(path, "", "places no object of this problem; objects are matched by id");

        Console.Error.WriteLine(
            Messages.Printable($"changing {path}, which places {known} of the {problem.Objects.Length} objects")
        );
        if (problem.Objects.Length - changing.Objects.Length is > 0 and var omitted)
        {
            Messages.Note(
                $"{path} does not place {Amounts.Counted(omitted, "object")}, which will stay out; "
                    + "\"required\" brings one in"
            );
        }
        if (!double.IsFinite(problem.Container.Size))
        {
            Messages.Note(
                "the container's size is open, so it widens before another object moves; give a size to hold it"
            );
        }
        return (changing, earlier);
    }

    /// <summary>Without its problem, only its height may tell whether an object hung.</summary>
    private static IEnumerable<Placement> WithMounts(ClaimedResult claimed, Problem problem) =>
        Design
            .Match(problem, claimed.Placements)
            .Select(
                (at, item) =>
                    at?.Shelf >= 1 && at.Shelf <= problem.ShelfCount
                        ? at with
                        {
                            Mount = at.Mount ?? problem.SeatAt(item, at).Mount,
                        }
                        : at
            )
            .OfType<Placement>();
}

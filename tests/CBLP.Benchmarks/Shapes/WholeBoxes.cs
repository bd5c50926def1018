using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Benchmarks.Shapes;

/// <summary>One way that a box may stand, with its extents along x and y.</summary>
internal readonly record struct Turn(int Along, int Across, double Angle);

/// <summary>Where a box's lower left corner is, from that of the container.</summary>
internal readonly record struct Spot(int X, int Y, Turn Turn);

/// <summary>A problem that integers can state: boxes at right angles on one shelf of a box, and no other rule.</summary>
/// <param name="Problem">Its objective is the length or the worth.</param>
/// <param name="Length">The container's, or a limit on it.</param>
/// <param name="Width">The container's.</param>
/// <param name="Turns">Each object's that fit and differ, the shortest along x first.</param>
internal sealed record WholeBoxes(Problem Problem, int Length, int Width, Turn[][] Turns)
{
    private const int Longest = 1_000_000;

    /// <returns>Null if it is no such problem.</returns>
    public static WholeBoxes? Of(Problem problem)
    {
        static bool IsWhole(double? size) => size is <= Longest and { } given && double.IsInteger(given);
        bool IsPlain(LayoutObject item) =>
            item is { Position: null, KeepClear.IsNone: true, Mount: Mount.Floor, Angles.IsEmpty: false }
            && IsWhole(item.Length)
            && IsWhole(item.Width)
            && double.IsInteger(item.Worth)
            && item.Height <= problem.Container.Height
            && item.Angles.All(angle => angle % 90 == 0);
        if (problem is not { Container: Box { Shelves.Length: 1 } box, Objective: Objective.Length or Objective.Worth })
            return null;
        if (
            !IsWhole(box.Width)
            || !IsWhole(box.Length ?? 0)
            || problem.Rules.Given.Any()
            || !problem.Objects.All(IsPlain)
        )
        {
            return null;
        }

        var (length, width) = ((int?)box.Length ?? Longest, (int)box.Width!.Value);
        Turn[] TurnsOf(LayoutObject item)
        {
            var (along, across) = ((int)item.Length!.Value, (int)item.Width!.Value);
            return
            [
                .. item
                    .Angles.Select(angle =>
                        angle % 180 == 0 ? new Turn(along, across, angle) : new Turn(across, along, angle)
                    )
                    .Where(turn => turn.Along <= length && turn.Across <= width)
                    .DistinctBy(turn => turn.Along)
                    .OrderBy(turn => turn.Along),
            ];
        }

        return new WholeBoxes(problem, length, width, [.. problem.Objects.Select(TurnsOf)]);
    }

    /// <summary>
    /// First fit into columns across the width: the longest first or, where not all need go in, the most worth for its
    /// area. Equal boxes come out in the order of x, and then of y.
    /// </summary>
    /// <returns>Null for an object that found no place.</returns>
    public Spot?[] InColumns()
    {
        var spots = new Spot?[Turns.Length];
        List<(int X, int Length, int Filled)> columns = [];
        var order = Enumerable
            .Range(0, Turns.Length)
            .Where(item => Turns[item].Length > 0)
            .OrderByDescending(item => Worths.MustPlace(Problem, Problem.Objects[item]))
            .ThenByDescending(item =>
                Problem.Aim.Chooses ? Problem.Objects[item].Worth / Problem.Objects[item].Area : 0
            )
            .ThenByDescending(item => Turns[item][0].Along);
        var end = 0;
        foreach (var item in order)
        {
            var turn = Turns[item][0];
            var index = columns.FindIndex(column =>
                turn.Along <= column.Length && column.Filled + turn.Across <= Width
            );
            if (index < 0 && end + turn.Along > Length)
                continue;
            if (index < 0)
            {
                index = columns.Count;
                columns.Add((end, turn.Along, 0));
                end += turn.Along;
            }

            spots[item] = new Spot(columns[index].X, columns[index].Filled, turn);
            columns[index] = columns[index] with { Filled = columns[index].Filled + turn.Across };
        }

        return spots;
    }

    public static int LengthOf(Spot?[] spots) => spots.Max(spot => spot?.X + spot?.Turn.Along) ?? 0;

    /// <summary>With the container centered on the axis.</summary>
    public Layout ToLayout(Spot?[] spots)
    {
        Spot[] placed = [.. spots.OfType<Spot>()];
        var length = Problem.HasOpenWall ? LengthOf(spots) : Length;
        return new Layout(
            new Partition(new int[placed.Length], 1),
            [.. placed.Select(spot => spot.X + (spot.Turn.Along - length) / 2.0)],
            [.. placed.Select(spot => spot.Y + (spot.Turn.Across - Width) / 2.0)],
            [.. placed.Select(spot => spot.Turn.Angle)]
        )
        {
            LeftOut = [.. Enumerable.Range(0, spots.Length).Where(item => spots[item] is null)],
        };
    }
}

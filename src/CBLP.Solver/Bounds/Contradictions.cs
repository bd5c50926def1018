using CBLP.Model;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using static System.FormattableString;

namespace CBLP.Solver.Bounds;

/// <summary>Demands that rule each other out by plain counting, in the user's terms.</summary>
internal static class Contradictions
{
    private const string Rule = "no shelf may be empty";

    /// <param name="problem">From <see cref="SolverProblem.ForProofs"/>.</param>
    public static string? First(SolverProblem problem) =>
        Homeless(problem) ?? OfPartitions(problem) ?? OfBudgets(problem) ?? OfRules(problem);

    /// <summary>A phrase for what else takes room beside the objects, or nothing.</summary>
    public static string RoomTakers(SolverProblem problem)
    {
        (bool Exists, string Name)[] takers =
        [
            (problem.Grounds[0].HasHub, "the hub"),
            (problem.Grounds.Zones.Length > 0, "the keep-out zones"),
            (problem.Problem.Clearance is not { Objects: 0, Wall: 0 }, "the clearances"),
            (problem.Problem.Objects.Any(item => !item.KeepClear.IsNone), "the ground that is kept clear"),
        ];
        var names = string.Join(" and ", takers.Where(taker => taker.Exists).Select(taker => taker.Name));
        return names.Length > 0 ? $" with {names}" : "";
    }

    private static string? OfRules(SolverProblem problem) =>
        problem.Rules.Select(rule => rule.Contradiction(problem)).FirstOrDefault(reason => reason is not null);

    private static string? Homeless(SolverProblem problem)
    {
        var shelves = Enumerable.Range(0, problem.ShelfCount).ToArray();
        return Enumerable
            .Range(0, problem.Count)
            .Where(item => !shelves.Any(shelf => problem.Fits(item, shelf)))
            .Select(item => WhyHomeless(problem, item))
            .FirstOrDefault();
    }

    private static string WhyHomeless(SolverProblem problem, int index)
    {
        var item = problem.Problem.Objects[index];
        var allowed = Enumerable.Range(0, problem.ShelfCount).Where(item.IsAllowedOn).ToArray();
        var tallEnough = allowed.Where(shelf => problem.FitsHeight(index, shelf)).ToArray();
        var start = $"{item.Id} fits no compartment{(item.Shelves.IsEmpty ? "" : " that it is allowed in")}";
        if (tallEnough.Length == 0)
        {
            var tallest = allowed.Max(shelf => problem.Problem.Container.Shelves[shelf]);
            return Invariant($"{start}: it is {item.Height} tall, and the tallest is {tallest}");
        }

        if (
            tallEnough
                .Select(shelf => problem.ClearGround?.Obstruction(index, shelf))
                .OfType<string>()
                .FirstOrDefault() is
            { } obstruction
        )
        {
            return obstruction;
        }

        var leastInset = tallEnough.Min(shelf => problem.LeastInset(index, shelf));
        var excess = (problem.LeastWall(index) + leastInset - problem.Wall) * problem.Length;
        if (item.Position is not null && problem.LeastDistance(index) == problem.Pins.LeastDistance(index))
        {
            var sides = problem.Boundary.Sides;
            double DepthOf(Footprint shape) =>
                sides.Max(side => side.Along(shape) - side.At(problem.Wall)) * problem.Length;
            var depth = sides.Length == 0 ? excess : problem.Pins.Footprints(index).Min(DepthOf);
            return Invariant($"{item.Id} is pinned {(depth > 0 ? depth : excess):G4} too near the wall");
        }

        var size = item.IsBox
            ? Invariant($"sides of {item.Length} and {item.Width}")
            : Invariant($"a radius of {item.Radius}");
        return Invariant($"{start}: with {size} it is too wide for each one that is tall enough")
            + (
                problem.Boundary.IsRound ? Invariant($", by {excess:G4}")
                : item.Angles.IsEmpty ? ""
                : ", at the angles that it may have"
            )
            + RoomTakers(problem);
    }

    /// <summary>Why some shelf stays empty with no objects but these.</summary>
    public static string? Starved(SolverProblem problem, int[] items)
    {
        var starved = new ShelfMatching(problem, items).StarvedShelves;
        var numbers = string.Join(", ", starved.Select(shelf => shelf + 1));
        return starved.Length switch
        {
            0 => null,
            1 => $"{Rule}, but no object fits compartment {numbers}",
            _ => $"{Rule}, but too few objects ({starved.Length - 1}) fit compartments {numbers}",
        };
    }

    /// <summary>The most that all shelves can have. Under the mass order none carries more than any below it can.</summary>
    public static double Usable(SolverProblem problem, ShelfBudget budget) =>
        budget
            .Limits.Select(
                (limit, shelf) =>
                    budget.IsOfMass && problem.LoadsAreOrdered ? budget.Limits.Take(shelf + 1).Min() : limit
            )
            .Sum();

    /// <summary>What the verifier's slack can add to that, with an allowance at each step.</summary>
    public static double Allowance(SolverProblem problem, ShelfBudget budget) =>
        problem.Allowances.Share * budget.Total * budget.Limits.Length * budget.Limits.Length;

    private static string? OfPartitions(SolverProblem problem)
    {
        if (problem.Count < problem.ShelfCount && !problem.MayLeaveEmpty)
            return $"{Rule}, but there are fewer objects ({problem.Count}) than shelves ({problem.ShelfCount})";
        if (problem.FixedPartition is { } given)
            return Admissibility.Fault(problem, given) is { } fault ? $"in the given partition, {fault}" : null;
        return Starved(problem, problem.LargestFirst);
    }

    private static string? OfBudgets(SolverProblem problem) =>
        problem.Budgets.Given.Select(budget => Overspent(problem, budget)).FirstOrDefault(reason => reason is not null);

    private static string? Overspent(SolverProblem problem, ShelfBudget budget)
    {
        var (name, limits, total) = (budget.Name, budget.Limits, budget.Total);
        var (allowance, usable) = (problem.Allowances.Share * total, Usable(problem, budget));
        if (total > usable + Allowance(problem, budget))
        {
            var rules = usable < limits.Sum() ? $"the {name} limits and the mass order" : $"the {name} limits";
            return Invariant(
                $"the objects {budget.Verb.Many} {total:G9}, but {rules} let the shelves carry {usable:G9}"
            );
        }

        var shelves = Enumerable.Range(0, limits.Length);
        var bound = new double[limits.Length];
        foreach (var (index, item) in problem.Problem.Objects.Index())
        {
            var amount = budget.Amounts[index];
            var homes = shelves
                .Where(shelf => problem.Fits(index, shelf) && amount <= limits[shelf] + allowance)
                .Take(2)
                .ToArray();
            if (homes.Length == 0)
            {
                return Invariant(
                    $"{item.Id} {budget.Verb.One} {amount}, which is over the {name} limit of each shelf that it fits"
                );
            }

            if (homes.Length == 1)
                bound[homes[0]] += amount;
        }

        foreach (var shelf in shelves.Where(shelf => bound[shelf] > limits[shelf] + allowance))
        {
            return Invariant(
                    $"the objects that can go only on shelf {shelf + 1} {budget.Verb.Many} {bound[shelf]:G9}, "
                ) + Invariant($"over its {name} limit of {limits[shelf]}");
        }

        return null;
    }
}

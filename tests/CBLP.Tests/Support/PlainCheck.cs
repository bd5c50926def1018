namespace CBLP.Tests.Support;

/// <summary>The rules straight from their formulas, over all pairs: a second opinion on the verifier.</summary>
internal static class PlainCheck
{
    public static IEnumerable<string> Faults(Problem problem, Layout layout)
    {
        var (objects, heights, shelfOf, balance) = (problem.Objects, problem.Container.Shelves, layout.Partition.ShelfOf, problem.Balance);
        var all = Enumerable.Range(0, objects.Length).ToArray();
        double Floor(int item) => heights.Take(shelfOf[item]).Sum();
        double Reach(int item) => Math.Sqrt(layout.X[item] * layout.X[item] + layout.Y[item] * layout.Y[item]) + objects[item].Radius;
        double Mean(Func<int, double> of) => all.Sum(item => objects[item].Mass * of(item)) / problem.TotalMass;
        var slack = 1e-9 * (problem.Objective == Objective.Radius ? all.Max(Reach) : Math.Max(Section(problem.Container, 0), Section(problem.Container, heights.Sum())));

        foreach (var i in all)
        {
            if (objects[i].Height > heights[shelfOf[i]] + 1e-9 * heights.Sum())
                yield return $"{i} is too tall";
            if (!(Reach(i) <= Math.Min(Section(problem.Container, Floor(i)), Section(problem.Container, Floor(i) + objects[i].Height)) + slack))
                yield return $"{i} crosses the wall";
            foreach (var j in all[..i].Where(j => shelfOf[j] == shelfOf[i]))
            {
                if (double.Hypot(layout.X[i] - layout.X[j], layout.Y[i] - layout.Y[j]) < objects[i].Radius + objects[j].Radius - slack)
                    yield return $"{i} overlaps {j}";
            }
        }

        double[] loads = [.. heights.Select((_, shelf) => Mean(item => shelfOf[item] == shelf ? 1 : 0))];
        if (loads.Contains(0))
            yield return "a shelf is empty";
        if (problem.MassOrder && loads.Zip(loads.Skip(1)).Any(pair => pair.Item2 > pair.Item1 + 1e-9))
            yield return "the loads grow upward";
        if (Math.Abs(Mean(item => layout.X[item]) - balance.TargetX) > balance.ToleranceX + slack
            || Math.Abs(Mean(item => layout.Y[item]) - balance.TargetY) > balance.ToleranceY + slack
            || Math.Abs(Mean(item => Floor(item) + objects[item].Height / 2) - (balance.TargetZ ?? 0)) > balance.ToleranceZ + 1e-9 * heights.Sum())
        {
            yield return "the center of mass is out of its box";
        }
    }

    private static double Section(Container container, double z) => container switch
    {
        Cone cone => cone.BottomRadius - z / cone.Shelves.Sum() * (cone.BottomRadius - cone.TopRadius),
        Paraboloid paraboloid => paraboloid.Radius * Math.Sqrt(Math.Max(0, 1 - z / paraboloid.Shelves.Sum())),
        _ => ((Cylinder)container).Radius ?? double.PositiveInfinity,
    };
}

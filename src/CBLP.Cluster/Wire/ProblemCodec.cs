using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Cluster.Wire;

/// <summary>Between a problem and its message in job.proto, whose enumerations have the model's numbers.</summary>
internal static class ProblemCodec
{
    public static Proto.Problem Encode(Problem problem)
    {
        var (objects, plan) = (problem.Objects, ContainerPlan.Of(problem.Container));
        var message = new Proto.Problem
        {
            Name = problem.Name,
            Shape = (Proto.Problem.Types.Shape)plan.Shape,
            Shelves = { plan.Shelves },
            Goal = (Proto.Problem.Types.Goal)problem.Objective,
            Ids = { objects.Select(item => item.Id) },
            Radii = { objects.Select(item => item.Radius) },
            Heights = { objects.Select(item => item.Height) },
            Masses = { objects.Select(item => item.Mass) },
            Heats = { LimitedHeat.Heat.IsGivenIn(problem) ? objects.Select(item => item.Heat) : [] },
            ObjectRules = { objects.Select(RulesOf).OfType<Proto.ObjectRules>() },
            LengthUnit = problem.Units.Length ?? "",
            MassUnit = problem.Units.Mass ?? "",
            Boxes = { objects.Select(BoxOf).OfType<Proto.Box>() },
            ObjectDetails = { objects.Select(DetailCodec.Encode).OfType<Proto.ObjectDetails>() },
            IsGivenByDiameter = plan.IsGivenByDiameter,
            Corners = { plan.Corners.SelectMany(corner => new[] { corner.X, corner.Y }) },
        };
        if (plan.Radius is { } radius)
            message.Radius = radius;
        if (plan.TopRadius is { } topRadius)
            message.TopRadius = topRadius;
        if (plan.Length is { } length)
            message.Length = length;
        if (plan.Width is { } width)
            message.Width = width;
        if (plan.Sides is { } sides)
            message.Sides = sides;
        RuleCodec.Write(problem.Rules, message);
        return message;
    }

    public static Problem Decode(Proto.Problem problem)
    {
        if (!Enum.IsDefined(problem.Shape) || !Enum.IsDefined(problem.Goal))
            throw new InvalidDataException("The container's shape or the objective is from a later version.");
        var rules = RuleCodec.Read(problem);
        var plan = new ContainerPlan(
            (Shape)problem.Shape,
            problem.Shelves,
            problem.HasRadius ? problem.Radius : null,
            problem.TopRadius
        )
        {
            Rules = rules,
            IsGivenByDiameter = problem.IsGivenByDiameter,
            Length = problem.HasLength ? problem.Length : null,
            Width = problem.HasWidth ? problem.Width : null,
            Sides = problem.HasSides ? problem.Sides : null,
            Corners = [.. problem.Corners.Chunk(2).Select(corner => (corner[0], corner[1]))],
        };
        return new Problem(problem.Name, plan.Build(), (Objective)problem.Goal, ObjectsOf(problem), rules)
        {
            Units = new Units(
                problem.LengthUnit is "" ? null : problem.LengthUnit,
                problem.MassUnit is "" ? null : problem.MassUnit
            ),
        };
    }

    private static LayoutObject[] ObjectsOf(Proto.Problem problem)
    {
        var objects = problem
            .Ids.Select((id, i) => new LayoutObject(id, problem.Radii[i], problem.Heights[i], problem.Masses[i]))
            .ToArray();
        foreach (var box in problem.Boxes)
        {
            var item = objects[box.Item];
            objects[box.Item] = LayoutObject.Box(item.Id, box.Length, box.Width, item.Height, item.Mass) with
            {
                Angles = [.. box.Angles],
            };
        }

        foreach (var rules in problem.ObjectRules)
        {
            objects[rules.Item] = objects[rules.Item] with
            {
                Shelves = [.. rules.Shelves],
                Position = rules.Position is [var x, var y] ? (x, y) : null,
                Mount =
                    rules.TakesEitherMount ? Mount.Either
                    : rules.Hangs ? Mount.Ceiling
                    : Mount.Floor,
            };
        }

        foreach (var (item, heat) in problem.Heats.Index())
            objects[item] = objects[item] with { Heat = heat };
        foreach (var details in problem.ObjectDetails)
            objects[details.Item] = DetailCodec.Apply(details, objects[details.Item]);
        return objects;
    }

    private static Proto.Box? BoxOf(LayoutObject item, int index) =>
        item is { Length: { } length, Width: { } width }
            ? new()
            {
                Item = index,
                Length = length,
                Width = width,
                Angles = { item.Angles },
            }
            : null;

    private static Proto.ObjectRules? RulesOf(LayoutObject item, int index) =>
        item is { Shelves.IsEmpty: true, Position: null, Mount: Mount.Floor }
            ? null
            : new()
            {
                Item = index,
                Shelves = { item.Shelves },
                Position = { item.Position is var (x, y) ? [x, y] : Array.Empty<double>() },
                Hangs = item.Mount == Mount.Ceiling,
                TakesEitherMount = item.Mount == Mount.Either,
            };
}

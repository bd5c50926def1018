using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Rig.Planting;

/// <summary>
/// A problem with a random mix of all rules, whose limits are taken from a layout that is thus valid.
/// </summary>
internal sealed record Planted(Problem Problem, Layout Layout)
{
    public double Value => new MeasuredLayout(Problem, Layout).Value;

    public static Planted From(ulong seed, int mostObjects = 9, Hardships hardships = Hardships.None)
    {
        var rng = new Rng(seed);
        double Sometimes(double low, double high) => rng.Chance(0.4) ? rng.Between(low, high) : 0;
        var isCrowded = hardships.HasFlag(Hardships.Crowded);
        double[] gaps =
        [
            .. Enumerable
                .Range(0, 1 + rng.Below(isCrowded ? 4 : 3))
                .Select(_ => rng.Chance(0.5) ? 2 : rng.Between(1.5, 3)),
        ];
        var (objective, radius) = ((Objective)rng.Below(3), rng.Between(2.2, 4));
        objective =
            hardships.HasFlag(Hardships.Worth) ? Objective.Worth
            : hardships.HasFlag(Hardships.Spacing) ? Objective.Spacing
            : objective;
        var plan = new ContainerPlan(
            objective == Objective.Radius ? Shape.Cylinder : (Shape)rng.Below(3),
            gaps,
            radius,
            radius * rng.Between(0.6, 1.3)
        );
        if (hardships.HasFlag(Hardships.StraightWalls))
            (plan, objective) = PlantedWalls.Instead(plan, objective, rng);

        var middle = PlantedWalls.DiscAround(plan.Build()).Middle;
        var hasModuleRules = hardships.HasFlag(Hardships.ModuleRules);
        if (hasModuleRules)
        {
            plan = plan with
            {
                Rules = plan.Rules.With(
                    ClearZones.Zones,
                    [.. Enumerable.Range(0, rng.Below(3)).Select(_ => Zone(middle, radius, gaps.Length, rng))]
                ),
            };
        }

        if (hardships.HasFlag(Hardships.ManyZones))
            plan = plan with { Rules = plan.Rules.With(ClearZones.Zones, SmallZones(middle, radius, rng)) };

        var structure = rng.Chance(0.4)
            ? new ContainerStructure(
                rng.Between(1, 60),
                rng.Between(0, gaps.Sum()),
                Sometimes(0, 50),
                Sometimes(0, 50),
                Sometimes(0, 50)
            )
            : new();
        if (hardships.HasFlag(Hardships.OffAxis))
        {
            var (x, y) = rng.InDisc(radius);
            structure = new ContainerStructure(rng.Between(5, 80), rng.Between(0, gaps.Sum())) { X = x, Y = y };
        }

        var (hub, clearance) = (Sometimes(0.1, 0.8), new Clearance(Sometimes(0, 0.3), Sometimes(0, 0.2)));
        var count = isCrowded ? mostObjects - rng.Below(mostObjects / 2) : 1 + rng.Below(mostObjects);
        var spacing =
            objective == Objective.Spacing ? rng.Between(0.05, hardships.HasFlag(Hardships.ManyZones) ? 0.15 : 0.5) : 0;
        var kept = new Clearance(Math.Max(spacing, clearance.Objects), Math.Max(spacing, clearance.Wall));
        var scattering = new Scattering(plan.Build(hub, [], structure), kept, hardships, rng);
        var (objects, layout) = scattering.Draw(count);

        // The hub and the zones can leave no room at all in a narrow container.
        if (objects.Length == 0)
        {
            var other = From(rng.Bits(), mostObjects, hardships);
            return other with { Problem = other.Problem.Renamed($"planted-{seed}") };
        }

        if (hardships.HasFlag(Hardships.RightAngles))
        {
            objects = [.. objects.Select((item, i) => item.IsBox ? AtRightAngles(item, layout.Angles[i], rng) : item)];
        }
        else if (hardships.HasFlag(Hardships.Boxes))
        {
            objects =
            [
                .. objects.Select(
                    (item, i) => item.IsBox && rng.Chance(0.3) ? Held(item, layout.Angles[i], rng) : item
                ),
            ];
        }

        var (pinShare, listShare) = isCrowded
            ? (Sometimes(0.05, 0.35), Sometimes(0.2, 0.4))
            : (Sometimes(0.1, 1), Sometimes(0.1, 1));
        objects =
        [
            .. objects.Select(
                (item, i) =>
                    item with
                    {
                        Position = rng.Chance(pinShare) ? (layout.X[i], layout.Y[i]) : null,
                        Shelves = rng.Chance(listShare)
                            ? [.. new[] { layout.Partition.ShelfOf[i], rng.Below(gaps.Length) }.Distinct().Order()]
                            : [],
                    }
            ),
        ];
        var measures = new PlainCheck(new Problem(plan.Build(hub, [], structure), objective, objects), layout);
        var (center, loads, limitShare) = (
            measures.Center,
            measures.Loads,
            isCrowded ? rng.Unit() : Sometimes(0.2, 0.7)
        );
        double?[] tolerance = [.. center.Select(_ => rng.Chance(0.4) ? rng.Between(0.02, 0.3) : default(double?))];
        if (hardships.HasFlag(Hardships.FarTarget))
            (tolerance[0], tolerance[1]) = (0.005, 0.005);
        if (isCrowded)
            tolerance = [.. tolerance.Select(given => rng.Chance(0.5) ? rng.Between(0.005, 0.03) : given)];
        double Target(int axis) => center[axis] + rng.Between(-0.8, 0.8) * (tolerance[axis] ?? 1);
        var balance = new Balance(
            Target(0),
            Target(1),
            tolerance[2] is not null ? Target(2) : scattering.CrowdHeight ?? (rng.Chance(0.5) ? Target(2) : null),
            tolerance[0],
            tolerance[1],
            tolerance[2]
        );

        if (hasModuleRules && rng.Chance(0.5))
        {
            var offset = double.Hypot(center[0] - balance.TargetX, center[1] - balance.TargetY);
            balance = balance with { ToleranceRadial = offset * rng.Between(1.02, 1.3) };
        }

        var container = (Aim.Of(objective).MovesWall && rng.Chance(0.7) ? plan.WithSize(null) : plan).Build(
            hub,
            rng.Chance(0.4) ? [.. loads.Select(load => load * (1 + Sometimes(0, isCrowded ? 0.1 : 0.5)))] : [],
            structure
        );
        var problem = new Problem(
            container,
            objective,
            objects,
            balance,
            massOrder: loads.Zip(loads.Skip(1)).All(pair => pair.Item1 >= pair.Item2) && rng.Chance(0.7),
            $"planted-{seed}"
        )
        {
            Clearance = clearance,
            Grid = scattering.Pitch,
            MaxTilt =
                hasModuleRules && rng.Chance(0.4)
                    ? new MeasuredLayout(new Problem(container, objective, objects), layout).Inertia.Tilt
                        * rng.Between(1.02, 1.3)
                    : null,
            AllowEmptyShelves = loads.Contains(0) || rng.Chance(0.2),
            InertiaLimits = InertiaLimits.From([
                .. measures.Inertia.Select(value =>
                    rng.Chance(limitShare)
                        ? Math.Abs(value) * rng.Between(1.02, isCrowded ? 1.1 : 1.3)
                        : default(double?)
                ),
            ]),
        };
        var planted = new Planted(problem, layout);
        planted = hardships.HasFlag(Hardships.OpenMounts) ? planted.WithOpenMounts(rng) : planted;
        planted = hardships.HasFlag(Hardships.Distances) ? planted.WithDistances(rng) : planted;
        planted = hardships.HasFlag(Hardships.Heat) ? planted.WithHeat(rng) : planted;
        planted = hardships.HasFlag(Hardships.NoSlack) ? planted.Strained(0) : planted;
        return objective == Objective.Worth ? planted.WithDecoys(rng) : planted;
    }

    /// <summary>
    /// The problem with its limits drawn in to the layout, and past it by this share of their scales. The layout
    /// must leave nothing out.
    /// </summary>
    public Planted Strained(double share)
    {
        var measured = new MeasuredLayout(Problem, Layout);
        var (container, balance, center) = (Problem.Container, Problem.Balance, measured.CenterOfMass);
        var plan = ContainerPlan.Of(container);
        var isOpen = double.IsInfinity(container.Size);
        if (container.IsUpright && plan.Corners.IsEmpty && !isOpen)
            plan = plan.WithSize(measured.NeededSize * (1 - share));
        var width = isOpen ? measured.ContainerRadius : plan.Build().WidestRadius;
        double? Tight(double? limit, double? actual, double scale) =>
            limit is null ? null : Math.Max(0, Math.Abs(actual!.Value) - share * scale);

        ImmutableArray<double> loads =
        [
            .. container.MaxLoads.Zip(measured.Loads, (limit, load) => Tight(limit, load, Problem.TotalMass)!.Value),
        ];
        var box = new Balance(
            balance.TargetX,
            balance.TargetY,
            balance.TargetZ,
            Tight(balance.ToleranceX, center.X - balance.TargetX, width),
            Tight(balance.ToleranceY, center.Y - balance.TargetY, width),
            Tight(balance.ToleranceZ, center.Z - balance.TargetZ, container.Height)
        )
        {
            ToleranceRadial = Tight(
                balance.ToleranceRadial,
                double.Hypot(center.X - balance.TargetX, center.Y - balance.TargetY),
                width
            ),
        };
        var inertia = Problem.InertiaLimits.Components.Zip(measured.Inertia.Components, (limit, actual) =>
            Tight(limit, actual, measured.Inertia.Trace)
        );
        var distances = Problem.Distances.Zip(Problem.DistanceEnds, (limit, ends) =>
        {
            var apart = new PlainCheck(Problem, Layout).Distance(ends.First, ends.Second);
            var most = Tight(limit.Max, apart, width);
            return new DistanceLimit(
                limit.First,
                limit.Second,
                limit.Min is null ? null : most ?? apart + share * width,
                most
            );
        });
        var problem = new Problem(
            plan.Build(container.HubRadius, loads, container.Structure),
            Problem.Objective,
            Problem.Objects,
            box,
            Problem.MassOrder,
            Problem.Name
        )
        {
            Clearance = Problem.Clearance,
            Grid = Problem.Grid,
            Distances = [.. distances],
            MaxTilt = Tight(Problem.MaxTilt, measured.Inertia.Tilt, 1_000),
            AllowEmptyShelves = Problem.AllowEmptyShelves,
            InertiaLimits = InertiaLimits.From([.. inertia]),
        };
        return this with { Problem = problem };
    }

    private static KeepOutZone Zone(Complex middle, double radius, int shelves, Rng rng)
    {
        var (x, y) = Near(middle, radius, rng);
        var zone = rng.Chance(0.5)
            ? KeepOutZone.Round(x, y, rng.Between(0.1, 0.6))
            : KeepOutZone.Rectangular(x, y, rng.Between(0.2, 2), rng.Between(0.2, 1), rng.Between(0, 180));
        return zone with { ShelfNumbers = rng.Chance(0.5) ? [] : [1 + rng.Below(shelves)] };
    }

    private static ImmutableArray<KeepOutZone> SmallZones(Complex middle, double radius, Rng rng)
    {
        var count = 20 + rng.Below(41);
        var side = (int)Math.Sqrt(count);
        double Line(int index) => radius * (2 * index + 1 - side) / side;
        KeepOutZone Bolt(int index) =>
            KeepOutZone.Round(middle.Real + Line(index % side), middle.Imaginary + Line(index / side), 0.06);
        KeepOutZone Anywhere(int _)
        {
            var (x, y) = Near(middle, radius, rng);
            return KeepOutZone.Rectangular(x, y, rng.Between(0.1, 0.5), 0.1, rng.Between(0, 180));
        }

        return rng.Chance(0.5)
            ? [.. Enumerable.Range(0, side * side).Select(Bolt)]
            : [.. Enumerable.Range(0, count).Select(Anywhere)];
    }

    private static (double X, double Y) Near(Complex middle, double radius, Rng rng)
    {
        var (x, y) = rng.InDisc(radius);
        return (middle.Real + x, middle.Imaginary + y);
    }

    private static LayoutObject AtRightAngles(LayoutObject box, double angle, Rng rng) =>
        box with
        {
            Angles = rng.Below(5) switch
            {
                0 => [angle],
                1 => [0, 90, 180, 270],
                _ => [0, 90],
            },
        };

    private static LayoutObject Held(LayoutObject box, double angle, Rng rng) =>
        box with
        {
            Angles = rng.Chance(0.5) ? [angle] : [angle - 90, angle],
        };
}

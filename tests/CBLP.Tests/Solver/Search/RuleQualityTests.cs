namespace CBLP.Tests.Solver.Search;

/// <summary>Every rule in the large: with breathing, and with the shelves shared among workers.</summary>
public sealed class RuleQualityTests
{
    private const int Objects = 1_200,
        Shelves = 6;

    private static readonly Problem Bare = Problems.Stack(Objects, Shelves);

    /// <summary>The radius at which the objects cover each shelf whole.</summary>
    private static readonly double Melted = Math.Sqrt(Bare.Objects.Sum(item => item.Radius * item.Radius) / Shelves);

    /// <summary>With each problem, the share of the ground beside the hub that its layout must cover.</summary>
    private static readonly Dictionary<string, (Problem Problem, double Cover)> Cases = new()
    {
        ["a hub"] = (WithHub(Bare, 2), 0.86),
        ["pins"] = (
            Bare.With(objects: Bare.Objects.Select((item, i) => i < 4 ? item with { Position = (2.0 * i, 3) } : item)),
            0.865
        ),
        ["a limit on the inertia that does not bind"] = (
            Limited(new InertiaLimits(xx: Bare.TotalMass * (Melted * Melted + 20))),
            0.865
        ),
        ["no products of inertia"] = (Limited(new InertiaLimits(xy: 0, xz: 0, yz: 0)), 0.85),
        ["a hub and a target off the axis"] = (
            WithHub(Bare.With(balance: new Balance(1, 0.5, toleranceX: 0, toleranceY: 0)), 2),
            0.84
        ),

        // Half of the objects hang above the others, so each shelf is covered twice.
        ["hanging objects"] = (
            Bare.With(
                objects: Bare.Objects.Select(
                    (item, i) => new LayoutObject(item.Id, item.Radius, 1, item.Mass) { Mount = (Mount)(i % 2) }
                )
            ),
            2 * 0.83
        ),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Shared_shelves_merge_into_a_dense_layout_with(string rule)
    {
        var (problem, cover) = Cases[rule];
        var radius = problem.Solve(units: 16, workers: 2).ValidValue();
        var hub = problem.Container.HubRadius;
        var covered = Melted * Melted / (radius * radius - hub * hub);
        Assert.True(covered >= cover, $"Only {covered:P1} is covered.");
    }

    /// <summary>
    /// Nothing beats the objects melted into rings, the densest inside. Discs that cover 80% of that ground are a
    /// quarter farther out in the square; in any order of density they would be over half as far again.
    /// </summary>
    [Fact]
    public void The_least_inertia_has_the_dense_objects_inside()
    {
        var objects = Problems.Stack(600, 1).Objects;
        double covered = 0,
            melted = 0;
        foreach (var item in objects.OrderByDescending(item => item.Mass / (item.Radius * item.Radius)))
        {
            melted += item.Mass * (2 * covered + item.Radius * item.Radius);
            covered += item.Radius * item.Radius;
        }

        var problem = new Problem(new Cylinder([2], 25), Objective.Inertia, objects);
        Assert.InRange(problem.Solve(units: 5).ValidValue(), melted, melted / 0.8);
    }

    /// <summary>
    /// The objects cover three quarters of the shelves, so the lowest shelves cannot take more than their share.
    /// </summary>
    [Fact]
    public void A_crowded_cone_is_filled_evenly_before_it_is_filled_from_below()
    {
        var cone = new Cone(Bare.Container.Shelves, 1.35 * Melted, Melted) { HubRadius = 1 };
        var problem = new Problem(cone, Objective.Deviation, Bare.Objects, new Balance(targetZ: 0));
        Assert.InRange(problem.Solve(units: 6).ValidValue(), 0, Math.Pow(cone.Height / 2, 2));
    }

    private static Problem WithHub(Problem problem, double radius) =>
        problem.With(new Cylinder(problem.Container.Shelves) { HubRadius = radius });

    private static Problem Limited(InertiaLimits limits) =>
        new(Bare.Container, Bare.Objective, Bare.Objects, Bare.Balance) { InertiaLimits = limits };
}

using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>A balance layout problem. One that could be built makes sense, though it may have no layout.</summary>
public sealed class Problem
{
    /// <exception cref="InvalidProblemException">The parts do not go together, or pass the <see cref="Limits"/>.</exception>
    public Problem(
        Container container, Objective objective, IEnumerable<LayoutObject> objects,
        Balance? balance = null, bool massOrder = true, string name = "problem")
    {
        Container = container;
        Objective = objective;
        Objects = [.. objects];
        Balance = balance ?? new Balance();
        MassOrder = massOrder;
        Name = name;
        TotalMass = Objects.Sum(item => item.Mass);

        if (objective == Objective.Radius)
            Require.That(container is Cylinder, "objective", $"\"radius\" needs a cylinder; for other shapes use \"deviation\"");
        else
            Require.That(double.IsFinite(container.WidestRadius), "container.radius", $"is needed unless the objective is \"radius\"");

        Require.That(Objects.Length > 0, "objects", $"must list at least one object");
        Require.That(Objects.Length <= Limits.MaxObjects, "objects", $"{Objects.Length:N0} objects are over the limit of {Limits.MaxObjects:N0}");
        var ids = new HashSet<string>(Objects.Length);
        foreach (var item in Objects)
            Require.That(ids.Add(item.Id), "objects", $"the id \"{item.Id}\" is used twice");
    }

    public string Name { get; }

    public Container Container { get; }

    public Objective Objective { get; }

    public ImmutableArray<LayoutObject> Objects { get; }

    public Balance Balance { get; }

    /// <summary>Whether shelf loads must not grow upward.</summary>
    public bool MassOrder { get; }

    public double TotalMass { get; }

    public int ShelfCount => Container.Shelves.Length;

    /// <summary>The height of an object's center on a shelf: formula 1.</summary>
    public double CenterHeight(int item, int shelf) => Container.Floor(shelf) + Objects[item].Height / 2;
}

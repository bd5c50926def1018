using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>What an <see cref="Model.Objective"/> means. Nothing but its class asks which it is.</summary>
internal abstract class Aim(Objective objective)
{
    /// <summary>The first that suits a container is its default.</summary>
    public static ImmutableArray<Aim> All { get; } =
    [new RadiusAim(), new DeviationAim(), new InertiaAim(), new ChangeAim()];

    public Objective Objective => objective;

    /// <summary>As files and flags spell it.</summary>
    public string Name { get; } = objective.ToString().ToLowerInvariant();

    /// <summary>Its entry in the form's list.</summary>
    public abstract string Label { get; }

    /// <summary>What is sought, as the report says it.</summary>
    public abstract string Description { get; }

    /// <summary>What its value measures.</summary>
    public abstract Quantity Quantity { get; }

    public abstract Needs Needs { get; }

    /// <summary>Whether the wall follows the layout, so that a given size is only an upper limit.</summary>
    public abstract bool MovesWall { get; }

    /// <summary>Whether the balance target counts even without a tolerance.</summary>
    public virtual bool SeeksTarget => false;

    /// <summary>
    /// Whether it counts the objects that leave their places, and so leaves ties for another aim to break.
    /// </summary>
    public virtual bool KeepsPlaces => false;

    /// <summary>The least revision of the engine that understands it.</summary>
    public abstract int Revision { get; }

    /// <exception cref="InvalidProblemException">It is none of the enumeration's values.</exception>
    public static Aim Of(Objective objective) =>
        All.FirstOrDefault(aim => aim.Objective == objective)
        ?? throw new InvalidProblemException("objective", $"{objective} is not an objective");

    public static Objective DefaultFor(Container container) => All.First(aim => aim.Suits(container)).Objective;

    /// <summary>The one that leaves a container's size open.</summary>
    public static Objective OpeningWallOf(Container container) =>
        All.First(aim => aim.MovesWall && aim.Suits(container)).Objective;

    public abstract double ValueOf(MeasuredLayout measured);

    /// <summary>A value under this is zero but for rounding, and so needs no bound to be optimal.</summary>
    public virtual double Noise(MeasuredLayout measured) => 0;

    /// <exception cref="InvalidProblemException">It cannot be sought in this container.</exception>
    public virtual void Check(Container container) =>
        Require.That(
            double.IsFinite(container.WidestRadius),
            "container.radius",
            $"is needed unless the objective is \"radius\""
        );

    /// <summary>Whether it can be sought in a container of this shape.</summary>
    public virtual bool Suits(Container container) => true;
}

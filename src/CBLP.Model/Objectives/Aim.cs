using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>What an <see cref="Model.Objective"/> means. Nothing but its class asks which it is.</summary>
internal abstract class Aim(Objective objective)
{
    /// <summary>The first that suits a container is its default.</summary>
    public static ImmutableArray<Aim> All { get; } =
    [
        new RadiusAim(),
        new LengthAim(),
        new DeviationAim(),
        new InertiaAim(),
        new WorthAim(),
        new SpacingAim(),
        new ChangeAim(),
    ];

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

    /// <summary>Whether more is better.</summary>
    public virtual bool IsMaximized => false;

    /// <summary>Whether objects that are not required may be left out.</summary>
    public virtual bool Chooses => false;

    /// <summary>A value that every layout reaches.</summary>
    public double AnyValue => IsMaximized ? 0 : double.MaxValue;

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

    /// <summary>The one that leaves a container's size open; null if none does.</summary>
    public static Objective? OpeningWallOf(Container container) =>
        All.FirstOrDefault(aim => aim.MovesWall && aim.Suits(container))?.Objective;

    /// <summary>Whether a value is as good as a goal, but for rounding.</summary>
    public static bool Reaches(double? value, double? goal, bool isMaximized) =>
        isMaximized ? value >= goal * (1 - Limits.Slack) : value <= goal * (1 + Limits.Slack);

    /// <summary>A value as something of which less is better.</summary>
    public double Loss(double value) => IsMaximized ? -value : value;

    public abstract double ValueOf(MeasuredLayout measured);

    /// <summary>A value under this is zero but for rounding, and so needs no bound to be optimal.</summary>
    public virtual double Noise(MeasuredLayout measured) => 0;

    /// <exception cref="InvalidProblemException">It cannot be sought in this container.</exception>
    public virtual void Check(Container container) =>
        Require.That(
            double.IsFinite(container.Size),
            $"container.{container.SizeKey}",
            $"is needed unless the objective is \"{container.SizeKey}\""
        );

    /// <summary>Whether it can be sought in a container of this shape.</summary>
    public virtual bool Suits(Container container) => true;
}

using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Report;

/// <summary>Which values the user gave. No figure is shown that rests on another.</summary>
/// <param name="HasMasses">Whether the objects' masses are the user's.</param>
/// <param name="HasHeights">Likewise.</param>
/// <param name="IsBundle">Whether the layout is only a cross-section, as that of cables in a sheath is.</param>
internal sealed record Basis(bool HasMasses, bool HasHeights, bool IsBundle)
{
    /// <summary>A bundle with a box in it is one of parts.</summary>
    public bool IsOfCables { get; private init; }

    /// <summary>
    /// Whether the view from above shows all: for a bundle, and for one shelf of parts with no heights.
    /// </summary>
    public bool IsFlat { get; private init; }

    /// <summary>Otherwise the worth of a layout is the number of its objects.</summary>
    public bool HasWorths { get; private init; }

    public static Basis Of(Result result)
    {
        var problem = result.Problem;
        var (noMasses, noHeights) = result.Provenance?.StandIns ?? GuessStandIns(problem);
        var isOneLayer =
            problem.Container is { IsUpright: true, Shelves.Length: 1 }
            && problem.Objects.All(item => item.Mount == Mount.Floor);
        var isBundle = isOneLayer && problem.Container is Cylinder && (noMasses || noHeights);
        return new Basis(!noMasses, !noHeights, isBundle)
        {
            IsOfCables = isBundle && !problem.HasBoxes,
            IsFlat = isBundle || (isOneLayer && noHeights),
            HasWorths = problem.Objects.Any(item => item.Worth != 1),
        };
    }

    /// <summary>Where nothing records it: values that are all 1, and that no rule needs, only stand in.</summary>
    public static StandIns GuessStandIns(Problem problem)
    {
        var frame = ProblemFrame.Of(problem);
        var height = Math.Min(1, problem.Container.Height);
        return new StandIns(
            Masses: !frame.NeedsMasses && problem.Objects.All(item => item.Mass == 1),
            Heights: !frame.NeedsHeights
                && problem.Objects.All(item => item.Height == height && item.Mount == Mount.Floor)
        );
    }
}

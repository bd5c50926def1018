using System.Xml.Linq;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Report;

/// <summary>The figures at the head of a report.</summary>
internal sealed class Headlines(Subject subject)
{
    private readonly Figures _figures = subject.Figures;
    private readonly MeasuredLayout _layout = subject.Layout;
    private readonly Problem _problem = subject.Problem;

    /// <summary>The first of them, which stands for the result in a list of jobs.</summary>
    public (string Name, string Text) Leading => OfLayout.First();

    private IEnumerable<(string, string)> OfLayout =>
        subject.Basis.IsBundle && !_problem.Aim.IsMaximized ? OfBundle() : OfModule();

    public XElement Draw() => Blocks.Terms("figures", OfLayout.Concat(OfMasses()));

    private static string Percent(double share) => $"{100 * share:F1}%";

    private IEnumerable<(string, string)> OfModule() =>
        [
            .. OfObjective(),
            _problem.Container.Wall is null
                ? ("Container diameter", _figures.Length(2 * _layout.ContainerRadius))
                : ("Container size", ContainerText.Built(_layout, _figures)),
            (_problem.ShelfCount > 1 ? "Fill of the fullest shelf" : "Fill", Percent(Fill.Of(_layout))),
        ];

    private IEnumerable<(string, string)> OfBundle()
    {
        var radius = _layout.NeededSize;
        yield return ("Outer diameter", _figures.Length(2 * radius));
        yield return ("Fill", Percent(Fill.Of(_layout, radius)));
        if (_problem.Container is Cylinder { Radius: { } bore })
        {
            yield return ("Container diameter", _figures.Length(2 * bore));
            yield return ("Fill of the container", Percent(Fill.Of(_layout, bore)));
        }

        IEnumerable<(string, string)> proof = _problem.Aim.MovesWall
            ? [("Lower bound on the diameter", _figures.Length(2 * subject.Result.LowerBound)), Gap()]
            : OfObjective();
        foreach (var figure in proof)
            yield return figure;
    }

    private IEnumerable<(string, string)> OfObjective()
    {
        var aim = _problem.Aim;
        var placed = ("Objects placed", $"{_problem.Objects.Length:N0} of {_layout.Whole.Objects.Length:N0}");
        yield return aim.Chooses && !subject.Basis.HasWorths ? placed : (NameOf(aim), _figures.Value(_layout.Value));
        yield return (Figures.NameOfBound(aim), _figures.Bound);
        if (!aim.IsMaximized || subject.Result.UpperBound is not null)
            yield return Gap();
        if (aim.Chooses && subject.Basis.HasWorths)
            yield return placed;
        if (_problem.TieAim is { MovesWall: false } tie)
            yield return (NameOf(tie), _figures.Of(_layout.TieValue, tie.Quantity));
    }

    private string NameOf(Aim aim) =>
        (aim.MovesWall, _problem.Container) switch
        {
            (true, Prism) => "Inner radius",
            (true, Box { Width: null }) => "Side",
            _ => $"{aim.Objective}",
        };

    /// <summary>Beside a spacing, a plain "gap" would be taken for one between objects.</summary>
    private (string, string) Gap() =>
        (_problem.Aim.IsMaximized ? "Short of the bound by" : "Gap", $"{100 * subject.Result.Gap:F2}%");

    private IEnumerable<(string, string)> OfMasses()
    {
        if (!subject.Basis.HasMasses)
            yield break;
        var (x, y, z) = _layout.CenterOfMass;
        double[] center = subject.Basis.HasHeights ? [x, y, z] : [x, y];
        var coordinates = string.Join(", ", center.Select(_figures.Coordinate));
        yield return ("Center of mass", Figures.WithUnit(coordinates, _problem.Units.Length));
        var structure = _problem.Container.Structure.Mass;
        if (structure > 0)
        {
            yield return ("Mass of the objects", _figures.Mass(_problem.TotalMass));
            yield return ("Mass of the structure", _figures.Mass(structure));
        }

        yield return ("Total mass", _figures.Mass(_problem.TotalMass + structure));
    }
}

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

    private IEnumerable<(string, string)> OfLayout => subject.Basis.IsBundle ? OfBundle() : OfModule();

    public XElement Draw() => Blocks.Terms("figures", OfLayout.Concat(OfMasses()));

    private static string Percent(double share) => $"{100 * share:F1}%";

    private IEnumerable<(string, string)> OfModule() =>
        [
            .. OfObjective(),
            ("Container diameter", _figures.Length(2 * _layout.ContainerRadius)),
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

    private IEnumerable<(string, string)> OfObjective() =>
        [
            ($"{_problem.Objective}", _figures.Value(_layout.Value)),
            ("Lower bound", _figures.Value(subject.Result.LowerBound)),
            Gap(),
            .. _problem.TieAim is { MovesWall: false } tie
                ? [($"{tie.Objective}", _figures.Of(_layout.TieValue, tie.Quantity))]
                : Array.Empty<(string, string)>(),
        ];

    private (string, string) Gap() => ("Gap", $"{100 * subject.Result.Gap:F2}%");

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

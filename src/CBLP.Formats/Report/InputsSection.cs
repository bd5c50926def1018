using System.Xml.Linq;
using CBLP.Model;
using CBLP.Model.Containers;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>What was asked and how it was run, defaults included, so that a reader needs no input file.</summary>
internal sealed class InputsSection(Result result, Basis basis)
{
    private const string None = "none (default)";
    private const string Unknown = "not recorded";

    private readonly Problem _problem = result.Problem;
    private readonly Container _container = result.Problem.Container;
    private readonly string _inertiaUnit = new Figures(result).InertiaUnit;

    public XElement Draw() =>
        Group(
            "pair wide",
            Section("Inputs", Terms("facts", [.. OfContainer(), .. OfRules()])),
            Section("The run", Terms("facts", OfRun()), Terms("signature", [("Checked by", ""), ("Date", "")]))
        );

    private static string Listed(IEnumerable<double> values, string? unit) =>
        Figures.WithUnit(string.Join("; ", values.Select(Figures.Exact)), unit);

    private static string Named(string? unit, params (string Name, double? Value)[] values)
    {
        string Shown(double? value) => value is { } given ? Listed([given], unit) : "free";
        return string.Join("; ", values.Select(entry => $"{entry.Name} {Shown(entry.Value)}"));
    }

    private static string Marked(string text, bool isDefault) => isDefault ? $"{text} (default)" : text;

    private string Length(double value) => Listed([value], _problem.Units.Length);

    private IEnumerable<(string, string)> OfRun()
    {
        var provenance = result.Provenance;

        // A job that came through the API as a problem has a date, but no files.
        var inputs = provenance is { Files.IsEmpty: false } ? provenance : null;
        yield return ("Files", inputs is null ? Unknown : string.Join(", ", inputs.Files));
        yield return ("Flags", inputs is null ? Unknown : string.Join(' ', inputs.Flags.DefaultIfEmpty("none")));
        yield return ("Seed", $"{result.Seed}");
        yield return ("Solved on", provenance?.Date is { } date ? $"{date:yyyy-MM-dd} (UTC)" : Unknown);
        yield return ("Solved by", provenance?.Release is { } release ? $"cblp {release}" : Unknown);
        yield return ("Report date", $"{DateTime.UtcNow:yyyy-MM-dd} (UTC)");
        yield return ("Report by", $"cblp {ThisRelease.Name}");
    }

    private IEnumerable<(string, string)> OfContainer()
    {
        yield return ("Unit of length", _problem.Units.Length ?? "not stated");
        yield return basis.HasMasses ? ("Unit of mass", _problem.Units.Mass ?? "not stated") : ("Masses", "not given");
        yield return ("Objective", _problem.Aim.Description);
        yield return ("Container", Outline());
        yield return basis.HasHeights
            ? ("Compartment heights", $"{Listed(_container.Shelves, _problem.Units.Length)}, from the bottom")
            : ("Heights", "not given");
        yield return ("Hub", _container.HubRadius > 0 ? $"radius {Length(_container.HubRadius)}" : None);
        foreach (var (index, zone) in _container.KeepOut.Index())
            yield return (ShelfZone.TitleOf(index + 1), Described(zone));
        if (basis.HasMasses || _container.Structure.Mass > 0)
            yield return ("Structure", Structure());
    }

    private IEnumerable<(string, string)> OfRules()
    {
        var clearance = _problem.Clearance;
        var boundary = (HasHub: _container.HubRadius > 0, HasZones: !_container.KeepOut.IsEmpty) switch
        {
            (HasHub: true, HasZones: true) => "the wall, the hub and the zones",
            (HasHub: true, HasZones: false) => "the wall and the hub",
            (HasHub: false, HasZones: true) => "the wall and the zones",
            _ => "the wall",
        };
        yield return ("Clearance between objects", Marked(Length(clearance.Objects), clearance.Objects == 0));
        yield return ($"Clearance to {boundary}", Marked(Length(clearance.Wall), clearance.Wall == 0));
        foreach (var (index, distance) in _problem.Distances.Index())
            yield return ($"Distance {index + 1}", Described(distance));
        if (_problem.ShelfCount > 1)
        {
            yield return ("Empty shelves", _problem.AllowEmptyShelves ? "allowed" : "not allowed (default)");
            yield return ("Mass order", _problem.MassOrder ? "on (default): loads do not grow upward" : "off");
        }

        if (!basis.HasMasses)
            yield break;
        var loads = _container.MaxLoads;
        yield return ("Load limits", loads.IsEmpty ? None : $"{Listed(loads, _problem.Units.Mass)}, from the bottom");
        yield return ("Balance target", Target());
        yield return ("Balance tolerance", Tolerance());
        yield return ("Inertia limits", InertiaLimits());
        if (_problem.MaxTilt is { } tilt)
            yield return ("Tilt limit", $"{Figures.Exact(tilt)}° between z and the principal axis nearest to it");
    }

    private string Described(KeepOutZone zone)
    {
        var unit = _problem.Units.Length;
        var shape = zone is { Length: { } length, Width: { } width }
            ? $"{Figures.WithUnit(Figures.Sides(length, width), unit)} at {Figures.Exact(zone.Angle)}°"
            : $"radius {Length(zone.Radius!.Value)}";
        var shelves = zone.ShelfNumbers switch
        {
            [] => "on every shelf",
            [var only] => $"on shelf {only}",
            var numbers => $"on shelves {string.Join(", ", numbers)}",
        };
        return $"{shape}; {Named(unit, ("x", zone.X), ("y", zone.Y))}; {shelves}";
    }

    private string Described(DistanceLimit distance)
    {
        var range = distance switch
        {
            { Min: { } min, Max: { } max } => $"from {Figures.Exact(min)} to {Length(max)}",
            { Min: { } min } => $"at least {Length(min)}",
            _ => $"at most {Length(distance.Max!.Value)}",
        };
        return $"{distance.First} and {distance.Second}: {range} between centers";
    }

    private string Outline() =>
        _container switch
        {
            Cone cone =>
                $"cone, radius {Length(cone.BottomRadius)} at the bottom and {Length(cone.TopRadius)} at the top",
            Paraboloid paraboloid => $"paraboloid, radius {Length(paraboloid.Radius)} at the base",
            Cylinder { Radius: { } radius } when _problem.Aim.MovesWall => $"cylinder, radius at most {Length(radius)}",
            Cylinder { Radius: { } radius } => $"cylinder, radius {Length(radius)}",
            _ => "cylinder of any radius",
        };

    private string Structure()
    {
        var structure = _container.Structure;
        var (xx, yy, zz, _, _, _) = structure.Inertia;
        return structure is { Mass: 0, Inertia.Trace: 0 }
            ? "no mass (default)"
            : $"mass {Listed([structure.Mass], _problem.Units.Mass)} at z = {Length(structure.Z)}; "
                + $"inertia {Named(_inertiaUnit, ("xx", xx), ("yy", yy), ("zz", zz))}";
    }

    private string Target()
    {
        var balance = _problem.Balance;
        var target = Named(
            _problem.Units.Length,
            ("x", balance.TargetX),
            ("y", balance.TargetY),
            ("z", balance.TargetZ)
        );
        return Marked(target, balance is { TargetX: 0, TargetY: 0, TargetZ: null });
    }

    private string Tolerance()
    {
        var (x, y, z) = (_problem.Balance.ToleranceX, _problem.Balance.ToleranceY, _problem.Balance.ToleranceZ);
        if (_problem.Balance.ToleranceRadial is { } radial)
        {
            // The radial tolerance holds x and y, so neither is free.
            (string Name, double? Value)[] across = [("radial", radial), ("x", x), ("y", y)];
            return Named(_problem.Units.Length, [.. across.Where(axis => axis.Value is not null), ("z", z)]);
        }

        return (x ?? y ?? z) is null ? None : Named(_problem.Units.Length, ("x", x), ("y", y), ("z", z));
    }

    private string InertiaLimits() =>
        _problem.InertiaLimits.Given.Any()
            ? Named(_inertiaUnit, [.. Inertia.Names.Zip(_problem.InertiaLimits.Components)])
            : None;
}

using System.Text.Json;
using System.Xml.Linq;
using CBLP.Model;
using CBLP.Model.Containers;
using static CBLP.Formats.Markup;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>A row for each object, with what was given for it and where it is. parts.js sorts it.</summary>
internal sealed class PartsSection(Result result, Basis basis)
{
    /// <summary>A longer table is slow to show, so the page keeps its other rows as data.</summary>
    private const int MostShown = 1_000;

    private readonly ImmutableArray<LayoutObject> _objects = result.Problem.Objects;
    private readonly Units _units = result.Problem.Units;
    private readonly Figures _figures = new(result);

    public XElement Draw()
    {
        Column[] columns = [.. Given(), .. result.Best is { } layout ? Outcome(layout) : []];
        string[] Row(int item) => Array.ConvertAll(columns, column => column.Cell(item));
        var rows = Enumerable.Range(0, _objects.Length).Select(Row);
        var titles = columns.Select(column =>
            Tag("button", ("type", "button"), ("class", column.IsNumber ? "number" : null)).With(column.Title)
        );
        var isLong = _objects.Length > MostShown;
        var more = Tag("p", ("class", "more"), ("data-rows", isLong ? JsonSerializer.Serialize(rows) : null))
            .With(
                $"The first {MostShown:N0} of {_objects.Length:N0} rows are shown. ",
                Tag("button", ("type", "button")).With("Show all")
            );
        return Section(
                basis.IsOfCables ? "Cables" : "Parts",
                Table("parts", titles, rows.Take(MostShown)),
                isLong ? more : null,
                result.Best is null ? null : Note($"Positions are those of the centers, {Origin()}.{Remarks()}")
            )
            .Set(("class", "long"));
    }

    private string Origin() =>
        (result.Problem.Container, basis.IsFlat) switch
        {
            (Prism { Corners.IsEmpty: false }, true) => "from the same origin as the container's corners",
            (Prism { Corners.IsEmpty: false }, false) =>
                "from the same origin as the container's corners, with z up from the lowest shelf",
            (_, true) => basis.IsBundle ? "from the axis" : "from the middle of the container",
            _ => "from the middle of the lowest shelf, with z up",
        };

    private string Remarks() =>
        (result.Problem.HasBoxes ? " A box's angle goes counterclockwise from x to its length." : "")
        + (result.Problem.LeavesMountsOpen ? " Where the mount is “either”, “Fixed to” is the solver's choice." : "");

    private IEnumerable<Column> Given()
    {
        Column Size(string title, string? unit, Func<LayoutObject, double?> size) =>
            new(
                Titled(title, unit),
                item => size(_objects[item]) is { } given ? Figures.Exact(given) : "",
                IsNumber: true
            );
        yield return new("Name", item => _objects[item].Id);
        if (_objects.Any(item => !item.IsBox))
            yield return Size("Diameter", _units.Length, item => item.IsBox ? null : 2 * item.Radius);
        if (result.Problem.HasBoxes)
        {
            yield return Size("Length", _units.Length, item => item.Length);
            yield return Size("Width", _units.Length, item => item.Width);
        }

        if (basis.HasHeights)
            yield return Size("Height", _units.Length, item => item.Height);
        if (basis.HasMasses)
            yield return Size("Mass", _units.Mass, item => item.Mass);
        foreach (var key in Catalog.Amounts.Where(key => key.IsGivenIn(result.Problem)))
            yield return Size(key.Label, null, item => key.Of(item));
        if (_objects.Any(item => item.MassMargin > 0))
            yield return Size("Mass margin", "%", item => Rounding.Clean(100 * item.MassMargin));
        if (_objects.Any(item => item.CenterOfMass != default))
            yield return new(Titled("Own center of mass", _units.Length), OwnCenter);
        if (_objects.Any(item => !item.KeepClear.IsNone))
            yield return new(Titled("Kept clear", _units.Length), KeptClearBy);
        if (basis.HasWorths)
            yield return Size("Worth", null, item => item.Worth);
        if (_objects.Any(item => item.IsRequired))
            yield return new("Required", item => _objects[item].IsRequired ? "yes" : "no");
        if (_objects.Any(item => item.MoveCost != 1))
            yield return Size("Move cost", null, item => item.MoveCost);
        if (_objects.Any(item => item.Mount != Mount.Floor))
            yield return new("Mount", item => Json.ResultWriter.Spelled(_objects[item].Mount));
        if (_objects.Any(item => !item.Shelves.IsEmpty))
            yield return new("Allowed shelves", AllowedShelves);
        if (_objects.Any(item => !item.Angles.IsEmpty))
            yield return new(Titled("Allowed angles", "°"), AllowedAngles);
        if (_objects.Any(item => item.Position is not null))
            yield return new(Titled("Pinned at", _units.Length), Pin);
    }

    /// <summary>An object that is left out has an empty cell for each figure of its place.</summary>
    private IEnumerable<Column> Outcome(MeasuredLayout layout)
    {
        var listed = Subject.ListedPlaces(layout);
        int IndexOf(int item) => Array.BinarySearch(listed, item);
        if (result.Problem.Aim.Chooses)
            yield return new("Placed", item => IndexOf(item) >= 0 ? "yes" : "no");
        foreach (var column in Placed(layout))
        {
            yield return column with
            {
                Cell = item => IndexOf(item) >= 0 ? column.Cell(IndexOf(item)) : "",
            };
        }
    }

    /// <summary>Their cells go by the layout's own order.</summary>
    private IEnumerable<Column> Placed(MeasuredLayout layout)
    {
        Column Axis(string name, Func<int, double> coordinate) =>
            new(Titled(name, _units.Length), item => _figures.Coordinate(coordinate(item)), IsNumber: true);
        string Angle(int item) =>
            layout.Problem.Objects[item].HasAngle ? Figures.Degrees(layout.Layout.AngleOf(item)) : "";
        if (!basis.IsFlat)
            yield return new("Shelf", item => $"{layout.Layout.Partition.ShelfOf[item] + 1}", IsNumber: true);
        if (result.Problem.LeavesMountsOpen)
            yield return new("Fixed to", item => Json.ResultWriter.Spelled(layout.SeatOf(item).Mount));
        yield return Axis("x", item => layout.Layout.X[item]);
        yield return Axis("y", item => layout.Layout.Y[item]);
        if (basis is { HasHeights: true, IsFlat: false })
            yield return Axis("z", item => layout.Center(item).Z);
        if (result.Problem.HasAngles)
            yield return new(Titled("Angle", "°"), Angle, IsNumber: true);
    }

    private string AllowedShelves(int item) =>
        _objects[item].Shelves is [_, ..] shelves ? string.Join(", ", shelves.Select(shelf => shelf + 1)) : "all";

    private string AllowedAngles(int item) =>
        _objects[item] switch
        {
            { IsBox: false } => "",
            { Angles: [] } => "any",
            var box => string.Join("; ", box.Angles.Select(Figures.Exact)),
        };

    private string OwnCenter(int item) =>
        _objects[item].CenterOfMass is var (x, y, z) && (x, y, z) != (0, 0, 0)
            ? string.Join("; ", new[] { x, y, z }.Select(Figures.Exact))
            : "";

    private string KeptClearBy(int item) =>
        _objects[item].KeepClear is { IsNone: false } clear
            ? KeptClear.Describe(clear, new Wording(new Units(), Figures.Exact, "; "))
            : "";

    private string Pin(int item) =>
        _objects[item].Position is var (x, y) ? $"{Figures.Exact(x)}; {Figures.Exact(y)}" : "";

    private sealed record Column(string Title, Func<int, string> Cell, bool IsNumber = false);
}

using System.Numerics;
using System.Text;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Formats.Exports;

/// <summary>
/// A drawing in DXF 2007, the first version in UTF-8. Each shelf is a layer. An object is a circle or a closed
/// polyline at the height of its underside, with its own height as the thickness, and so a cylinder or a box in 3D.
/// </summary>
internal sealed class DxfDrawing(DxfFile file, MeasuredLayout layout)
{
    private const string ContainerLayer = "CONTAINER";
    private const string CenterLayer = "CENTER_OF_MASS";
    private const string DistanceLayer = "DISTANCES";
    private const int Yellow = 2;
    private const int Cyan = 4;
    private const int Gray = 8;
    private const int Red = 1;
    private const int Colors = 6;
    private const int Centered = 4;
    private const int Closed = 1;

    /// <summary>A text's height is that of its capitals, which is this share of Arial's size.</summary>
    private const double CapitalHeight = 0.7;

    /// <summary>Of a cylinder's radius, or of half of a box's shorter side.</summary>
    private const double TallestText = 0.4;

    private IEnumerable<int> KeepingClear =>
        Enumerable
            .Range(0, layout.Problem.Objects.Length)
            .Where(item => !layout.Problem.Objects[item].KeepClear.IsNone);

    public static void Write(Stream stream, MeasuredLayout layout)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\r\n" };
        var file = new DxfFile(writer);
        var drawing = new DxfDrawing(file, layout);
        var shelves = Enumerable
            .Range(0, layout.Problem.ShelfCount)
            .Select(shelf => (LayerOf(shelf), 1 + (shelf + 1) % Colors));
        var zones = Enumerable
            .Range(0, layout.Problem.ShelfCount)
            .Where(shelf => ShelfZone.On(layout.Problem.Container, shelf).Any())
            .Select(shelf => (ZoneLayerOf(shelf), Gray));
        var clear = drawing
            .KeepingClear.Select(item => layout.SeatOf(item).Shelf)
            .Distinct()
            .Order()
            .Select(shelf => (ClearLayerOf(shelf), Cyan));
        (string, int)[] distances = layout.Problem.Distances.IsEmpty ? [] : [(DistanceLayer, Yellow)];
        file.Write(
            drawing.Variables,
            WallSection.Widest(layout).Extent,
            [(ContainerLayer, Gray), (CenterLayer, Red), .. shelves, .. zones, .. clear, .. distances],
            drawing.Entities
        );
    }

    private static string LayerOf(int shelf) => $"SHELF_{shelf + 1}";

    private static string ZoneLayerOf(int shelf) => $"KEEP_OUT_{shelf + 1}";

    private static string ClearLayerOf(int shelf) => $"KEEP_CLEAR_{shelf + 1}";

    private static double TextHeight(string name, Footprint ground) =>
        ground.IsRound
            ? ground.Rounding * Math.Min(TallestText, 1.8 / name.Length)
            : Math.Min(
                TallestText * Math.Min(ground.HalfLength, ground.HalfWidth),
                CapitalHeight * BoxText.LargestSize(ground, [name], BoxText.Along(ground))
            );

    private void Variables()
    {
        var extent = ShelfZone
            .AllOf(layout.Problem.Container)
            .Aggregate(WallSection.Widest(layout).Extent, (all, zone) => all.With(Extent.Of(zone.Ground)));
        var unit = layout.Problem.Units.Length;
        var unitCode = unit switch
        {
            "in" => 1,
            "ft" => 2,
            "mm" => 4,
            "cm" => 5,
            "m" => 6,
            "um" => 13,
            "dm" => 14,
            _ => 0,
        };
        file.Pairs((9, "$INSUNITS"), (70, unitCode), (9, "$MEASUREMENT"), (70, unit is "in" or "ft" ? 0 : 1));
        file.Pairs((9, "$EXTMIN"));
        Point(new Point3(extent.Left, extent.Bottom, 0));
        file.Pairs((9, "$EXTMAX"));
        Point(new Point3(extent.Right, extent.Top, layout.Problem.Container.Height));
    }

    private void Entities()
    {
        var container = layout.Problem.Container;
        var levels = Enumerable.Range(0, container.Shelves.Length).Select(container.Floor).Append(container.Height);
        foreach (var z in levels)
        {
            var wall = WallSection.At(layout, z);
            if (!wall.IsRound)
                Polygon(ContainerLayer, wall.Corners, z, 0);
            else if (wall.Radius > 0)
                Circle(ContainerLayer, new Point3(0, 0, z), wall.Radius, 0);
        }

        if (container.Hub is { } hub)
            Circle(ContainerLayer, default, hub.Radius, container.Height);
        for (var shelf = 0; shelf < container.Shelves.Length; shelf++)
        {
            foreach (var zone in ShelfZone.On(container, shelf))
                Outline(ZoneLayerOf(shelf), zone.Ground, zone.Floor, zone.Height);
        }

        file.Entity("POINT", "AcDbPoint", CenterLayer);
        Point(layout.CenterOfMass);
        foreach (var (index, item) in layout.Problem.Objects.Index())
        {
            var shelf = layout.Layout.Partition.ShelfOf[index];
            var (x, y, z) = layout.Center(index);
            var ground = layout.Footprint(index);
            Outline(LayerOf(shelf), ground, container.Bottom(layout.SeatOf(index), item), item.Height);
            Name(LayerOf(shelf), item.Id, ground, new Point3(x, y, z + item.Height / 2));
        }

        foreach (var index in KeepingClear)
        {
            var (item, seat) = (layout.Problem.Objects[index], layout.SeatOf(index));
            Outline(ClearLayerOf(seat.Shelf), layout.Ground(index), container.Bottom(seat, item), item.Height);
        }

        foreach (var (first, second) in layout.Problem.DistanceEnds)
        {
            var end = layout.Center(second);
            file.Entity("LINE", "AcDbLine", DistanceLayer);
            Point(layout.Center(first));
            file.Pairs((11, end.X), (21, end.Y), (31, end.Z));
        }
    }

    private void Outline(string layer, Footprint ground, double bottom, double height)
    {
        if (ground.IsRound)
            Circle(layer, new Point3(ground.Center.Real, ground.Center.Imaginary, bottom), ground.Rounding, height);
        else
            Polygon(layer, [.. Marks.CornersOf(ground)], bottom, height);
    }

    private void Polygon(string layer, Complex[] corners, double bottom, double thickness)
    {
        file.Entity("LWPOLYLINE", "AcDbPolyline", layer);
        file.Pairs((90, corners.Length), (70, Closed), (38, bottom), (39, thickness));
        foreach (var corner in corners)
            file.Pairs((10, corner.Real), (20, corner.Imaginary));
    }

    /// <summary>On a box it follows the longer side.</summary>
    private void Name(string layer, string name, Footprint ground, Point3 top)
    {
        file.Entity("TEXT", "AcDbText", layer);
        Point(top);
        file.Pairs((40, TextHeight(name, ground)), (1, DxfFile.Escaped(name)));
        if (!ground.IsRound)
            file.Pairs((50, double.RadiansToDegrees(BoxText.Along(ground).Phase)));
        file.Pairs((72, Centered), (11, top.X), (21, top.Y), (31, top.Z), (100, "AcDbText"));
    }

    private void Circle(string layer, Point3 center, double radius, double thickness)
    {
        file.Entity("CIRCLE", "AcDbCircle", layer);
        file.Pairs((39, thickness));
        Point(center);
        file.Pairs((40, radius));
    }

    private void Point(Point3 point) => file.Pairs((10, point.X), (20, point.Y), (30, point.Z));
}

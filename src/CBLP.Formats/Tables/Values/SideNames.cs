using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>The words and letters for an object's measures, in a title or beside a number.</summary>
internal static class SideNames
{
    private static readonly Dictionary<string, Side> Sides = WordLists.Meanings(
        StringComparer.OrdinalIgnoreCase,
        (Side.Length, "length lengths len long l lange laenge longueur longitud largo lunghezza lengte длина д"),
        (Side.Length, "长度 长"),
        (Side.Width, "width widths wide breadth w b breite largeur ancho anchura larghezza breedte ширина ш"),
        (Side.Width, "宽度 宽"),
        (Side.Depth, "depth depths deep tiefe t profondeur p profundidad fondo profondita diepte глубина г"),
        (Side.Depth, "深度 深"),
        (Side.DepthOrDiameter, "d"),
        (Side.Height, "height heights high tall h ht hgt hohe hoehe hauteur altura alto altezza hoogte высота в"),
        (Side.Height, "高度 高"),
        (Side.Diameter, "diameter dia diam od ø durchmesser diametre diametro диаметр"),
        (Side.Thickness, "thickness thick thk dicke starke epaisseur espesor толщина"),
        (Side.Radius, "radius r"),
        (Side.Bore, "id bore")
    );

    public static Side? Of(ReadOnlySpan<char> word) =>
        Sides.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var side) ? side : null;
}

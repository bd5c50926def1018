using System.Globalization;
using System.Text.RegularExpressions;
using CBLP.Formats.Report;

namespace CBLP.Formats.Exports;

/// <summary>The syntax of DXF 2007, and the tables, blocks and dictionaries that every such file must have.</summary>
internal sealed partial class DxfFile(TextWriter writer)
{
    /// <summary>The header comes first, and must name a handle above all that follow.</summary>
    private const string HandleSeed = "FFFFFF";
    private const string NoOwner = "0";

    private static readonly string[] Spaces = ["*Model_Space", "*Paper_Space"];

    private string[] _spaceRecords = [];
    private int _handles;

    /// <summary>The text with a <c>\U+</c> escape for whatever would start a code or end the line.</summary>
    public static string Escaped(string text) => Special().Replace(text, match => $"\\U+{(int)match.Value[0]:X4}");

    public void Pairs(params ReadOnlySpan<(int Code, object Value)> pairs)
    {
        foreach (var (code, value) in pairs)
        {
            writer.WriteLine(code);
            writer.WriteLine(Convert.ToString(value, CultureInfo.InvariantCulture));
        }
    }

    /// <param name="variables">Writes the header's variables.</param>
    /// <param name="view">What the drawing shows from above when it is opened.</param>
    /// <param name="layers">Each with its color's index.</param>
    /// <param name="entities">Writes the model's entities.</param>
    public void Write(Action variables, Extent view, (string Name, int Color)[] layers, Action entities)
    {
        Section("HEADER", () =>
        {
            Pairs((9, "$ACADVER"), (1, "AC1021"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252"));
            Pairs((9, "$HANDSEED"), (5, HandleSeed));
            variables();
        });
        Section("CLASSES", () => { });
        Section("TABLES", () => Tables(view, [("0", 7), .. layers]));
        Section("BLOCKS", Blocks);
        Section("ENTITIES", entities);
        Section("OBJECTS", Dictionaries);
        Pairs((0, "EOF"));
    }

    /// <summary>Starts an entity of the model.</summary>
    public void Entity(string type, string subclass, string layer) =>
        Pairs((0, type), (5, NewHandle()), (330, _spaceRecords[0]), (100, "AcDbEntity"), (8, layer), (100, subclass));

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029^]|%(?=%)|(?<=%)%|\\(?=[UuMm]\+)")]
    private static partial Regex Special();

    private string NewHandle() => $"{++_handles:X}";

    private void Section(string name, Action content)
    {
        Pairs((0, "SECTION"), (2, name));
        content();
        Pairs((0, "ENDSEC"));
    }

    private void Tables(Extent view, (string Name, int Color)[] layers)
    {
        Table("VPORT", "Viewport", ["*Active"], _ =>
        {
            Pairs((10, 0), (20, 0), (11, 1), (21, 1), (12, view.Center.Real), (22, view.Center.Imaginary));
            Pairs((16, 0), (26, 0), (36, 1), (40, 1.1 * Math.Max(view.Width, view.Height)), (41, 1));
        });
        Table("LTYPE", "Linetype", ["ByBlock", "ByLayer", "Continuous"], _ =>
            Pairs((3, ""), (72, 65), (73, 0), (40, 0))
        );
        Table("LAYER", "Layer", [.. layers.Select(layer => layer.Name)], layer =>
            Pairs((62, layers[layer].Color), (6, "Continuous"), (390, NoOwner))
        );

        // The default font has no Cyrillic or Greek letters.
        Table("STYLE", "TextStyle", ["Standard"], _ => Pairs((40, 0), (41, 1), (50, 0), (71, 0), (3, "arial.ttf")));
        Table("VIEW", "View", []);
        Table("UCS", "UCS", []);
        Table("APPID", "RegApp", ["ACAD"]);
        Table("DIMSTYLE", "DimStyle", ["Standard"]);
        _spaceRecords = Table("BLOCK_RECORD", "Block", Spaces);
    }

    /// <returns>The records' handles.</returns>
    private string[] Table(string type, string subclass, string[] names, Action<int>? rest = null)
    {
        var table = NewHandle();
        var isOfDimensions = type == "DIMSTYLE";
        Pairs((0, "TABLE"), (2, type), (5, table), (330, NoOwner), (100, "AcDbSymbolTable"), (70, names.Length));
        if (isOfDimensions)
            Pairs((100, "AcDbDimStyleTable"));
        var handles = Array.ConvertAll(names, _ => NewHandle());
        foreach (var (index, name) in names.Index())
        {
            Pairs((0, type), (isOfDimensions ? 105 : 5, handles[index]), (330, table));
            Pairs((100, "AcDbSymbolTableRecord"), (100, $"AcDb{subclass}TableRecord"), (2, name), (70, 0));
            rest?.Invoke(index);
        }

        Pairs((0, "ENDTAB"));
        return handles;
    }

    private void Blocks()
    {
        foreach (var (name, record) in Spaces.Zip(_spaceRecords))
        {
            Pairs((0, "BLOCK"), (5, NewHandle()), (330, record), (100, "AcDbEntity"), (8, "0"));
            Pairs((100, "AcDbBlockBegin"), (2, name), (70, 0), (10, 0), (20, 0), (30, 0), (3, name), (1, ""));
            Pairs((0, "ENDBLK"), (5, NewHandle()), (330, record), (100, "AcDbEntity"), (8, "0"), (100, "AcDbBlockEnd"));
        }
    }

    private void Dictionaries()
    {
        var root = NewHandle();
        var groups = NewHandle();
        Pairs((0, "DICTIONARY"), (5, root), (330, NoOwner), (100, "AcDbDictionary"), (3, "ACAD_GROUP"), (350, groups));
        Pairs((0, "DICTIONARY"), (5, groups), (330, root), (100, "AcDbDictionary"));
    }
}

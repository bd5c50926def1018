using CBLP.Formats.Exports.Step;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Formats.Exports;

/// <summary>The kinds of file that a layout can be written as, by their extension.</summary>
internal static class Exporter
{
    private static readonly Dictionary<string, Action<Stream, Result>> Writers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".html"] = ReportPage.Write,
        [".svg"] = SvgSheet.Write,
        [".csv"] = WriteCsv,
        [".xlsx"] = (stream, result) => PlacementTable.WriteXlsx(stream, result.Best!),
        [".dxf"] = (stream, result) => DxfDrawing.Write(stream, result.Best!),
        [".glb"] = (stream, result) => GlbModel.Write(stream, result.Best!),
        [".step"] = (stream, result) => StepAssembly.Write(stream, result.Best!),
        [".stp"] = (stream, result) => StepAssembly.Write(stream, result.Best!),
    };

    /// <summary>The extensions of formats that are not written, and that a user could well expect.</summary>
    private static readonly HashSet<string> Unwritten = new(
        (
            ".pdf .png .jpg .jpeg .gif .bmp .tif .tiff .webp .eps .ps .htm .xhtml .xml .yaml .yml .toml .md "
            + ".txt .tsv .xls .xlsm .ods .doc .docx .odt .rtf .pptx "
            + ".dwg .iges .igs .stl .obj .gltf .3mf .ply .zip .gz"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static string Extensions => string.Join(", ", Writers.Keys);

    /// <summary>
    /// Null if the extension is none of them. Only the report's writer takes a result with no layout.
    /// </summary>
    public static Action<Stream, Result>? Find(string path) => Writers.GetValueOrDefault(Path.GetExtension(path));

    /// <summary>Whether a writer has something to write. A study has only its page and its table.</summary>
    public static bool CanWrite(Action<Stream, Result> write, Result result) =>
        write == ReportPage.Write || (result.Study is null ? result.Best is not null : write == WriteCsv);

    /// <summary>Whether the name says what format its file has, be it one that is written or not.</summary>
    public static bool NamesFormat(string path) =>
        Path.GetExtension(path) is var extension
        && (
            Writers.ContainsKey(extension)
            || Unwritten.Contains(extension)
            || extension.Equals(".json", StringComparison.OrdinalIgnoreCase)
        );

    /// <exception cref="BadInputException">The extension is none of them.</exception>
    public static Action<Stream, Result> For(string path) =>
        Find(path) ?? throw new BadInputException(path, "", $"must end in one of {Extensions}");

    private static void WriteCsv(Stream stream, Result result)
    {
        if (result.Study is null)
            PlacementTable.WriteCsv(stream, result.Best!);
        else
            StudyTable.Write(stream, result);
    }
}

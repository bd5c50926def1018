using CBLP.Cli.Display;
using CBLP.Formats;
using CBLP.Formats.Exports;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>The files that <c>solve</c> writes. Each is tried before the run, so that no run is made in vain.</summary>
internal sealed class Outputs
{
    private const string StandardOutput = "-";

    private readonly List<Output> _files = [];
    private readonly string? _design;

    /// <param name="paths">Each gets the format that its extension names, or else JSON.</param>
    /// <param name="report">It gets HTML.</param>
    /// <param name="design">The result that the run starts from, which only a result with a layout may replace.</param>
    /// <param name="inputs">Files that none may replace.</param>
    /// <exception cref="BadInputException">One cannot be written.</exception>
    public Outputs(string[] paths, string? report, string? design, string[] inputs)
    {
        _design = design;
        UsesStandardOutput = paths.Contains(StandardOutput);
        string[] inputsAndDesign = design is null ? inputs : [.. inputs, design];
        foreach (var path in paths.Where(path => path != StandardOutput).Distinct())
        {
            var export = Exporter.Find(path);
            _files.Add(new Output(path, OutputFile.Reserve(path, export is null ? inputs : inputsAndDesign), export));
            if (export is null)
                WarnOfName(path, "JSON", ".json");
        }

        if (report is not null)
        {
            var file = OutputFile.Reserve(report, [.. inputsAndDesign, .. _files.Select(output => output.Path)]);
            _files.Add(new Output(report, file, ReportPage.Write));
            WarnOfName(report, "HTML", ".html", ".htm");
        }
    }

    public bool UsesStandardOutput { get; }

    /// <summary>Where a summary goes.</summary>
    public TextWriter Terminal => UsesStandardOutput ? Console.Error : Console.Out;

    /// <summary>How many of them are drawings, tables or pages.</summary>
    public int Exports => _files.Count(output => output.Export is not null);

    /// <returns>The files that were written.</returns>
    /// <exception cref="BadInputException">One could not be written. The others were.</exception>
    public List<string> Write(Result result, TimeSpan elapsed)
    {
        List<string> written = [];
        BadInputException? failure = null;
        foreach (var output in _files.OrderBy(output => output.Export is not null))
        {
            if (result is { Best: null, Study: null } && WhyNotWithoutLayout(output) is { } reason)
            {
                Messages.Warn($"{output.Path} {reason}");
                continue;
            }

            try
            {
                var write = output.Export ?? ((stream, _) => ResultWriter.Write(stream, result, elapsed));
                output.File.Write(stream => write(stream, result));
                written.Add(output.Path);
            }
            catch (BadInputException fault)
            {
                failure ??= fault;
            }
        }

        if (UsesStandardOutput)
            ResultWriter.Write(StandardStream.OpenOutput(), result, elapsed);
        return failure is null ? written : throw failure;
    }

    /// <summary>The files that were written; null if the result went nowhere.</summary>
    public List<string>? Kept(List<string> written) => written.Count > 0 || UsesStandardOutput ? written : null;

    private static void WarnOfName(string path, string format, params string[] extensions)
    {
        var extension = Path.GetExtension(path);
        if (Exporter.NamesFormat(path) && !extensions.Contains(extension, StringComparer.OrdinalIgnoreCase))
        {
            Messages.Warn(
                $"{path} will hold {format}, not {extension[1..].ToUpperInvariant()}; "
                    + $"--out writes .json, {Exporter.Extensions}"
            );
        }
    }

    private string? WhyNotWithoutLayout(Output output) =>
        _design is not null && output.File.Is(_design)
            ? "is left as it is, since the run started from it and found no layout"
        : output.Export is null || output.Export == ReportPage.Write ? null
        : "is not written, since there is no layout";

    /// <param name="Path">As the user gave it.</param>
    /// <param name="File">Where it goes.</param>
    /// <param name="Export">Null for the result itself.</param>
    private sealed record Output(string Path, OutputFile File, Action<Stream, Result>? Export);
}

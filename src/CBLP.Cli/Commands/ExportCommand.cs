using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Formats;
using CBLP.Formats.Exports;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Cli.Commands;

internal sealed class ExportCommand : Command
{
    private readonly ResultInput _input = new();
    private readonly Option<string[]> _out = new("--out")
    {
        HelpName = "FILE",
        Required = true,
        Description =
            $"What to write, by its extension: {Exporter.Extensions}, "
            + "or .json for the result with its figures computed again. May be repeated.",
    };

    public ExportCommand()
        : base("export", "Write a result as a report, a drawing, a table or a 3D model.")
    {
        Add(_out);
        _input.AddTo(this);
        SetAction(parsed => (int)Run(parsed));
    }

    private static void WriteResult(Stream stream, Result result) => ResultWriter.Write(stream, result, result.Elapsed);

    private ExitCode Run(ParseResult parsed)
    {
        var outputs = Array.ConvertAll(parsed.GetRequiredValue(_out), path =>
            JsonFile.IsNamedAsOne(path)
                ? (Write: WriteResult, File: OutputFile.Reserve(path, _input.FilesBesideResult(parsed)))
                : (Write: Exporter.For(path), File: OutputFile.Reserve(path, _input.Files(parsed)))
        );
        var given = _input.Read(parsed);
        var result = _input.Verified(parsed, given);

        if (
            result.Study is not null
            && !outputs.All(output => output.Write == WriteResult || Exporter.CanWrite(output.Write, result))
        )
        {
            throw new BadInputException(
                given.File.Path,
                "",
                $"is a study, which is written as .html or .csv; name one case, as in {given.File.Path}#1"
            );
        }
        var hasContent = result.Best is not null || result.Study is not null;

        // Only the report has something to say of a result with no layout.
        foreach (var (write, file) in outputs.Where(output => hasContent || output.Write == ReportPage.Write))
        {
            file.Write(stream => write(stream, result));
        }

        return !hasContent
            ? Messages.Fail(ExitCode.NoLayout, $"{given.File.Path}: holds no layout: {result.Reason}")
            : ExitCode.Success;
    }
}

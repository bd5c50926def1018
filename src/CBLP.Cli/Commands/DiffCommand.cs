using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Formats;
using CBLP.Formats.Exports;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Cli.Commands;

internal sealed class DiffCommand : Command
{
    private const int MostListed = 50;

    private readonly Argument<string> _old = new("OLD") { Description = "The earlier result (JSON)." };
    private readonly Argument<string> _new = new("NEW") { Description = "The later result." };

    private readonly Option<string[]> _out = new("--out")
    {
        HelpName = "FILE",
        Description = "Write the differences as .html, with drawings, or as .csv. May be repeated.",
    };

    public DiffCommand()
        : base("diff", "Say what changed from one result to another: parts, rules and mass properties.")
    {
        Add(_old);
        Add(_new);
        Add(_out);
        SetAction(parsed => (int)Run(parsed));
    }

    /// <summary>A result without its problem is taken to be of the other's.</summary>
    private static (Result Earlier, Result Later) Read(InputFile earlier, InputFile later)
    {
        var (before, after) = (ResultReader.ReadProblem(earlier), ResultReader.ReadProblem(later));
        var either = before
            ?? after
            ?? throw new BadInputException(earlier.Path, "", $"does not hold its problem, and nor does {later.Path}");
        Result ResultIn(InputFile file, Problem? own)
        {
            if (own is null)
                Messages.Note($"{file.Path} does not hold its problem, so that of the other result is used");

            var result = ResultReader.ReadUnverified(file, own ?? either);
            if (Verifier.Check(result.Problem, result.Best!.Layout).FirstOrDefault() is { } breach)
                Messages.Warn($"{file.Path} is not a valid layout: {breach.Message}");
            return result;
        }

        return (ResultIn(earlier, before), ResultIn(later, after));
    }

    private static void Print(Comparison comparison)
    {
        Messages.Print(comparison.Summary);
        if (!comparison.Parts.IsEmpty)
        {
            var rows = comparison
                .Parts.Take(MostListed)
                .Select(part =>
                    new[] { Quote.Shortened(part.Id), string.Join(", ", part.Kinds), comparison.Details(part) }
                );
            Messages.PrintTable(["Part", "Change", "Details"], rows);
        }

        if (comparison.Parts.Length > MostListed)
            Messages.Print($"and {comparison.Parts.Length - MostListed:N0} more; --out FILE.csv lists them all");
        foreach (var rule in comparison.Rules.DefaultIfEmpty("the container and the rules are the same"))
            Messages.Print(rule);

        string Shown(double value, Quantity quantity) =>
            quantity == Quantity.Angle ? Figures.Angle(value) : comparison.Words.Amount(value, quantity);
        Messages.PrintTable(
            ["Property", "Before", "After"],
            comparison
                .MassProperties()
                .Select(row => new[] { row.Name, Shown(row.Before, row.Quantity), Shown(row.After, row.Quantity) })
        );
    }

    private ExitCode Run(ParseResult parsed)
    {
        string[] inputs = [parsed.GetRequiredValue(_old), parsed.GetRequiredValue(_new)];
        var outputs = Array.ConvertAll(parsed.GetValue(_out) ?? [], path =>
            (
                Write: ChangeExports.Find(path)
                    ?? throw new BadInputException(path, "", $"must end in one of {ChangeExports.Extensions}"),
                File: OutputFile.Reserve(path, inputs)
            )
        );
        var (earlier, later) = Read(ResultReader.Open(inputs[0]), ResultReader.Open(inputs[1]));
        foreach (var (write, file) in outputs)
            file.Write(stream => write(stream, later.With(earlier: earlier)));
        Print(Comparison.Between(earlier, later));
        return ExitCode.Success;
    }
}

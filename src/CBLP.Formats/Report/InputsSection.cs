using System.Xml.Linq;
using CBLP.Model;
using CBLP.Model.Containers;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>What was asked and how it was run, defaults included, so that a reader needs no input file.</summary>
internal sealed class InputsSection(Result result, Basis basis)
{
    private const string Unknown = "not recorded";

    private readonly Problem _problem = result.Problem;
    private readonly Container _container = result.Problem.Container;
    private readonly Wording _words = new(result.Problem.Units, Figures.Exact, "; ");

    /// <summary>All of the problem but its objects.</summary>
    public IEnumerable<(string Label, string Text)> Inputs => OfContainer().Concat(OfRules());

    public XElement Draw() =>
        Group(
            "pair wide",
            Section("Inputs", Terms("facts", Inputs)),
            Section("The run", Terms("facts", OfRun()), Terms("signature", [("Checked by", ""), ("Date", "")]))
        );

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
        yield return ("Container", ContainerText.Given(_problem, _words));
        yield return basis.HasHeights
            ? ("Compartment heights", $"{_words.Listed(_container.Shelves, Quantity.Height)}, from the bottom")
            : ("Heights", "not given");
    }

    private IEnumerable<(string, string)> OfRules() =>
        Catalog
            .Settings.Where(setting => basis.HasMasses || !setting.IsOfMasses || setting.IsGivenIn(_problem.Rules))
            .SelectMany(setting => setting.Inputs(_problem, _words));
}

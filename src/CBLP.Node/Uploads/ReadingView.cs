using System.Text.Json;
using CBLP.Formats;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>How an upload was read, as far as that went.</summary>
/// <param name="ProblemFile">The name of the file that was taken for a problem file.</param>
/// <param name="Rules">That file without its objects, as it is written.</param>
/// <param name="TableFile">The name of the file that was taken for a table.</param>
/// <param name="Sheets">The sheets of a workbook that were looked at.</param>
/// <param name="Table">The table's cells and columns.</param>
/// <param name="Problem">The problem in brief; null if none could be made.</param>
/// <param name="Faults">Why no job can be made of it.</param>
/// <param name="Warnings">What the user should check.</param>
/// <param name="Notes">What was inferred, with little doubt.</param>
internal sealed record ReadingView(
    string? ProblemFile,
    JsonElement? Rules,
    string? TableFile,
    ImmutableArray<string> Sheets,
    TableView? Table,
    ProblemBrief? Problem,
    ImmutableArray<Remark> Faults,
    ImmutableArray<Remark> Warnings,
    ImmutableArray<Remark> Notes
)
{
    /// <summary>Otherwise it gives only rules, and needs a table.</summary>
    public bool ProblemFileHasObjects { get; init; }

    /// <summary>The units that the objects' file states, also where it has faults.</summary>
    public Units UnitsOfObjects { get; init; } = new();

    /// <summary>Why the problem has no layout. A job can be made of it all the same, and ends with the proof.</summary>
    public ImmutableArray<Remark> Obstacles { get; init; } = [];
}

internal sealed record ProblemBrief(string Name, int Objects, int Shelves, string? LengthUnit, string? MassUnit)
{
    /// <summary>Whether it could be asked for the most that fits instead.</summary>
    public bool CouldChoose { get; init; }
}

/// <summary>Something to be said of a field, or of a table's cell, row or column.</summary>
/// <param name="Text">What is said.</param>
/// <param name="Field">A field of the form, or a key of the rules such as container.shelves[1].</param>
/// <param name="Row">As a spreadsheet numbers it.</param>
/// <param name="Column">Its letters.</param>
internal sealed record Remark(string Text, string Field, int? Row = null, string? Column = null)
{
    public const string TableField = "table";

    /// <summary>The key that is missing within that field of the rules, or that must not be there.</summary>
    public string? Key { get; init; }

    internal static Remark OfRules(BadInputException fault, string place) =>
        new(fault.Cause, place is "" ? Upload.RulesField : place) { Key = fault.Key };

    internal static Remark Of(Finding finding) => new(finding.Text, TableField, finding.Row, finding.Column?.Letters);

    public override string ToString()
    {
        string?[] places = [Field, Row is null ? null : $"row {Row}", Column is null ? null : $"column {Column}"];
        return Field == Upload.FileField ? Text : $"{string.Join(", ", places.OfType<string>())}: {Text}";
    }
}

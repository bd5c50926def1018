using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;
using CBLP.Model;

namespace CBLP.Formats.Tables;

/// <summary>Warns where a row's words say more of its object than its numbers do. Each kind is said once.</summary>
internal sealed partial class Asides(ColumnSet columns, int shelfCount, TableReading reading)
{
    private const int LongestText = 500;

    private static readonly HashSet<string> Round = WordLists.Set("round");

    private readonly Column[] _texts = [.. columns.All.Where(column => column.Role is null or Role.Name or Role.Shape)];
    private readonly HashSet<string> _said = [];

    public void Check(Row row, LayoutObject item, double count)
    {
        if (!item.IsBox)
            WarnOf(ShapeNames.Lying().IsMatch, row, Outlines.LyingAdvice);
        else if (item.Angles.IsEmpty)
            WarnOf(NoTurning().IsMatch, row, "a box may turn, unless a column of angles holds it");
        if (count == 1)
            WarnOf(CountCells.SpeaksOfCopies, row, "the row is one object, unless a column of counts says more");
        if (item.Shelves.IsEmpty && shelfCount > 1)
            WarnOf(SomeShelf().IsMatch, row, "an object may be on any shelf, unless a column of shelves holds it");
        if (item.IsBox && !reading.GivesHeights && (columns[Role.Height] ?? columns[Role.Shape]) is null)
            CheckPair(row);
    }

    /// <summary>With no height, 26 x 65 is a box's ground or a cylinder's diameter and length.</summary>
    private void CheckPair(Row row)
    {
        const string Forms = "write a cylinder as Ø50 x 100, or put L x W in the title for boxes";
        var cells = columns[Role.Dimensions];
        if (cells is not { Orders: [] } || DimensionCell.Of(row[cells.Index]) is not { IsLabeled: false })
            return;
        var size = Quote.Of(row[cells.Index].Text);
        if (Find(Round.OccurIn, row) is { } words)
            reading.Refuse($"{size} is a box, but {words} suggests a cylinder; {Forms}", cells, row.Number);
        else if (_said.Add(Forms))
            reading.Warn($"{size} is read as a box's length and width; {Forms}", cells, row.Number);
    }

    /// <summary>A "yes" under "Lying", or an "X" under "Axis", says what its title does.</summary>
    private Column? Find(Predicate<string> isSought, Row row)
    {
        static bool IsShort(Cell cell) => cell.Length is > 0 and <= LongestText;
        static string Said(string title, string text) => AngleLists.AnswerIn(text) == true ? $"{title} {text}" : text;
        return Array.Find(_texts, at => IsShort(row[at.Index]) && isSought(Said(at.Title, row[at.Index].Text)));
    }

    private void WarnOf(Predicate<string> isSought, Row row, string advice)
    {
        if (!_said.Contains(advice) && Find(isSought, row) is { } column && _said.Add(advice))
            reading.Warn($"{Quote.Of(row[column.Index].Text)} changes nothing; {advice}", column, row.Number);
    }

    [GeneratedRegex(@"(?i)(no[tn]?|never|n['’]t)[- ](be )?(rotat|turn)|(rotat|turn)\w+ not|fixed orient|nicht dreh")]
    private static partial Regex NoTurning();

    [GeneratedRegex(@"(?i)\b((top|bottom|upper|lower|middle) (shelf|deck|tier)|(shelf|deck|tier) [1-9])\b")]
    private static partial Regex SomeShelf();
}

using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;
using CBLP.Model;

namespace CBLP.Formats.Tables;

/// <summary>Warns where a row's words say something of its object that its numbers do not. Each kind is said once.</summary>
internal sealed partial class Asides(ColumnSet columns, TableReading reading)
{
    private readonly Column[] _texts = [.. columns.All.Where(column => column.Role is null or Role.Name or Role.Shape)];
    private readonly HashSet<string> _said = [];

    public void Check(Row row, LayoutObject item)
    {
        if (!item.IsBox)
            WarnOf(ShapeNames.Lying(), row, Outlines.LyingAdvice);
        else if (item.Angles.IsEmpty)
            WarnOf(NoTurning(), row, "a box may turn, unless a column of angles holds it");

        // With no height, 26 x 65 is a box's ground or a cylinder's diameter and length.
        var isPlainPair =
            item.IsBox && columns[Role.Height] is null && !reading.GivesHeights && columns[Role.Shape] is null;
        if (!isPlainPair || columns[Role.Dimensions] is not { Orders: [] } cells)
            return;
        if (DimensionCell.Of(row[cells.Index]) is not { IsLabeled: false })
            return;
        const string Forms = "write a cylinder as Ø50 x 100, or put L x W in the title for boxes";
        var size = Quote.Of(row[cells.Index].Text);
        if (Find(Round(), row) is { } words)
            reading.Refuse($"{size} is a box, but {words} suggests a cylinder; {Forms}", cells, row.Number);
        else if (_said.Add(Forms))
            reading.Warn($"{size} is read as a box's length and width; {Forms}", cells, row.Number);
    }

    private Column? Find(Regex words, Row row) =>
        Array.Find(_texts, column => row[column.Index].Length > 0 && words.IsMatch(row[column.Index].Text));

    private void WarnOf(Regex words, Row row, string advice)
    {
        if (!_said.Contains(advice) && Find(words, row) is { } column && _said.Add(advice))
            reading.Warn($"{Quote.Of(row[column.Index].Text)} changes nothing; {advice}", column, row.Number);
    }

    [GeneratedRegex(
        @"(\b(no|not|non|never)|n['’]t)[- ](be )?(rotat|turn)|\bfixed orientation|\bnicht dreh",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoTurning();

    [GeneratedRegex(
        @"\b(cylind\w*|round|tubes?|rods?|cans?|bottles?|drums?|dis[ck]s?|zylind\w*)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Round();
}

using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the columns that count a row's copies by numbering them: 1-3, or 4, 5, 6, or from 7 to 9.</summary>
internal static class PackageNumbers
{
    private static readonly HashSet<string> From = WordLists.Set("from"),
        To = WordLists.Set("to"),
        Serial = WordLists.Set("serial", "numbering", "from", "to");

    /// <summary>Whether each cell has numbers of its own, and some cell has several.</summary>
    public static bool AreIn(Candidates columns, Column column)
    {
        var cells = RangesOf(columns, column);
        var hasSeveral = cells.FirstOrDefault(ranges => ranges.Size() != 1) is [_, ..];
        if (!hasSeveral || cells.Any(ranges => ranges is []) || columns.Cells(column).Any(cell => cell.Text[^1] == ')'))
            return false;

        // Only the numbers of packages may leave gaps, since a part's number may be 100-200.
        var all = cells.SelectMany(ranges => ranges).Order().ToList();
        var gaps = all.Zip(all.Skip(1), (before, after) => after.First - before.Last - 1).Distinct();
        return (column.IsChosen && IsSerial(column) && !CountColumn.AsksHowMany(column))
            || gaps.All(gap => gap == 0 || (gap > 0 && CountColumn.NamesPackage(column)));
    }

    /// <summary>Whether some row has several numbers, and the count that is taken may be of the pieces inside.</summary>
    public static bool MayBeIn(Candidates columns, Column column)
    {
        bool MayBeOfPieces(Column count) =>
            columns.HasBoxes
            && count.EndColumn is null
            && !CountColumn.NamesPackage(count)
            && !new Contest(columns, Role.Count).SayTheSame(count, WithEnd(columns, column));
        return (IsSerial(column) || CountColumn.NamesPackage(column))
            && RangesOf(columns, column).Any(ranges => ranges.Size() > 1)
            && (columns[Role.Count] is not { } taken || MayBeOfPieces(taken));
    }

    /// <summary>The column as it is read, if it gives the count.</summary>
    public static Column AsCount(Candidates columns, Column column) =>
        IsPair(columns, column) || AreIn(columns, column) ? WithEnd(columns, column) : column;

    public static bool IsPair(Candidates columns, Column column) => WithEnd(columns, column).EndColumn > column.Index;

    /// <summary>A "To" beside it ends its ranges, unless that is a destination.</summary>
    private static Column WithEnd(Candidates columns, Column column)
    {
        bool Says(Column one, HashSet<string> words) => IsSerial(one) && Candidates.WordsOf(one).Exists(words.Contains);
        static bool IsNumber(string text) => char.IsAsciiDigit(text[^1]) && !text.Contains(' ');
        bool Ends(Column next) => Says(next, To) && columns.Cells(next).Any(cell => IsNumber(cell.Text));
        var starts = Says(column, From) || (IsSerial(column) && NamesOne(column));
        var hasEnd = starts && columns.All.Skip(column.Index + 1).Take(1).Any(Ends);
        return column with { EndColumn = hasEnd ? column.Index + 1 : column.Index };
    }

    private static bool NamesOne(Column column) => CountColumn.NamesPackage(column) && !CountColumn.AsksHowMany(column);

    /// <summary>"Box No", "C/No." or "From", but not "Box price" or "Valid from".</summary>
    private static bool IsSerial(Column column) =>
        Candidates.WordsOf(column).TrueForAll(word => Serial.Contains(word) || UnitNames.IsPackage(word));

    /// <summary>Those of each cell that is not empty. Under most titles, 1,200 is one number and no list.</summary>
    private static IEnumerable<List<(int First, int Last)>> RangesOf(Candidates columns, Column column)
    {
        var reading = WithEnd(columns, column);
        var mayList = IsSerial(column) && (NamesOne(column) || !columns.Cells(column).All(WrittenNumber.IsOne));
        var filled = columns.Rows.Where(row => !row[column.Index].IsEmpty);
        return filled.Select(row => CountCells.RangesIn(row, reading)).Select(all => mayList || all is [_] ? all : []);
    }
}

using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the names. They change no layout, so nothing about them is a reason to refuse.</summary>
internal static class NameColumn
{
    public static void Choose(Candidates columns)
    {
        if (columns.IsSettled(Role.Name))
            return;
        var bores = columns.For(Role.Name).Where(column => IsInnerDiameter(columns, column));
        columns.RejectEach(bores, _ => "it is an inner diameter");

        var titled = columns.For(Role.Name);
        var plain = titled.FindAll(column => columns.ScoreOf(column) > Score.Plain);
        var names = plain.Find(column => !columns.TitleOf(column).Has("description"))
            ?? columns.Unused.FirstOrDefault(column => Identifies(columns, column, titled))
            ?? plain.FirstOrDefault()
            ?? titled.Where(column => IsTelling(columns, column)).MaxBy(column => Distinct(columns, column))
            ?? columns.Unused.FirstOrDefault(column => LooksLikeNames(columns, column));
        if (names is null)
            return;
        columns.Assign(names, Role.Name);
        foreach (var other in columns.For(Role.Name).Where(column => HoldsText(columns, column)))
            columns.Reject(other, $"column {names.Letters} gives the names");
    }

    private static bool IsInnerDiameter(Candidates columns, Column column)
    {
        if (columns.TitleOf(column).Words is not ["id"])
            return false;
        var isBore =
            !HoldsText(columns, column) && columns.Pairs(column, columns.Size!).All(pair => pair.First < pair.Second);
        var isSerial =
            columns.Numbers(column).All(double.IsInteger)
            && (column.Index == 0 || columns.Numbers(column).FirstOrDefault() <= 1);
        return UnitNames.IsLength(column.Unit) || (isBore && !isSerial && columns.TitleOf(columns.Size!).IsEmphatic);
    }

    /// <summary>A "Package ID" names its row better than a description, as does an "Item no." if those repeat.</summary>
    private static bool Identifies(Candidates columns, Column column, List<Column> titled)
    {
        var words = Candidates.WordsOf(column);
        var isNumber = words is [_, "no" or "number" or "tag" or "code" or "ref"];
        bool Repeats(Column other) => Distinct(columns, other) < columns.Rows.Count;
        return (words is ["sku"] or [_, "id" or "name"] || (isNumber && titled.Exists(Repeats)))
            && (CountColumn.NamesPackage(column) || !Vocabulary.IsAttribute(words[..1]))
            && column.Index < columns.Size!.Index
            && columns.Cells(column).Any(cell => !WrittenNumber.IsOne(cell))
            && !Repeats(column);
    }

    /// <summary>A "Type" is a name only where it leads the row.</summary>
    private static bool IsTelling(Candidates columns, Column column) =>
        columns.TitleOf(column).Words is ["type" or "code"]
            ? column.Index == 0 && LooksLikeNames(columns, column)
            : HoldsText(columns, column);

    /// <summary>Text that tells the rows apart, and comes before their sizes.</summary>
    private static bool LooksLikeNames(Candidates columns, Column column) =>
        column.Index < columns.Size!.Index
        && column.Objection is null
        && (column.Index == 0 || columns.TitleOf(column).Role != Role.Name)
        && !IsAttribute(columns, columns.TitleOf(column).Words)
        && HoldsText(columns, column)
        && 2 * Distinct(columns, column) > columns.Rows.Count;

    /// <summary>In a list of cables, a "Box" is what they come in.</summary>
    private static bool IsAttribute(Candidates columns, IReadOnlyList<string> words) =>
        Vocabulary.IsAttribute(words) && !(columns.HasBoxes && words is ["box"]);

    private static bool HoldsText(Candidates columns, Column column) =>
        columns.Cells(column).Any(cell => cell.Number is null && cell.Text.Any(char.IsLetter));

    private static int Distinct(Candidates columns, Column column) =>
        columns.Cells(column).Select(cell => cell.Text).Distinct().Count();
}

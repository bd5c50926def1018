using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the number of copies: of pieces, or on a packing list, of the packages that hold them.</summary>
internal static class CountColumn
{
    private const int LargestLikely = 1_000;

    public static void Choose(Candidates columns)
    {
        if (columns[Role.Count] is { } chosen)
            columns.Update(PackageNumbers.AsCount(columns, chosen));
        if (columns.IsSettled(Role.Count))
            return;
        var packages = columns.Unused.FirstOrDefault(column => CountsPackages(columns, column));
        foreach (var column in columns.For(Role.Count).Where(column => column != packages && NamesPackage(column)))
            columns.Reject(column, "it is what one package holds");

        // Bad cells under a plain title are faults, while under another they show that it means something else.
        bool Fits(Column column) =>
            columns.ScoreOf(column) switch
            {
                >= Score.Plain => true,
                Score.Hint => HoldsCounts(columns, column),
                _ => columns.Numbers(column).Any() || columns.Cells(column).Any(cell => cell.Marks.IsError),
            };
        var rivals = columns.For(Role.Count).FindAll(column => column != packages && Fits(column));
        var ofPieces = rivals.FindAll(column => UnitNames.SizeOf(column.Unit) is null);
        var contest = new Contest(columns, Role.Count);
        contest.Among(ofPieces.Count > 0 ? ofPieces : rivals);
        if (columns[Role.Count] is null)
            contest.Among([.. columns.Unused.Where(column => column != packages && HoldsPieces(columns, column))]);

        // A plain "From" and "To" may be the ends of a cable, unless the table has boxes.
        bool MayBeOfPackages(Column column) =>
            PackageNumbers.IsPair(columns, column) ? columns.HasBoxes : columns[Role.Count] is null;
        bool NumbersCopies(Column column) =>
            columns.TitleOf(column).Role is null or Role.Name
            && (NamesPackage(column) || (MayBeOfPackages(column) && columns.Rows.Count > 1))
            && PackageNumbers.AreIn(columns, column);
        packages ??= columns.Unused.FirstOrDefault(NumbersCopies);
        if (packages is not null)
            TakePackages(columns, PackageNumbers.AsCount(columns, packages), contest);
    }

    /// <summary>Once the names are known. With no column of counts, they may state theirs.</summary>
    public static void TakeFromNames(Candidates columns)
    {
        if (columns[Role.Count] is not null || columns.IsSettled(Role.Count) || columns[Role.Name] is not { } names)
            return;
        if (columns.Rows.FirstOrDefault(row => CountCells.InName(row[names.Index].Text) > 1) is not { } first)
            return;
        columns.Update(names with { StatesCounts = true });
        var doubt = $"gives the number of copies; if such names are each of one part, give {Role.Count.FlagForNone()}";
        columns.Reading.Warn($"{Quote.Of(first[names.Index].Text)} {doubt}", names, first.Number);
    }

    /// <summary>Whole numbers that do not merely number the rows.</summary>
    public static bool HoldsCounts(Candidates columns, Column column)
    {
        static bool IsCount(Cell cell) =>
            WrittenNumber.WithRemark(cell) is { Likely: >= 0 and <= LargestLikely, Symbol: null } number
            && double.IsInteger(number.Likely)
            && UnitNames.Counts(number.Unit ?? "pcs");
        return columns.Cells(column).Any() && columns.Cells(column).All(IsCount) && !NumbersRows(columns, column);
    }

    public static bool NamesPackage(Column column) => Candidates.WordsOf(column).Exists(UnitNames.IsPackage);

    /// <summary>1, 2, 3 in the first column, or under a title such as "No.".</summary>
    private static bool NumbersRows(Candidates columns, Column column) =>
        (column.Index == 0 || columns.TitleOf(column).Role == Role.Name || column.Title == "#")
        && columns.Numbers(column).Zip(columns.Numbers(column).Skip(1)).All(pair => pair.Second == pair.First + 1)
        && columns.Numbers(column).FirstOrDefault(2) <= 1;

    /// <summary>What is counted must be what is measured.</summary>
    private static void TakePackages(Candidates columns, Column packages, Contest contest)
    {
        var areMeasured = columns.Sizes.Any(NamesPackage);
        var pieces = columns[Role.Count];
        if (pieces is not null && !areMeasured && columns.HasBoxes && !contest.SayTheSame(packages, pieces))
            throw contest.Tie(packages, pieces);
        if (pieces is not null && !areMeasured)
            return;
        if (pieces is not null)
            columns.Reject(pieces, "the sizes are those of the packages");
        columns.Assign(packages, Role.Count);
        if (!areMeasured)
            columns.WarnOfGuess(packages, Role.Count);
    }

    /// <summary>"Cartons", "No. of cartons" or "Carton qty", but not "Carton no." or "Qty per carton".</summary>
    public static bool CountsPackages(Candidates columns, Column column)
    {
        static bool IsFiller(string word) => Vocabulary.Numbering.Contains(word) || word is "of" or "de" or "total";
        return NamesPackage(column)
            && !column.Title.Contains('/')
            && AsksHowMany(column)
            && Candidates.WordsOf(column).All(word => UnitNames.IsPackage(word) || IsQuantity(word) || IsFiller(word))
            && (columns.Numbers(column).Any() || PackageNumbers.AreIn(columns, column))
            && !NumbersRows(columns, column);
    }

    public static bool AsksHowMany(Column column) =>
        Candidates.WordsOf(column).Any(word => IsQuantity(word) || IsPlural(word));

    private static bool IsPlural(string word) => word is [.., 's'] or "colli" && UnitNames.IsPackage(word);

    private static bool IsQuantity(string word) =>
        TitleReader.RoleOf(word) == Role.Count && word is not ("pcs" or "pieces");

    /// <summary>Cells such as "4 pcs" say what they are, under any title. "2x" alone may be a gain or a zoom.</summary>
    private static bool HoldsPieces(Candidates columns, Column column)
    {
        bool SaysPieces(Cell cell) =>
            WrittenNumber.Of(cell)?.Unit is { } unit
            && (unit is "x" or "X" or "×" ? column.Title.Length <= "No.".Length : UnitNames.Counts(unit));
        return column.Objection is null
            && columns.TitleOf(column).Role is null or Role.Name or Role.Unit
            && HoldsCounts(columns, column)
            && (Candidates.WordsOf(column) is ["units"] || columns.Cells(column).Any(SaysPieces));
    }
}

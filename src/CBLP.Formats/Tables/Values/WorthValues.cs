using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>The column of what one copy is worth. Its cells may name a currency, as long as all name the same.</summary>
internal sealed partial class WorthValues : ColumnValues
{
    private static readonly HashSet<string> Currencies = WordLists.Set("currencies");

    private string? _currency;

    public WorthValues(Column column, IReadOnlyList<Row> rows, DecimalMarks marks)
        : base(column, rows, marks)
    {
        foreach (var (index, row) in rows.Index())
            Numbers[index] = Read(row);
        if (rows.Where(row => SizeCells.IsBlank(row, column)).Select(row => row.Number).ToList() is [_, ..] blank)
            Findings.Warn($"is empty in {RowRanges.Listed(blank)}, where each object is then worth 1", column);
    }

    /// <summary>A cell such as "$1,200" or "12,50 EUR"; nothing for any other.</summary>
    public static (WrittenNumber? Number, string? Currency) MoneyIn(Cell cell)
    {
        var parts = Amount().Match(cell is { Number: null, Length: <= Remarks.LongestCell } ? cell.Text : "").Groups;
        var named = parts["sign"].Value + parts["word"].Value;
        return parts["sign"].Success || Currencies.Contains(named)
            ? (WrittenNumber.Of(new Cell(parts["number"].Value)), named)
            : default;
    }

    private double? Read(Row row)
    {
        var cell = row[Column.Index];
        var (amount, currency) = MoneyIn(cell);
        if (ReadCell(row, amount) is not var (written, value))
            return null;

        _currency ??= currency;
        if (value < 0)
            Refuse(row, $"must be 0 or more, but is {Quote.Of(cell.Text)}");
        else if (cell.Number is null && (written.Unit ?? written.Remark) is not null)
            Refuse(row, $"must be a plain number or an amount of money, but is {Quote.Of(cell.Text)}");
        else if (currency is not null && !currency.Equals(_currency, StringComparison.OrdinalIgnoreCase))
            Refuse(row, $"is in {currency}, and others are in {_currency}; give all in one currency");
        return value;
    }

    [GeneratedRegex(
        @"\A(((?<sign>\p{Lu}{0,2}\p{Sc})|(?<word>\p{L}{1,7})\.?)\s*(?<number>-?[0-9.,].*)"
            + @"|(?<number>.*[0-9])([.,]-+)?\s*((?<sign>\p{Sc})|(?<word>\p{L}{1,7})\.?))\z"
    )]
    private static partial Regex Amount();
}

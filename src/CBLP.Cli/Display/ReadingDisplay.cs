using CBLP.Formats;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Cli.Display;

/// <summary>How a table was read: in a line or two for <c>solve</c>, and in full for <c>inspect</c>.</summary>
internal static class ReadingDisplay
{
    private const int MostFindings = 10;
    private const int MostTitles = 12;
    private const int MostRows = 200;
    private const int LongestTitle = 30;

    public static void WriteBrief(TableReading reading)
    {
        var columns = reading.Headers.SelectMany(header => header.Columns.All).ToList();
        var used = columns.Where(column => column.Role is not null).Select(Brief).Distinct();
        Messages.Note($"{reading.Source}: {Counts(reading)}; {string.Join(", ", used)}");

        var unused = columns
            .Where(column => column is { Role: null, Title.Length: > 0 })
            .Select(Unused)
            .Distinct()
            .ToList();
        List<string> parts = [];
        var more = unused.Count > MostTitles ? " and more" : "";
        if (unused.Count > 0)
            parts.Add($"not used: {string.Join(", ", unused.Take(MostTitles))}{more}");
        if (reading.RowsLeftOut.Count > 0)
        {
            var kinds = reading.RowsLeftOut.GroupBy(row => row.Why.Reason, row => row.Row);
            parts.Add(
                $"left out: {string.Join(", ", kinds.Select(rows => $"{RowRanges.Listed([.. rows])} ({rows.Key})"))}"
            );
        }

        if (parts.Count > 0)
            Messages.Note($"{reading.Source}: {string.Join("; ", parts)}");
    }

    public static void WriteFindings(TableReading reading, int most = MostFindings)
    {
        void Write(List<Finding> findings, Action<string> write)
        {
            foreach (var finding in findings.Take(most))
                write($"{reading.Source}: {finding}");
            if (findings.Count > most)
                write($"and {findings.Count - most:N0} more, which `cblp inspect` shows");
        }

        Write(reading.Notes, Messages.Note);
        Write(reading.Warnings, Messages.Warn);
    }

    public static void WriteInFull(TableReading reading)
    {
        foreach (var (row, columns) in reading.Headers)
        {
            Messages.Print($"{reading.Source}: {(row is null ? "no header" : $"header in row {row}")}");
            Messages.PrintTable(
                ["Column", "Title", "Role", "Unit", "Why not"],
                columns
                    .All.Where(column => column.Role is not null || column.Title.Length > 0)
                    .Take(MostRows)
                    .Select(column =>
                        (string[])
                            [
                                column.Letters,
                                Quote.Shortened(column.Title),
                                column.Role?.Spelled() ?? "not used",
                                column.ShownUnit ?? "",
                                column.Objection ?? "",
                            ]
                    )
            );
        }

        if (reading.RowsLeftOut.Count == 0)
            return;
        var shown = reading.RowsLeftOut.Count > MostRows ? $"; the first {MostRows}" : "";
        Messages.Print($"{Amounts.Counted(reading.RowsLeftOut.Count, "row")} left out{shown}");
        Messages.PrintTable(
            ["Row", "Text", "Why"],
            reading
                .RowsLeftOut.Take(MostRows)
                .Select(row => (string[])[$"{row.Row}", Quote.Shortened(row.Label), row.Why.Reason])
        );
    }

    public static string Counts(TableReading reading) =>
        $"{Amounts.Counted(reading.Objects.Count, "object")} from {Amounts.Counted(reading.Entries, "row")}";

    private static string Brief(Column column)
    {
        var title = column.Title.Length > 0 ? Quote.Shortened(column.Title, LongestTitle) : $"column {column.Letters}";
        var showsUnit = column.ShownUnit is not { } unit || title.Contains(unit, StringComparison.Ordinal);
        var roles = column.Role!.Value.Spelled() + (column.IsAlsoWorth ? " and worth" : "");
        return $"{roles} = {title}{(showsUnit ? "" : $" in {column.Unit}")}";
    }

    private static string Unused(Column column) => Quote.Shortened(column.Title, LongestTitle);
}

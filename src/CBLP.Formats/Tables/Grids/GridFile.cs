using System.IO.Compression;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Grids;

/// <summary>The first stage: reads any kind of table file as cells, going by its content and not by its name.</summary>
internal static class GridFile
{
    private const int MostUnpackedMegabytes = 200;
    private const int MostParts = 10_000;

    public static bool IsWorkbook(InputFile file) => IsZip(file) || IsCompound(file) || OpenDocument.IsFlat(file);

    /// <summary>A text is split in the way whose first rows get the best <paramref name="rate"/>.</summary>
    /// <returns>The sheet that the user names, or all that are visible; at least one.</returns>
    /// <exception cref="BadInputException">The file is damaged, is no table, or is over a limit.</exception>
    public static IReadOnlyList<Sheet> Read(InputFile file, TableOptions options, Func<Sheet, int> rate)
    {
        if (!IsWorkbook(file))
            return [TextTable.Read(file, options, rate)];

        var book = new WorkbookSheets(file.Path, options.Sheet, options.Cancellation);
        var kind = IsZip(file) ? "an XLSX workbook" : "a workbook";
        try
        {
            using var zip = IsZip(file) ? OpenBounded(file) : null;
            using var manifest = new StreamReader(zip?.GetEntry("META-INF/manifest.xml")?.Open() ?? Stream.Null);
            if (manifest.ReadToEnd().Contains(":encryption-data", StringComparison.Ordinal))
                throw new BadInputException(file.Path, "", XlsRecords.Locked);
            var content = zip?.GetEntry("content.xml");
            kind = content is null ? kind : "an OpenDocument spreadsheet";
            ZipArchiveEntry?[] parts = [zip?.GetEntry("styles.xml"), content];
            if (content is not null)
                OpenDocument.Read(parts.OfType<ZipArchiveEntry>().Select(part => part.Open()), book);
            else if (zip is not null)
                new XlsxWorkbook(new XlsxPackage(zip), book).Read();
            else if (IsCompound(file))
                XlsWorkbook.Read(file, book);
            else
                OpenDocument.Read([new MemoryStream(file.Bytes)], book);
        }
        catch (Exception fault)
            when (fault is not (BadInputException or OutOfMemoryException or OperationCanceledException))
        {
            // The libraries have no one exception for a damaged file.
            throw new BadInputException(file.Path, "", $"is not {kind} that can be read: {fault.Message}");
        }

        return book.ToList();
    }

    private static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static bool IsCompound(InputFile file) => file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>A part is never unpacked beyond the size that the directory states.</summary>
    private static ZipArchive OpenBounded(InputFile file)
    {
        var zip = new ZipArchive(new MemoryStream(file.Bytes));
        var limit = $"{MostUnpackedMegabytes} MB or {MostParts:N0} parts";
        if (zip.Entries.Count > MostParts || zip.Entries.Sum(part => (double)part.Length) > MostUnpackedMegabytes << 20)
            throw new BadInputException(file.Path, "", $"would unpack to more than the limit of {limit}");
        return zip;
    }
}

using System.Globalization;
using System.Text;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Decodes a table that may be in a code page.</summary>
internal static class TextEncodings
{
    private const byte FirstHighLetter = 0xC0;

    /// <returns>The text, and a note if the encoding is a guess.</returns>
    public static (string Text, string? Note) Decode(InputFile file, string? encodingName)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var bytes = file.Bytes;
        if (encodingName is not null)
            return (Named(encodingName).GetString(bytes).TrimStart('\ufeff'), null);
        if (TextFile.IsUnicode(bytes))
            return (TextFile.Decode(file.Path, bytes), null);

        // Cyrillic words are made of high bytes throughout, while accented letters stand among plain ones.
        var high = bytes.Count(letter => letter >= FirstHighLetter);
        var inRuns = bytes.Zip(bytes.Skip(1)).Count(pair => Math.Min(pair.First, pair.Second) >= FirstHighLetter);
        var encoding = Encoding.GetEncoding(2 * inRuns >= high && inRuns > 0 ? 1251 : 1252);
        var note = $"is not Unicode, and is read as {encoding.WebName}; if the names look wrong, give --encoding";
        return (encoding.GetString(bytes), note);
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out var number)
                ? Encoding.GetEncoding(number)
                : Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            var cause = $"must name an encoding, such as windows-1250, but is \"{name}\"";
            throw new BadInputException("--encoding", "", cause);
        }
    }
}

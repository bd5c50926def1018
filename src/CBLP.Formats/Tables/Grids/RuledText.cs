using System.Buffers;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Parsers;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads a table that is drawn with bars and rules, as in Markdown or a database's console.</summary>
/// <remarks>It goes line by line, as a parser would build the whole document before any limit is checked.</remarks>
internal static partial class RuledText
{
    private const int LongestMarkup = 1_000;

    private static readonly SearchValues<char> MarkupSigns = SearchValues.Create(@"*_~`[<&\");

    private static readonly MarkdownPipeline Markup = InlineMarkup();

    /// <summary>Whether a line with bars has a rule under it.</summary>
    public static bool IsOne(string text)
    {
        var hasBars = false;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (hasBars && IsRule(line) && line.ContainsAny("|+┼╪"))
                return true;
            hasBars = line.ContainsAny('|', '│');
        }

        return false;
    }

    /// <summary>A line that only draws, such as the one under a header.</summary>
    public static bool IsRule(ReadOnlySpan<char> line) => Rule().IsMatch(line);

    public static Sheet Read(SheetBuilder sheet, string text)
    {
        var (number, linesOfTable) = (0, 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (IsRule(line) && linesOfTable == 1)
                sheet.TableStarts.Add(number - 1);
            if (IsRule(line))
                continue;
            var cells = Bar().Split(line.Trim().ToString());
            linesOfTable = cells.Length > 1 ? linesOfTable + 1 : 0;
            sheet.Add(number, Array.ConvertAll(cells is ["", _, .., ""] ? cells[1..] : cells, CellOf));
        }

        return sheet.Build(Separation.Other);
    }

    private static Cell CellOf(string written)
    {
        if (written.Length > LongestMarkup || !written.AsSpan().ContainsAny(MarkupSigns))
            return new Cell(written);

        // The stars of 120*80*40 or L*W*H are no emphasis. In code they need no escape.
        var text = written.Contains('`') ? written : Times().Replace(written, @"\*");
        return Cell.Corrected(Plain(Struck().Replace(text, "")), Plain(Struck().Match(text).Groups[1].Value));
    }

    private static string Plain(string markup)
    {
        try
        {
            return Markdown.ToPlainText(LineBreak().Replace(markup, " "), Markup);
        }
        catch (ArgumentException)
        {
            // It is nested too deeply to be meant as markup.
            return markup;
        }
    }

    private static MarkdownPipeline InlineMarkup()
    {
        var builder = new MarkdownPipelineBuilder().DisableHtml();
        builder.BlockParsers.RemoveAll(parser => parser is not ParagraphBlockParser);
        return builder.Build();
    }

    [GeneratedRegex("~~(.+?)~~")]
    private static partial Regex Struck();

    [GeneratedRegex("(?i)<br ?/?>")]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"\A(?=.*?[-=─═]{2}|.*?-\s*[:|])[-=+|:\s\u2500-\u257f]+\z")]
    private static partial Regex Rule();

    [GeneratedRegex(@"(?<!\\)[|│]")]
    private static partial Regex Bar();

    [GeneratedRegex(@"(?<=[\p{L}0-9""″])\*(?=[\p{L}0-9.⌀])")]
    private static partial Regex Times();
}

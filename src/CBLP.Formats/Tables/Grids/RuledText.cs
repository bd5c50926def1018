using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace CBLP.Formats.Tables.Grids;

/// <summary>
/// Reads a table that is drawn with bars and rules, as in Markdown or a database's console. It is split line by line,
/// since a Markdown parser would build the whole document before any limit could be checked.
/// </summary>
internal static partial class RuledText
{
    private const int LongestMarkup = 1_000;

    private static readonly SearchValues<char> MarkupSigns = SearchValues.Create(@"*_~`[<&\");

    private static readonly MarkdownPipeline Markup = new MarkdownPipelineBuilder()
        .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
        .Build();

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
        HashSet<int> starts = [];
        var (number, linesOfTable) = (0, 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (IsRule(line) && linesOfTable == 1)
                starts.Add(number - 1);
            if (IsRule(line))
                continue;
            var cells = Bar().Split(line.Trim().ToString());
            linesOfTable = cells.Length > 1 ? linesOfTable + 1 : 0;
            sheet.Add(number, Array.ConvertAll(cells is ["", _, .., ""] ? cells[1..] : cells, CellOf));
        }

        return sheet.Build(Separation.Other) with
        {
            TableStarts = starts,
        };
    }

    private static Cell CellOf(string written)
    {
        var hasMarkup = written.Length <= LongestMarkup && written.AsSpan().ContainsAny(MarkupSigns);
        if (!hasMarkup || InlinesOf(WithTimesEscaped(written.Trim())) is not { } inlines)
            return new Cell(written);

        var (kept, struck) = (new StringBuilder(), new StringBuilder());
        foreach (var leaf in inlines.Descendants<LeafInline>())
        {
            var isStruck = leaf.FindParentOfType<EmphasisInline>().Any(emphasis => emphasis.DelimiterChar == '~');
            (isStruck ? struck : kept).Append(
                leaf switch
                {
                    LiteralInline literal => literal.Content.ToString(),
                    CodeInline code => code.Content,
                    HtmlEntityInline entity => entity.Transcoded.ToString(),
                    AutolinkInline link => link.Url,
                    HtmlInline html when !html.Tag.StartsWith("<br", StringComparison.OrdinalIgnoreCase) => html.Tag,
                    _ => " ",
                }
            );
        }

        return Cell.Corrected(kept.ToString(), struck.ToString());
    }

    /// <summary>The stars of 120*80*40 or L*W*H are no emphasis. In code they need no escape.</summary>
    private static string WithTimesEscaped(string text) => text.Contains('`') ? text : Times().Replace(text, @"\*");

    private static ContainerInline? InlinesOf(string text)
    {
        try
        {
            return Markdown.Parse(text, Markup) is [ParagraphBlock paragraph] ? paragraph.Inline : null;
        }
        catch (ArgumentException)
        {
            // It is nested too deeply to be meant as markup.
            return null;
        }
    }

    [GeneratedRegex(@"\A(?=.*?[-=─═]{2}|.*?-\s*[:|])[-=+|:\s\u2500-\u257f]+\z")]
    private static partial Regex Rule();

    [GeneratedRegex(@"(?<!\\)[|│]")]
    private static partial Regex Bar();

    [GeneratedRegex(@"(?<=[\p{L}0-9""″])\*(?=[\p{L}0-9.⌀])")]
    private static partial Regex Times();
}

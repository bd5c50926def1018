using CBLP.Model;

namespace CBLP.Cli.Display;

/// <summary>Why there is no layout, for a terminal.</summary>
internal static class ExplanationDisplay
{
    /// <param name="writer">Where to.</param>
    /// <param name="result">Nothing is written unless it has an explanation.</param>
    /// <param name="isFromFlags">Whether the rules were set by flags, which then lift them too.</param>
    /// <param name="isShortForm">Whether a longer look may find more.</param>
    public static void Write(TextWriter writer, Result result, bool isFromFlags, bool isShortForm)
    {
        if (result.Explanation is not { } explanation)
            return;

        var size = explanation.Conflict.FirstOrDefault(rule => rule.Id.IsSize)?.Layout;
        var misfit =
            size is null || explanation.EasesTogether
                ? null
                : Sizes.Misfit(result, explanation.LeastRadius, size.Problem.Container.Size);
        if (misfit is not null)
            writer.WriteLine(misfit);

        // An eased value has to be shown whole, since a rounded one may not be enough.
        var words = new Amounts(result.Problem).Words with { Number = number => $"{number:G10}".Replace('E', 'e') };
        foreach (
            var (heading, entries) in explanation.Paragraphs(words, rule =>
                isFromFlags ? rule.Flags.FirstOrDefault()?.Name : null
            )
        )
        {
            writer.WriteLine(heading);
            Array.ForEach(entries, entry => writer.WriteLine(Messages.Printable($"  {entry}.")));
        }

        if (isShortForm)
            writer.WriteLine("`cblp explain` looks longer, and for values that are eased less.");
    }
}

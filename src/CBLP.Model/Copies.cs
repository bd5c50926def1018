namespace CBLP.Model;

/// <summary>The ids of an object's copies: <c>battery#1</c>, <c>battery#2</c> and so on.</summary>
internal static class Copies
{
    public static string IdOf(string name, int number) => $"{name}#{number}";

    /// <summary>An id without the number of its copy, if it has one.</summary>
    public static string NameOf(string id)
    {
        var mark = id.LastIndexOf('#');
        var isNumbered = mark > 0 && mark < id.Length - 1 && !id.AsSpan(mark + 1).ContainsAnyExceptInRange('0', '9');
        return isNumbered ? id[..mark] : id;
    }

    /// <summary>Why no object has an id.</summary>
    /// <param name="id">The id.</param>
    /// <param name="isKnown">Whether an object has another.</param>
    /// <param name="quoted">Shows one.</param>
    /// <param name="advice">Says what may have been meant, unless that is one of its copies.</param>
    public static string WhyUnknown(
        string id,
        Func<string, bool> isKnown,
        Func<string, string> quoted,
        Func<string>? advice = null
    ) =>
        isKnown(IdOf(id, 1))
            ? $"{quoted(id)} has copies; name one of them, such as {quoted(IdOf(id, 1))}"
            : $"{quoted(id)} is not the id of an object{(advice is null ? "" : $"; {advice()}")}";
}

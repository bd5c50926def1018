using System.Reflection;

namespace CBLP.Formats;

internal static class Embedded
{
    /// <summary>A text file that is built into an assembly; by default, this one.</summary>
    public static string Text(string name, Assembly? assembly = null)
    {
        using var reader = new StreamReader((assembly ?? typeof(Embedded).Assembly).GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

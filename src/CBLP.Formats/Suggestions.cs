using CBLP.Model;
using Fastenshtein;

namespace CBLP.Formats;

/// <summary>Finds the key, flag or command that a user meant: by meaning first, and only then by spelling.</summary>
internal static class Suggestions
{
    private const int LongestCompared = 60;
    private const int ShortestPart = 3;

    /// <summary>Each line has our word for a thing, and then those that users try.</summary>
    private static readonly string[][] Synonyms =
    [
        .. new[]
        {
            "mass weight wt m kg",
            "dimensions dims size lwh lxwxh",
            "width w breadth depth",
            "length l len side strip shortest",
            "sides edges faces n numsides numberofsides",
            "corners vertices vertexes points polygon outline",
            "worth value profit price priority score benefit utility knapsack most fit count",
            "required mandatory must essential compulsory",
            "spacing spread gap gaps dispersion",
            "diameter dia diam d od size width outerdiameter containerdiameter bore",
            "radius r rad containerradius maxradius diameter apothem inradius",
            "height h length tall",
            "count quantity qty copies number amount n num repeat",
            "id name label tag title part",
            "name id label title description",
            "shelves shelf levels level decks deck tiers compartments floors heights height",
            "objects items parts components cylinders circles cables table bom",
            "container enclosure conduit housing vessel body",
            "objective goal minimize minimise optimize mode",
            "position pos pin pinned fixed location at x y",
            "angles angle rotation rotations orientation orientations",
            "angle angles rotation orientation",
            "radial radius r xy",
            "radialtolerance radial toleranceradial",
            "mount mounting hanging hang ceiling",
            "tolerance tol balance imbalance",
            "balance centerofmass centreofmass com cg cog",
            "target centerofmass centreofmass com cg cog center centre",
            "topradius topdiameter",
            "bottomradius bottomdiameter baseradius",
            "shape type kind form geometry",
            "units unit",
            "lengthunit unit",
            "massunit weightunit",
            "out output o outfile save result write export format",
            "report html page plot",
            "time timeout duration timelimit seconds t",
            "threads workers jobs cores cpus parallel j",
            "from start initial warmstart input",
            "resume continue",
            "verbose debug v log",
            "sheet tab worksheet",
            "column columns col map",
            "encoding charset codepage",
            "store db database",
            "solve run pack optimize optimise layout calculate compute",
            "fit howmany capacity count fill",
            "verify check validate test",
            "inspect show info describe read preview view list",
            "export convert draw render plot report",
            "init new create template start",
            "node server worker daemon",
        }.Select(line => line.Split(' ')),
        .. Catalog
            .Keys.Where(key => key.Synonyms.Length > 0)
            .Select(key => $"{Plain(key.Place.Split('.')[0])} {key.Synonyms}")
            .Distinct()
            .Select(line => line.Split(' ')),
        .. Catalog.Amounts.Select(key => (string[])[Plain(key.Name), .. key.Titles]),
    ];

    /// <returns>Null if none is near enough to be of help.</returns>
    public static string? For(string word, IReadOnlyCollection<string> known)
    {
        var plain = Plain(word);
        string? Known(string other) => known.FirstOrDefault(candidate => Plain(candidate) == other);
        var meant = Synonyms.Where(line => line.Contains(plain)).Select(line => Known(line[0]));
        return Known(plain) ?? meant.OfType<string>().FirstOrDefault() ?? BySpelling(plain, known);
    }

    private static string? BySpelling(string plain, IReadOnlyCollection<string> known)
    {
        // A word that means something is no slip of the finger: "weight" is not "height".
        if (Array.Exists(Synonyms, line => line.Contains(plain)))
            return null;
        var mostEdits = plain.Length <= ShortestPart ? 1 : 2;
        bool SharesStart(string other) =>
            Math.Min(other.Length, plain.Length) >= ShortestPart
            && (other.StartsWith(plain, StringComparison.Ordinal) || plain.StartsWith(other, StringComparison.Ordinal));

        // A misspelled synonym counts too, after the known words themselves.
        var spellings = known
            .Select(candidate => (Spelling: Plain(candidate), Meant: candidate))
            .Concat(
                from line in Synonyms
                from meant in known.Where(candidate => Plain(candidate) == line[0])
                from synonym in line.Where(synonym => synonym.Length > ShortestPart + 1)
                select (Spelling: synonym, Meant: meant)
            );
        return spellings
            .Select(pair => (pair.Meant, Edits: Edits(plain, pair.Spelling), IsStart: SharesStart(pair.Spelling)))
            .Where(match => match.Edits <= mostEdits || match.IsStart)
            .OrderBy(match => match.Edits)
            .Select(match => match.Meant)
            .FirstOrDefault();
    }

    /// <summary>Two letters that changed places are one slip.</summary>
    private static int Edits(string first, string second) =>
        Levenshtein.Distance(first, second) is var edits && edits == 2 && first.Order().SequenceEqual(second.Order())
            ? 1
            : edits;

    private static string Plain(string word) =>
        string.Concat(word.Where(char.IsLetterOrDigit).Take(LongestCompared)).ToLowerInvariant();
}

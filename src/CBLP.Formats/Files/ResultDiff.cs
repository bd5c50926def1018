using CBLP.Formats.Exports;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Formats.Files;

/// <summary>How a layout differs from an earlier one. Parts are matched by id, and units are converted.</summary>
public sealed class ResultDiff
{
    private readonly Result _changed;

    /// <summary>Compares two results.</summary>
    /// <exception cref="ArgumentException">One of them has no layout.</exception>
    public ResultDiff(Result earlier, Result later)
    {
        if (earlier.Best is null || later.Best is null)
        {
            throw new ArgumentException(
                "Both results need a layout.",
                earlier.Best is null ? nameof(earlier) : nameof(later)
            );
        }

        _changed = later.With(earlier: earlier);
        var comparison = InvariantCulture.Run(() => Comparison.Between(earlier, later));
        ImmutableArray<string> Ids(Func<PartChange, bool> counts) =>
            [.. comparison.Parts.Where(counts).Select(part => part.Id)];
        Added = Ids(part => part.Before is null);
        Removed = Ids(part => part.Item is null);
        Resized = Ids(part => part.IsResized);
        Changed = Ids(part => !part.Edits.IsEmpty);
        Moved = Ids(part => part.Move is not null);
        RuleChanges = InvariantCulture.Run(() => comparison.Rules.ToImmutableArray());
    }

    /// <summary>The ids of the parts that only the later result has.</summary>
    public ImmutableArray<string> Added { get; }

    /// <summary>Those that only the earlier has.</summary>
    public ImmutableArray<string> Removed { get; }

    /// <summary>Those with another size.</summary>
    public ImmutableArray<string> Resized { get; }

    /// <summary>Those with another value under any key, such as the size or the mass.</summary>
    public ImmutableArray<string> Changed { get; }

    /// <summary>Those that are shifted or turned, or have another shelf or mount.</summary>
    public ImmutableArray<string> Moved { get; }

    /// <summary>A line for each difference in the container and the rules.</summary>
    public ImmutableArray<string> RuleChanges { get; }

    /// <summary>
    /// Writes all that, with the mass properties before and after, as .html with drawings or as .csv.
    /// </summary>
    /// <exception cref="ArgumentException">The extension is neither.</exception>
    /// <exception cref="BadFileException">It cannot be written; the old content stays.</exception>
    public void Write(string path)
    {
        var write = ChangeExports.Find(path)
            ?? throw new ArgumentException($"The extension must be one of {ChangeExports.Extensions}.", nameof(path));
        BadFileException.GuardWrite(path, stream => write(stream, _changed));
    }
}

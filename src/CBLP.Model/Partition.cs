using System.Globalization;

namespace CBLP.Model;

/// <summary>
/// The paper's partition tuple: which shelf each object is on. Written shelf by shelf, from 1: <c>1,4,7|3,5,8|2,6</c>.
/// </summary>
public sealed class Partition : IEquatable<Partition>
{
    /// <param name="shelfOf">Each object's shelf, from 0.</param>
    /// <param name="shelfCount">How many shelves there are.</param>
    public Partition(ReadOnlySpan<int> shelfOf, int shelfCount)
    {
        if (shelfOf.ContainsAnyExceptInRange(0, shelfCount - 1))
            throw new ArgumentOutOfRangeException(nameof(shelfOf), "An object is on a shelf that does not exist.");
        ShelfOf = [.. shelfOf];
        ShelfCount = shelfCount;
    }

    /// <summary>Each object's shelf, from 0.</summary>
    public ImmutableArray<int> ShelfOf { get; }

    /// <summary>Each object's shelf, from 1.</summary>
    public ImmutableArray<int> ShelfNumbers =>
        field.IsDefault ? field = [.. ShelfOf.Select(shelf => shelf + 1)] : field;

    /// <summary>How many shelves there are.</summary>
    public int ShelfCount { get; }

    /// <summary>
    /// Whether each object hangs, which counts only for those that may have either mount; empty if they all stand. The
    /// written form leaves it out.
    /// </summary>
    /// <exception cref="ArgumentException">It is not empty, and has not one entry for each object.</exception>
    public ImmutableArray<bool> Hanging
    {
        get;
        init =>
            field =
                !value.IsEmpty && value.Length != ShelfOf.Length
                    ? throw new ArgumentException("It needs an entry for each object, or for none.", nameof(value))
                : value.Contains(true) ? value
                : [];
    } = [];

    /// <summary>A partition from each object's shelf, counted from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is not from 1 to the number of shelves.</exception>
    public static Partition FromShelfNumbers(IEnumerable<int> shelfNumbers, int shelfCount) =>
        new([.. shelfNumbers.Select(number => ShelfIndex.Of(number, shelfCount))], shelfCount);

    /// <summary>Reads the written form.</summary>
    /// <exception cref="FormatException">
    /// The text does not put each object on exactly one shelf, or leaves a shelf empty that must not be, or the
    /// objective is <see cref="Objective.Worth"/>.
    /// </exception>
    public static Partition Parse(string text, Problem problem)
    {
        if (RefusalFor(problem) is { } refusal)
            throw new FormatException(refusal);
        var shelfOf = ShelvesIn(text, problem);
        var missing = Array.IndexOf(shelfOf, -1);
        return missing < 0
            ? new Partition(shelfOf, problem.ShelfCount)
            : throw new FormatException($"object {missing + 1} is on no shelf");
    }

    /// <summary>Why a search of a problem cannot be held to one partition; null if it can.</summary>
    internal static string? RefusalFor(Problem problem) =>
        problem.Aim.Chooses
            ? $"does not go with the objective \"{problem.Aim.Name}\", which chooses the objects; "
                + "an object's \"shelves\" holds it to a shelf"
            : null;

    /// <summary>Each object's shelf in the written form, or −1 where it is not listed.</summary>
    /// <exception cref="FormatException">It is malformed.</exception>
    internal static int[] ShelvesIn(string text, Problem problem)
    {
        var (objectCount, shelfCount) = (problem.Objects.Length, problem.ShelfCount);
        var groups = text.Trim().TrimStart('(').TrimEnd(')').Split('|');
        if (groups.Length != shelfCount)
            throw new FormatException($"the number of shelves is {groups.Length}, but the container has {shelfCount}");

        var shelfOf = Enumerable.Repeat(-1, objectCount).ToArray();
        for (var shelf = 0; shelf < shelfCount; shelf++)
        {
            var words = groups[shelf]
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0 && !problem.AllowEmptyShelves)
                throw new FormatException($"shelf {shelf + 1} is empty");
            foreach (var word in words)
            {
                if (
                    !int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                    || number < 1
                    || number > objectCount
                )
                {
                    throw new FormatException(
                        $"\"{word}\" on shelf {shelf + 1} is not an object's position, from 1 to {objectCount}"
                    );
                }

                if (shelfOf[number - 1] >= 0)
                    throw new FormatException($"object {number} is listed twice");
                shelfOf[number - 1] = shelf;
            }
        }

        return shelfOf;
    }

    /// <summary>The partition that gives each of a problem's objects this seat.</summary>
    internal static Partition Of(Problem problem, IReadOnlyList<Seat> seats) =>
        new([.. seats.Select(seat => seat.Shelf)], problem.ShelfCount)
        {
            Hanging = problem.LeavesMountsOpen
                ? [.. seats.Select((seat, item) => seat.Hangs && problem.Objects[item].Mount == Mount.Either)]
                : [],
        };

    internal bool Hangs(int item) => !Hanging.IsEmpty && Hanging[item];

    internal Seat[] Seats(Problem problem) => [.. ShelfOf.Select((_, item) => problem.SeatIn(this, item))];

    /// <summary>The objects on each shelf, in the problem's order.</summary>
    internal int[][] Shelves()
    {
        var onShelf = Enumerable.Range(0, ShelfOf.Length).ToLookup(item => ShelfOf[item]);
        return [.. Enumerable.Range(0, ShelfCount).Select(shelf => onShelf[shelf].ToArray())];
    }

    /// <summary>The written form.</summary>
    public override string ToString() => Written([.. Enumerable.Range(0, ShelfOf.Length)]);

    /// <summary>The written form, for objects that have these positions in a longer list.</summary>
    internal string Written(int[] positions) =>
        string.Join('|', Shelves().Select(shelf => string.Join(',', shelf.Select(item => positions[item] + 1))));

    /// <inheritdoc/>
    public bool Equals(Partition? other) =>
        other?.ShelfCount == ShelfCount && ShelfOf.SequenceEqual(other.ShelfOf) && Hanging.SequenceEqual(other.Hanging);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Partition);

    /// <inheritdoc/>
    public override int GetHashCode() => ShelfOf.Aggregate(ShelfCount, HashCode.Combine);
}

using CBLP.Model;

namespace CBLP.Formats;

/// <summary>Makes a problem's objects of the entries of a file, each of which may stand for several copies.</summary>
internal sealed class ObjectList
{
    private readonly List<LayoutObject> _objects = [];
    private readonly Dictionary<string, string> _placeOfId = [];

    public IReadOnlyList<LayoutObject> Objects => _objects;

    /// <param name="entry">The object, named as the entry is.</param>
    /// <param name="count">Two or more are named <c>id#1</c>, <c>id#2</c> and so on.</param>
    /// <param name="place">Where the entry is, for a later one's message.</param>
    /// <param name="copiesBefore">Where several entries share the name, how many objects have it already.</param>
    /// <exception cref="InvalidProblemException">There are too many, or an id is taken.</exception>
    public void Add(LayoutObject entry, double count, string place, int? copiesBefore = null)
    {
        Require.That(count >= 1, "count", $"must be at least 1, but is {count}");
        Require.That(
            _objects.Count + count <= Limits.MaxObjects,
            "count",
            $"brings the number of objects over the limit of {Limits.MaxObjects:N0}"
        );
        for (var copy = 1; copy <= count; copy++)
        {
            var item =
                count == 1 && copiesBefore is null
                    ? entry
                    : entry.Renamed(Copies.IdOf(entry.Id, copy + (copiesBefore ?? 0)));
            if (!_placeOfId.TryAdd(item.Id, place))
            {
                throw new InvalidProblemException(
                    "id",
                    $"the id \"{item.Id}\" is already used by {_placeOfId[item.Id]}"
                );
            }

            _objects.Add(item);
        }
    }
}

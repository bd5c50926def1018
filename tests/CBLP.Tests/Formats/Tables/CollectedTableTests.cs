using System.Text.Json;

namespace CBLP.Tests.Formats.Tables;

/// <summary>The files in Fixtures/tables, each of which has one habit that is easily misread.</summary>
public sealed class CollectedTableTests
{
    private const double Tolerance = 2e-3;

    private static readonly Dictionary<string, Case> Cases = JsonSerializer.Deserialize<Dictionary<string, Case>>(
        File.ReadAllText(Problems.FixturePath("tables/expected.json")),
        JsonSerializerOptions.Web
    )!;

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_is_read_right_or_refused_with_its_cause(string name)
    {
        var expected = Cases[name];
        var table = TypedTable.ReadFile(Problems.FixturePath($"tables/{name}"), expected.Flags ?? "");
        Assert.True(table.Problem is null == expected.Cause is not null, table.Objects);
        if (table.Problem is not { } problem)
        {
            Assert.Contains(expected.Cause!, table.Said);
            return;
        }

        if (expected.Note is { } note)
            Assert.Contains(note, table.Said);
        if (expected.Warning is { } warning)
            Assert.Contains(warning, string.Join('\n', table.Reading!.Warnings));
        Assert.All(expected.Ids ?? [], id =>
            Assert.Contains(problem.Objects, item => item.Id.StartsWith(id, StringComparison.Ordinal))
        );
        var kinds = Array.ConvertAll(expected.Objects!, Kind.Of);
        Assert.Equal(kinds.Sum(kind => kind.Count), problem.Objects.Length);
        Assert.All(kinds, kind => Assert.True(kind.Count == problem.Objects.Count(kind.Fits), table.Objects));
    }

    /// <param name="Flags">Of the command.</param>
    /// <param name="Objects">The kinds of object, for a table that is read.</param>
    /// <param name="Cause">What the message must hold, for one that is refused.</param>
    /// <param name="Warning">What some warning must hold.</param>
    /// <param name="Note">What some note must hold.</param>
    /// <param name="Ids">Names that must start some object's id.</param>
    private sealed record Case(
        string? Flags,
        double?[][]? Objects,
        string? Cause,
        string? Warning,
        string? Note,
        string[]? Ids
    );

    /// <summary>What is null is not compared.</summary>
    private sealed record Kind(double Count, double? Radius, double? Height, double? Mass, double? Shelf)
    {
        public static Kind Of(double?[] listed)
        {
            double?[] values = [.. listed, null, null, null];
            return new Kind(values[0]!.Value, values[1], values[2], values[3], values[4]);
        }

        public bool Fits(LayoutObject item) =>
            !item.IsBox
            && Agrees(item.Radius, Radius)
            && Agrees(item.Height, Height)
            && Agrees(item.Mass, Mass)
            && Agrees(item.Shelves is [var only] ? only + 1 : 0, Shelf);

        private static bool Agrees(double? value, double? wanted) =>
            wanted is null || Math.Abs((value ?? 0) - wanted.Value) <= Tolerance * wanted;
    }
}

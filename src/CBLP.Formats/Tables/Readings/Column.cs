using System.Text.Json;

namespace CBLP.Formats.Tables.Readings;

/// <summary>What a column holds.</summary>
internal enum Role
{
    Name,
    Radius,
    Diameter,
    Height,

    /// <summary>Of one copy.</summary>
    Mass,

    /// <summary>Of all copies in a row together.</summary>
    TotalMass,
    Count,
    Shelves,
    X,
    Y,
    Mount,

    /// <summary>The unit of another cell in the same row.</summary>
    Unit,

    /// <summary>A box's side along its angle.</summary>
    Length,
    Width,

    /// <summary>Several measures in one cell, such as 120 x 80 x 40.</summary>
    Dimensions,

    /// <summary>Those that a box may have.</summary>
    Angles,

    /// <summary>Whether the row is a box or a cylinder.</summary>
    Shape,

    /// <summary>The power that one copy gives off.</summary>
    Heat,

    /// <summary>Its own center of mass, from its middle.</summary>
    CogX,
    CogY,
    CogZ,
    MassMargin,

    /// <summary>The ground that it keeps clear all around, and on each side of a box.</summary>
    KeepClear,
    ClearFront,
    ClearBack,
    ClearLeft,
    ClearRight,
    MoveCost,

    /// <summary>Of one copy.</summary>
    Worth,

    /// <summary>Whether it may not be left out.</summary>
    Required,
}

/// <summary>A column of a table, and how it is read.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Title">As it is written; empty if it has none.</param>
internal sealed record Column(int Index, string Title)
{
    /// <summary>Null if the column is not used.</summary>
    public Role? Role { get; init; }

    /// <summary>The unit that its numbers are written in, if the table says.</summary>
    public string? Unit { get; init; }

    /// <summary>Its unit as it is shown, which is none where its role has no use for one.</summary>
    public string? ShownUnit =>
        Role is { } role && (role.IsNumeric() || role.IsOffset() || role.IsClearWidth()) ? Unit : null;

    /// <summary>The index of the column that gives its unit row by row.</summary>
    public int? UnitColumn { get; init; }

    /// <summary>Whether the user gave it its role.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Whether its masses are also what the objects are worth, so that the heaviest load is sought.</summary>
    public bool IsAlsoWorth { get; init; }

    /// <summary>Whether its title is more, or other, than the plain word for its role.</summary>
    public bool IsInferred { get; init; }

    /// <summary>Whether its title says that it is for one copy.</summary>
    public bool IsPerCopy { get; init; }

    /// <summary>Whether its title would make it a cylinder's height, as "Length" does.</summary>
    public bool MayBeHeight { get; init; }

    /// <summary>Whether it has a side of the boxes and the diameter of the cylinders, as "Length or Ø" does.</summary>
    public bool MayBeDiameter { get; init; }

    /// <summary>Whether a 0 says that the row has the other shape.</summary>
    public bool IsZeroBlank { get; init; }

    /// <summary>Whether a row may give its size in other columns instead, as where there are boxes.</summary>
    public bool IsForSomeRows { get; init; }

    /// <summary>Whether its names begin or end with a number of copies, as "4x cell" does.</summary>
    public bool StatesCounts { get; init; }

    /// <summary>If it counts by numbering the copies, the index of the column where their ranges end.</summary>
    public int? EndColumn { get; init; }

    /// <summary>In a column of yes and no, the answer that lets a box turn.</summary>
    public bool? TurnsIf { get; init; }

    /// <summary>Whether a yes says the opposite of its role, as under "Optional".</summary>
    public bool IsNegated { get; init; }

    /// <summary>The orders that its title states for the numbers in a cell, such as W x D x H.</summary>
    public IReadOnlyList<Side[]> Orders { get; init; } = [];

    /// <summary>Why it is not used, where its title suggests that it would be.</summary>
    public string? Objection { get; init; }

    public string Letters => LettersOf(Index);

    /// <summary>Whether its title could be taken for that of another column.</summary>
    public bool SharesTitle { get; init; }

    public static string LettersOf(int index) =>
        (index >= 26 ? LettersOf(index / 26 - 1) : "") + (char)('A' + index % 26);

    /// <summary>The flag that gives it a role, as it can be pasted into a shell.</summary>
    public string FlagFor(Role role)
    {
        var isPasteable = Title.Length is > 0 and <= 40 && !Title.Contains('\'') && !Title.Any(char.IsControl);
        var quoted = Title.All(char.IsLetterOrDigit) ? Title : $"'{Title}'";
        var name = isPasteable && !SharesTitle ? quoted : Letters;
        return $"--column {role.Spelled()}={name}";
    }

    public override string ToString() =>
        Title.Length > 0 ? $"column {Letters} ({Quote.Shortened(Title)})" : $"column {Letters}";
}

internal static class RoleKinds
{
    /// <summary>As <c>--column</c> takes it.</summary>
    public static string Spelled(this Role role) => JsonNamingPolicy.KebabCaseLower.ConvertName(role.ToString());

    public static string FlagForNone(this Role role) => $"--column {role.Spelled()}={TableOptions.NoColumn}";

    public static bool IsRound(this Role role) => role is Role.Radius or Role.Diameter;

    public static bool IsOfBox(this Role role) => role is Role.Length or Role.Width or Role.Dimensions;

    /// <summary>Whether it gives an object's footprint.</summary>
    public static bool IsSize(this Role role) => role.IsRound() || role.IsOfBox();

    public static bool IsLength(this Role role) => role.IsSize() || role is Role.Height or Role.X or Role.Y;

    /// <summary>Whether it is a length that says where an object's mass is. It may be negative.</summary>
    public static bool IsOffset(this Role role) => role is Role.CogX or Role.CogY or Role.CogZ;

    public static bool IsClearWidth(this Role role) => role is >= Role.KeepClear and <= Role.ClearRight;

    /// <summary>Whether it says more of an object. Such a column has no say in which rows are objects.</summary>
    public static bool IsDetail(this Role role) => role >= Role.CogX;

    public static bool IsMass(this Role role) => role is Role.Mass or Role.TotalMass;

    public static bool IsNumeric(this Role role) => role.IsLength() || role.IsMass() || role == Role.Count;
}

using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Gives a role to the best of some columns. Those that score alike must say the same.</summary>
/// <remarks>Where the role is not needed, a tie leaves it to none, and is no fault.</remarks>
internal sealed class Contest(Candidates columns, Role role, bool isNeeded = true)
{
    /// <param name="rivals">The best first. None is taken if another column has the role.</param>
    /// <param name="unit">Of columns that say the same in different units, the one in this is taken.</param>
    /// <exception cref="BadTableException">Two differ, and nothing settles it.</exception>
    public void Among(List<Column> rivals, string? unit = null)
    {
        rivals = rivals.FindAll(column => columns.Cells(column).Any()) is [_, ..] filled ? filled : rivals;
        if (rivals is not [var first, ..] || columns[role] is not null)
            return;
        var tied = rivals.FindAll(column => columns.ScoreOf(column) == columns.ScoreOf(first));
        if (tied.Find(column => !SayTheSame(first, column)) is { } other)
        {
            if (isNeeded)
                throw Tie(first, other);
            var why = $"several columns give the {role.Spelled()}, which is not needed";
            rivals.ForEach(column => columns.Reject(column, why));
            return;
        }

        var winner = tied.MaxBy(column => (columns.Cells(column).Count(), column.Unit == unit))!;
        var losers = rivals.FindAll(column => column != winner);
        columns.Assign(winner, role);
        losers.ForEach(loser => columns.Reject(loser, $"column {winner.Letters} gives the {role.Spelled()}"));
        if (isNeeded)
            WarnOfDoubts(winner, losers);
    }

    private void WarnOfDoubts(Column winner, List<Column> losers)
    {
        var title = columns.TitleOf(winner);
        var isPlainSize = role.IsRound() || title.Orders.Count > 0 || winner.MayBeDiameter;
        if (title.Score is > Score.Hint and < Score.Qualified && !isPlainSize && DetailColumns.RoleOf(title) != role)
            columns.WarnOfGuess(winner, role);

        foreach (var loser in losers.Where(loser => IsSeriousRival(winner, loser)))
        {
            // An "Insulation OD" that is larger than the "Wire diameter" may well be the one that counts.
            var isAsGood = !title.IsEmphatic && (columns.TitleOf(loser).IsEmphatic || title.Score < Score.Plain);
            if (role.IsRound() && isAsGood)
                throw Tie(winner, loser);
            var choice = $"the {role.Spelled()} is taken from {winner}; for {loser}, give {loser.FlagFor(role)}";
            columns.Reading.Warn(choice);
        }
    }

    public BadTableException Tie(Column first, Column second) =>
        columns.Reading.Refusal(
            $"{first} and {second} both give the {role.Spelled()}, and differ; "
                + $"give {first.FlagFor(role)} or {second.FlagFor(role)}"
        );

    public bool SayTheSame(Column first, Column second) =>
        first == second
        || columns.Rows.All(row =>
            (Candidates.NumberIn(row, first), Candidates.NumberIn(row, second)) is ({ } one, { } other)
                ? Digits.Agree(one, other, UnitNames.Ratio(second.Unit, first.Unit))
                : row[first.Index].Text == row[second.Index].Text
        );

    /// <summary>A size that is smaller than the overall one is just what would be expected.</summary>
    private bool IsSeriousRival(Column winner, Column loser)
    {
        var ratio = UnitNames.Ratio(winner.Unit, loser.Unit);
        var isExpected = role.IsRound()
            ? columns.Pairs(winner, loser).All(pair => pair.First * ratio >= pair.Second)
            : columns.TitleOf(winner).IsEmphatic;
        return columns.ScoreOf(loser) >= Score.Doubtful && !isExpected && !SayTheSame(winner, loser);
    }
}

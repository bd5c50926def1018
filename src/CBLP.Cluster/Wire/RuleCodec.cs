using CBLP.Model;
using CBLP.Model.Containers;
using Google.Protobuf.Collections;

namespace CBLP.Cluster.Wire;

/// <summary>Says which field of the stored problem holds each key of the <see cref="Catalog"/>.</summary>
internal static class RuleCodec
{
    private static readonly Slot[] Slots =
    [
        Switch(OrderedLoads.IsOn, stored => stored.MassOrder, (stored, value) => stored.MassOrder = value),
        Switch(
            NoEmptyShelf.IsWaived,
            stored => stored.AllowEmptyShelves,
            (stored, value) => stored.AllowEmptyShelves = value
        ),
        Number(BalanceTarget.X, stored => stored.TargetX, (stored, value) => stored.TargetX = value),
        Number(BalanceTarget.Y, stored => stored.TargetY, (stored, value) => stored.TargetY = value),
        Number(
            BalanceTarget.Z,
            stored => stored.HasTargetZ ? stored.TargetZ : null,
            (stored, value) => stored.TargetZ = value
        ),
        Number(
            BalanceTolerance.X,
            stored => stored.HasToleranceX ? stored.ToleranceX : null,
            (stored, value) => stored.ToleranceX = value
        ),
        Number(
            BalanceTolerance.Y,
            stored => stored.HasToleranceY ? stored.ToleranceY : null,
            (stored, value) => stored.ToleranceY = value
        ),
        Number(
            BalanceTolerance.Z,
            stored => stored.HasToleranceZ ? stored.ToleranceZ : null,
            (stored, value) => stored.ToleranceZ = value
        ),
        Number(
            BalanceTolerance.Radial,
            stored => stored.HasToleranceRadial ? stored.ToleranceRadial : null,
            (stored, value) => stored.ToleranceRadial = value
        ),
        Number(
            Gaps.BetweenObjects,
            stored => stored.ObjectClearance,
            (stored, value) => stored.ObjectClearance = value
        ),
        Number(Gaps.AtWall, stored => stored.WallClearance, (stored, value) => stored.WallClearance = value),
        Number(ClearHub.Radius, stored => stored.HubRadius, (stored, value) => stored.HubRadius = value),
        Number(EmptyContainer.Mass, stored => stored.StructureMass, (stored, value) => stored.StructureMass = value),
        Number(EmptyContainer.X, stored => stored.StructureX, (stored, value) => stored.StructureX = value),
        Number(EmptyContainer.Y, stored => stored.StructureY, (stored, value) => stored.StructureY = value),
        Number(EmptyContainer.Z, stored => stored.StructureZ, (stored, value) => stored.StructureZ = value),
        Number(EmptyContainer.Xx, stored => stored.StructureXx, (stored, value) => stored.StructureXx = value),
        Number(EmptyContainer.Yy, stored => stored.StructureYy, (stored, value) => stored.StructureYy = value),
        Number(EmptyContainer.Zz, stored => stored.StructureZz, (stored, value) => stored.StructureZz = value),
        Number(
            LimitedTilt.Most,
            stored => stored.HasMaxTilt ? stored.MaxTilt : null,
            (stored, value) => stored.MaxTilt = value
        ),
        Number(OnGrid.Pitch, stored => stored.HasGrid ? stored.Grid : null, (stored, value) => stored.Grid = value),
        new(WriteThenBy, (rules, stored) =>
            rules.With(FormerPlaces.ThenBy, stored.HasThenBy ? (Objective)stored.ThenBy : null)
        ),
        .. LimitedInertia.Components.Select(InertiaLimit),
        List(LimitedLoads.Most, stored => stored.MaxLoads, limit => limit, limit => limit),
        List(LimitedHeat.Most, stored => stored.MaxHeat, limit => limit, limit => limit),
        List(ClearZones.Zones, stored => stored.KeepOut, Encode, Decode),
        List(LimitedDistance.Pairs, stored => stored.Distances, Encode, Decode),
    ];

    public static void Write(RuleSet rules, Proto.Problem stored) =>
        Array.ForEach(Slots, slot => slot.Write(rules, stored));

    public static RuleSet Read(Proto.Problem stored) =>
        Slots.Aggregate(RuleSet.Defaults, (rules, slot) => slot.Read(rules, stored));

    private static void WriteThenBy(RuleSet rules, Proto.Problem stored)
    {
        if (rules.Get(FormerPlaces.ThenBy) is { } objective)
            stored.ThenBy = (Proto.Problem.Types.Goal)objective;
    }

    private static Slot Switch(SwitchKey key, Func<Proto.Problem, bool> get, Action<Proto.Problem, bool> set) =>
        new((rules, stored) => set(stored, rules.Get(key)), (rules, stored) => rules.With(key, get(stored)));

    private static Slot Number(NumberKey key, Func<Proto.Problem, double?> get, Action<Proto.Problem, double> set) =>
        new(
            (rules, stored) => IfGiven(rules.Get(key), value => set(stored, value)),
            (rules, stored) => rules.With(key, get(stored))
        );

    private static Slot InertiaLimit(NumberKey key, int component) =>
        Number(
            key,
            stored => stored.InertiaLimits.FirstOrDefault(given => given.Component == component)?.Limit,
            (stored, limit) => stored.InertiaLimits.Add(new Proto.InertiaLimit { Component = component, Limit = limit })
        );

    private static Slot List<T, TStored>(
        ProblemKey<ImmutableArray<T>> key,
        Func<Proto.Problem, RepeatedField<TStored>> entries,
        Func<T, TStored> encode,
        Func<TStored, T> decode
    ) =>
        new(
            (rules, stored) => entries(stored).Add(rules.Get(key).Select(encode)),
            (rules, stored) => rules.With(key, [.. entries(stored).Select(decode)])
        );

    private static Proto.KeepOutZone Encode(KeepOutZone zone) =>
        new()
        {
            ShelfNumbers = { zone.ShelfNumbers },
            X = zone.X,
            Y = zone.Y,
            Radius = zone.Radius ?? 0,
            Length = zone.Length ?? 0,
            Width = zone.Width ?? 0,
            Angle = zone.Angle,
        };

    private static KeepOutZone Decode(Proto.KeepOutZone zone)
    {
        var ground =
            zone.Radius > 0
                ? KeepOutZone.Round(zone.X, zone.Y, zone.Radius)
                : KeepOutZone.Rectangular(zone.X, zone.Y, zone.Length, zone.Width, zone.Angle);
        return ground with { ShelfNumbers = [.. zone.ShelfNumbers] };
    }

    private static Proto.DistanceLimit Encode(DistanceLimit pair)
    {
        var message = new Proto.DistanceLimit { First = pair.First, Second = pair.Second };
        IfGiven(pair.Min, value => message.Min = value);
        IfGiven(pair.Max, value => message.Max = value);
        return message;
    }

    private static DistanceLimit Decode(Proto.DistanceLimit pair) =>
        new(pair.First, pair.Second, pair.HasMin ? pair.Min : null, pair.HasMax ? pair.Max : null);

    private static void IfGiven(double? value, Action<double> set)
    {
        if (value is { } given)
            set(given);
    }

    private sealed record Slot(Action<RuleSet, Proto.Problem> Write, Func<RuleSet, Proto.Problem, RuleSet> Read);
}

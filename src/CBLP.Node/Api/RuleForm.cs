using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Node.Api;

/// <summary>The rules' part of the page's form, in the shapes that described.d.ts defines.</summary>
internal static class RuleForm
{
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>
    /// One of each shape in the form's list, where a prism that is given by its corners is a "polygon".
    /// </summary>
    private static readonly (string Name, Container Container)[] Samples =
    [
        .. Enum.GetValues<Shape>()
            .Select(shape => (ResultWriter.Spelled(shape), new ContainerPlan(shape, [1], 1, 1) { Sides = 3 }.Build())),
        ("polygon", new Prism([1], [(0, 0), (1, 0), (0, 1)])),
    ];

    public static string Module => $"export const DESCRIBED = {Json};";

    public static string Json
    {
        get
        {
            var groups = Catalog.Settings.SelectMany(setting => setting.Form).ToLookup(line => line.Group);
            var described = new
            {
                objectives = Aim.All.Select(ObjectiveOf),
                units = new { length = Units.Meters, mass = Units.Kilograms },
                lines = groups
                    .Where(group => group.Key.Column is null)
                    .ToDictionary(group => group.Key.Title, group => group.Select(LineOf)),
                groups = groups
                    .Where(group => group.Key.Column is not null)
                    .Select(group => new
                    {
                        title = group.Key.Title,
                        column = group.Key.Column,
                        isFolded = true,
                        lines = group.Select(LineOf),
                    }),
            };
            return JsonSerializer.Serialize(described, Options);
        }
    }

    private static object ObjectiveOf(Aim aim) =>
        new
        {
            name = aim.Name,
            label = aim.Label,
            unit = UnitOf(aim.Quantity),
            shapes = Samples.Where(sample => aim.Suits(sample.Container)).Select(sample => sample.Name),
        };

    private static object LineOf(FormLine line)
    {
        var list = line.Keys is [{ EntryKeys.IsEmpty: false } only] ? only : null;
        return new
        {
            title = line.Title,
            hint = line.Hint,
            list = list?.Path,
            each = list?.Label,
            fields = list?.EntryKeys.Select(FieldOf) ?? line.Keys.Select(FieldOf),
        };
    }

    private static object FieldOf(ProblemKey key) =>
        key switch
        {
            SwitchKey isOn => new
            {
                key = key.Path,
                label = key.Label,
                kind = "switch",
                isOn = isOn.Default,
            },
            ObjectiveKey => new
            {
                key = key.Path,
                label = key.Label,
                kind = "choice",
                choices = ObjectiveKey.Choices.Select(aim => new[] { aim.Name, aim.Label }).Prepend(["", key.Empty]),
            },
            NumberKey or ShelfLimitsKey => (object)
                new
                {
                    key = key.Path,
                    label = key.Label,
                    unit = UnitOf(key.Quantity),
                    empty = key.Empty,
                },
            _ => throw new UnreachableException($"{key.Path} is of a kind that has no field."),
        };

    private static object FieldOf(EntryKey key) =>
        new
        {
            key = key.Name,
            label = key.Label,
            unit = UnitOf(key.Quantity),
            empty = key.Empty,
            index = key.IdIndex,
            kind = key.HoldsNumbers ? "numbers"
            : key.IdIndex is null ? null
            : "text",
        };

    private static string? UnitOf(Quantity quantity) =>
        quantity switch
        {
            Quantity.Width or Quantity.Height => "length",
            Quantity.Mass => "mass",
            Quantity.Area => "area",
            Quantity.Inertia => "inertia",
            _ => null,
        };
}

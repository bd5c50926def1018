namespace CBLP.Tests.Formats;

/// <summary>
/// A tray with all that makes a layout buildable. The radio is turned by 90°, so its front is toward +y.
/// </summary>
internal static class BuiltTray
{
    public static Problem Problem { get; } =
        new(
            new Cylinder([20], 100),
            Objective.Inertia,
            [
                new LayoutObject("can", 10, 10, 1) { KeepClear = KeepClear.Around(5), MassMargin = 0.5 },
                LayoutObject.Box("radio", 40, 20, 10, 1) with
                {
                    KeepClear = new KeepClear(front: 30),
                    CenterOfMass = new Point3(10, 0, -2),
                },
            ],
            new Balance(toleranceX: 5)
        )
        {
            Grid = 5,
            Distances = [new DistanceLimit("can", "radio", min: 50)],
            Units = new Units("mm", "kg"),
        };

    public static Result Result { get; } = Problem.Turned([0, 90], (0, -30, 0), (0, 30, 0));
}

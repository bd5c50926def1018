using System.Runtime.CompilerServices;
using CBLP.Model.Containers;

namespace CBLP.Solver.Packing;

/// <summary>The squared depth of objects in the straight sides of a wall.</summary>
internal static unsafe class SideContact<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Adds each disc's to its energy, and the derivatives to its gradient.</summary>
    /// <returns>The force on the wall.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float AddTo(in DiscRows discs, Side[] sides, float wall)
    {
        TLanes wallForce = default;
        for (var i = 0; i < discs.Count; i += TLanes.Width)
        {
            TLanes x = TLanes.Load(discs.X + i),
                y = TLanes.Load(discs.Y + i),
                radius = TLanes.Load(discs.Radius + i);
            TLanes energy = TLanes.Load(discs.Energy + i),
                byX = TLanes.Load(discs.GradientX + i),
                byY = TLanes.Load(discs.GradientY + i);
            foreach (ref readonly var side in sides.AsSpan())
            {
                TLanes normalX = TLanes.All((float)side.Normal.Real),
                    normalY = TLanes.All((float)side.Normal.Imaginary);
                var beyond = TLanes.AddProduct(
                    TLanes.AddProduct(TLanes.All((float)-side.At(wall)), x, normalX),
                    y,
                    normalY
                );
                var depth = TLanes.Max(beyond + radius, default);
                var force = depth + depth;
                energy = TLanes.AddProduct(energy, depth, depth);
                byX = TLanes.AddProduct(byX, force, normalX);
                byY = TLanes.AddProduct(byY, force, normalY);
                wallForce = TLanes.AddProduct(wallForce, force, TLanes.All((float)side.Rate));
            }

            energy.Store(discs.Energy + i);
            byX.Store(discs.GradientX + i);
            byY.Store(discs.GradientY + i);
        }

        return wallForce.Sum();
    }

    /// <summary>The mean over a box's two deepest corners, as between boxes. A disc's are one.</summary>
    /// <returns>Its <see cref="BoxContact{TLanes}.ByOtherAngle"/> is the force on the wall.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static BoxContact<TLanes> Of(in Footprints<TLanes> box, Side[] sides, float wall)
    {
        BoxContact<TLanes> sum = default;
        foreach (ref readonly var side in sides.AsSpan())
        {
            TLanes normalX = TLanes.All((float)side.Normal.Real),
                normalY = TLanes.All((float)side.Normal.Imaginary);
            var beyond =
                TLanes.AddProduct(TLanes.AddProduct(TLanes.All((float)-side.At(wall)), box.X, normalX), box.Y, normalY)
                + box.Rounding;

            // In the box's axes the normal is (u, v), and the corners lie at ±(halfLength, ±halfWidth).
            TLanes u = TLanes.AddProduct(normalX * box.Cos, normalY, box.Sin),
                v = TLanes.SubtractProduct(normalY * box.Cos, normalX, box.Sin);
            TLanes lengthU = box.HalfLength * u,
                lengthV = box.HalfLength * v;
            TLanes one = TLanes.AddProduct(lengthU, box.HalfWidth, v),
                other = TLanes.SubtractProduct(lengthU, box.HalfWidth, v);
            TLanes depthOfOne = TLanes.Max(beyond + TLanes.Abs(one), default),
                depthOfOther = TLanes.Max(beyond + TLanes.Abs(other), default);
            var force = depthOfOne + depthOfOther;
            sum.Energy = TLanes.AddProduct(
                TLanes.AddProduct(sum.Energy, depthOfOne, depthOfOne),
                depthOfOther,
                depthOfOther
            );
            sum.ByX = TLanes.AddProduct(sum.ByX, force, normalX);
            sum.ByY = TLanes.AddProduct(sum.ByY, force, normalY);
            sum.ByAngle = TLanes.AddProduct(
                sum.ByAngle,
                TLanes.Signed(depthOfOne, one),
                TLanes.SubtractProduct(lengthV, box.HalfWidth, u)
            );
            sum.ByAngle = TLanes.AddProduct(
                sum.ByAngle,
                TLanes.Signed(depthOfOther, other),
                TLanes.AddProduct(lengthV, box.HalfWidth, u)
            );
            sum.ByOtherAngle = TLanes.AddProduct(sum.ByOtherAngle, force, TLanes.All((float)side.Rate));
        }

        sum.Energy *= TLanes.All(0.5f);
        return sum;
    }
}

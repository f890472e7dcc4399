using System.Runtime.CompilerServices;

namespace Gccfp.IO.Reading;

/// <summary>A place in space. A plane has Z = 0.</summary>
internal readonly record struct Point(double X, double Y, double Z)
{
    /// <summary>Straight lines through a sphere rank distances as the ways along its surface do.</summary>
    public static Point OnSphere(double latitude, double longitude)
    {
        (double up, double around) = double.SinCosPi(latitude / 180);
        (double east, double front) = double.SinCosPi(longitude / 180);
        return new Point(around * front, around * east, up);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistanceTo(Point other)
    {
        (double x, double y, double z) = (X - other.X, Y - other.Y, Z - other.Z);
        return (x * x) + (y * y) + (z * z);
    }
}
